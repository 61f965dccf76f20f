import { InputError } from '../errors.ts';
import { type Fraction, divide, fraction, isBelow, sum, toFixed } from '../money/fraction.ts';
import { MICROS_PER_DOLLAR } from '../money/units.ts';
import { dateParts, type Day, dayFrom, formatDay, weekStart } from '../time/day.ts';
import { formatUtc, HOUR_MS, type Instant, type Span } from '../time/instant.ts';
import { PJM_ZONE, Zone } from '../time/zone.ts';
import { type Market, type MarketData, marketLabel } from './market-data.ts';
import { findNode, type PriceNode } from './nodes.ts';
import { type Series, tally } from './series.ts';

export interface YearStatistics {
  year: number;
  /** The interval length of the series that the year's figures come from. */
  minutes: number;
  /** Hours and operating days that have a price. */
  hours: number;
  days: number;
  highestHour: string;
  highestHourAt: string;
  highestDay: string;
  highestDayOn: string;
  highestWeek: string;
  highestWeekFrom: string;
  meanDay: string;
  meanWeek: string;
}

interface Average {
  start: Instant;
  price: Fraction;
}

function averages(series: Series, spans: readonly Span[]): Average[] {
  return spans.flatMap((span) => {
    const { total, count } = tally(series, span);
    return count ? [{ start: span.start, price: fraction(total, count * MICROS_PER_DOLLAR) }] : [];
  });
}

const highest = (all: Average[]) => all.reduce((a, b) => (isBelow(a.price, b.price) ? b : a));
const mean = (all: Average[]) => divide(sum(all.map(({ price }) => price)), fraction(all.length));

function yearStatistics(series: Series, year: number, zone: Zone): YearStatistics {
  const [first, last] = [dayFrom(year, 1, 1), dayFrom(year, 12, 31)];
  const { start, end } = zone.days(first, last);
  const hourSpans = Array.from({ length: (end - start) / HOUR_MS }, (_, i) => ({
    start: start + i * HOUR_MS,
    end: start + (i + 1) * HOUR_MS,
  }));
  const dates: Day[] = Array.from({ length: last - first + 1 }, (_, i) => first + i);
  // Weeks run Sunday to Saturday and are cut at the year's ends.
  const weekSpans = [...new Set(dates.map(weekStart))].map((sunday) =>
    zone.days(Math.max(first, sunday), Math.min(last, sunday + 6)),
  );
  const daySpans = dates.map((day) => zone.days(day));

  const hours = averages(series, hourSpans);
  const days = averages(series, daySpans);
  const weeks = averages(series, weekSpans);
  const [hour, day, week] = [highest(hours), highest(days), highest(weeks)];
  return {
    year,
    minutes: series.minutes,
    hours: hours.length,
    days: days.length,
    highestHour: toFixed(hour.price, 2),
    highestHourAt: formatUtc(hour.start),
    highestDay: toFixed(day.price, 2),
    highestDayOn: formatDay(zone.dayOf(day.start)),
    highestWeek: toFixed(week.price, 2),
    highestWeekFrom: formatDay(zone.dayOf(week.start)),
    meanDay: toFixed(mean(days), 2),
    meanWeek: toFixed(mean(weeks), 2),
  };
}

/**
 * Each year's figures, from the stored series that has the most of that year (finest on a tie).
 * Days are those of the source's own market unless a zone is given.
 */
export function priceStatistics(
  data: MarketData,
  query: { node: string; market: Market; timeZone?: string },
): { node: PriceNode; market: Market; timeZone: string; years: YearStatistics[] } {
  const { market } = query;
  const node = findNode(data.catalog, query.node);
  const stored = data.catalog
    .filter((info) => info.kind === 'lmp' && info.node === node.id && info.market === market)
    .toSorted((a, b) => a.minutes - b.minutes);
  if (stored.length === 0) {
    throw new InputError(`The workspace has no ${marketLabel(market)} prices for ${node.name}.`);
  }
  const zone = Zone.named(query.timeZone ?? stored[0]!.timeZone ?? PJM_ZONE);
  const yearOf = (instant: Instant) => dateParts(zone.dayOf(instant)).year;
  const lastYear = yearOf(Math.max(...stored.map((info) => info.last)));
  const years: YearStatistics[] = [];
  for (let year = yearOf(Math.min(...stored.map((info) => info.first))); year <= lastYear; year++) {
    const span = zone.days(dayFrom(year, 1, 1), dayFrom(year, 12, 31));
    const fullest = stored
      .map((info) => data.read(info, span))
      .map((series) => ({ series, minutes: tally(series, span).count * series.minutes }))
      .reduce((a, b) => (b.minutes > a.minutes ? b : a));
    if (fullest.minutes > 0) years.push(yearStatistics(fullest.series, year, zone));
  }
  return { node, market, timeZone: zone.name, years };
}
