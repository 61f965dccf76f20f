import { type MarketData, RTO_PNODE, type SeriesInfo } from '../prices/market-data.ts';
import { tally } from '../prices/series.ts';
import { dateParts, type Day, formatDay, MONTH_NAMES } from '../time/day.ts';
import { MINUTE_MS } from '../time/instant.ts';
import { PJM_ZONE, Zone } from '../time/zone.ts';
import { STUDY_VERSION, type StudyInput } from './schema.ts';

const [DAYS_BEFORE, DAYS_AFTER] = [5, 6];

/** The first and the last operating day that a series spans whole. */
function wholeDays({ first, last, minutes }: SeriesInfo, zone: Zone): [Day, Day] {
  return [zone.dayOf(first - 1) + 1, zone.dayOf(last + minutes * MINUTE_MS) - 1];
}

function dearestDay(data: MarketData, info: SeriesInfo, zone: Zone): Day {
  const series = data.read(info, { start: info.first, end: info.last + 1 });
  let dearest = { day: zone.dayOf(info.first), total: -Infinity };
  for (let day = dearest.day; day <= zone.dayOf(info.last); day++) {
    const { total, count } = tally(series, zone.days(day));
    if (count > 0 && total > dearest.total) dearest = { day, total };
  }
  return dearest.day;
}

/** A study to start from: the days around the dearest one stored for `node`, or for the RTO. */
export function proposeStudy(data: MarketData, node?: string): StudyInput | undefined {
  const lmps = data.catalog.filter(({ kind }) => kind === 'lmp');
  const ownOf = (id?: string) => lmps.filter((info) => info.node === id);
  const fallback = lmps.find(({ market }) => market === 'rt') ?? lmps[0];
  const own = [node, RTO_PNODE, fallback?.node].map(ownOf).find((found) => found.length > 0);
  if (!own) return undefined;

  const realTime = own.filter(({ market }) => market === 'rt');
  const watched = (realTime.length > 0 ? realTime : own).reduce((a, b) =>
    b.last - b.first > a.last - a.first ? b : a,
  );
  const zone = Zone.named(watched.timeZone ?? PJM_ZONE);
  const peak = dearestDay(data, watched, zone);
  const spans = own.map((info) => wholeDays(info, zone)).filter(([a, b]) => a <= peak && peak <= b);
  const from =
    spans.length > 0 ? Math.max(peak - DAYS_BEFORE, ...spans.map(([first]) => first)) : peak;
  const to =
    spans.length > 0 ? Math.min(peak + DAYS_AFTER, ...spans.map(([, last]) => last)) : peak;
  const { year, month } = dateParts(peak);
  const isNameUnique = lmps.every(
    (info) => info.name !== watched.name || info.node === watched.node,
  );
  return {
    version: STUDY_VERSION,
    name: `${watched.name}, ${MONTH_NAMES[month - 1]} ${year}`,
    period: { from: formatDay(from), to: formatDay(to) },
    timeZone: zone.name === PJM_ZONE ? undefined : zone.name,
    monitor: { rto: isNameUnique ? watched.name : watched.node },
    proposals: ['joint-2022', 'pjm-2021-8000-12h'],
    positions: [],
  };
}
