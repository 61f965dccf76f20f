import { fromDecimal, multiply, fraction, round } from '../money/fraction.ts';
import { toMicros } from '../money/units.ts';
import type { Market } from '../prices/market-data.ts';
import { indexAt, indexRange, type Series, startOf } from '../prices/series.ts';
import type { Calendar } from '../time/calendar.ts';
import { addBusinessDays } from '../time/holidays.ts';
import { HOUR_MS, type Instant } from '../time/instant.ts';
import type { Rule } from './rule.ts';
import type { Watch } from './watch.ts';

/** A breaker that has just tripped. */
export interface Tripped {
  rule: Rule;
  watches: readonly Watch[];
  calendar: Calendar;
  at: Instant;
  /** When each market's repricing begins. */
  starts: Record<Market, Instant>;
}

const toMs = (hours: string) => Number(round(multiply(fromDecimal(hours), fraction(HOUR_MS)), 0));

function afterUnusedDays({ rule, watches, calendar, at, starts }: Tripped, count: number): Instant {
  const { zone, holidays, period } = calendar;
  const { effect } = rule;
  const isCap = effect.type === 'cap';
  const ceiling = toMicros(isCap ? effect.cap : effect.reserveCap);
  const floor = isCap && effect.floor !== undefined ? toMicros(effect.floor) : -Infinity;
  const usedOn = (day: number) =>
    watches.some((watch) => {
      const { series } = isCap ? watch.lmp() : watch.srmcp();
      const { start, end } = zone.days(day);
      return series.values
        .subarray(...indexRange(series, { start: Math.max(start, starts[watch.market]), end }))
        .some((price) => price > ceiling || price < floor);
    });

  let closing = addBusinessDays(zone.dayOf(at), count, holidays);
  for (let day = zone.dayOf(at) + 1; day <= closing; day++) {
    if (zone.at(day) >= period.end) return Infinity;
    if (usedOn(day)) closing = addBusinessDays(day, count, holidays);
  }
  return zone.at(closing + 1);
}

/** The first end of an interval, from `notBefore` on, that closes a long enough run below `level`. */
function calmEnd(series: Series, at: Instant, notBefore: Instant, level: number, ms: number) {
  let [runStart] = indexRange(series, { start: at, end: at });
  for (let i = runStart; i < series.values.length; i++) {
    const end = startOf(series, i + 1);
    // An absent price is not below the level, so it breaks the run.
    if (!(series.values[i]! < level)) runStart = i + 1;
    else if (end >= notBefore && end - startOf(series, runStart) >= ms) return end;
  }
  return Infinity;
}

function afterCalm({ rule, watches, at }: Tripped, below: string, hours: string): Instant {
  const feeds = watches.map((watch) => (rule.watch === 'lmp' ? watch.lmp() : watch.srmcp()));
  const present = feeds.filter((feed) => feed.inPeriod);
  let end = at;
  // Coupled markets must be calm at the same time.
  for (let before = NaN; end !== before && end < Infinity;) {
    before = end;
    for (const { series } of present.length > 0 ? present : feeds) {
      end = calmEnd(series, at, end, toMicros(below), toMs(hours));
    }
  }
  return end;
}

function atDailyCheck({ watches, calendar, at }: Tripped, hour: number): Instant {
  const { zone, period } = calendar;
  const gauges = watches.flatMap((watch) => watch.gauges);
  for (let day = zone.dayOf(at); ; day++) {
    const check = zone.at(day, hour * 60);
    if (check >= period.end) return Infinity;
    const met = gauges.some(
      ({ meter, feed }) => meter.reading(indexAt(feed.series, check) - 1, 0) >= meter.tripsAt,
    );
    if (check > at && !met) return check;
  }
}

/** When the breaker ends; Infinity if the prices run out first. */
export function releaseTime(tripped: Tripped): Instant {
  const { release } = tripped.rule;
  switch (release.type) {
    case 'unused':
      return afterUnusedDays(tripped, release.businessDays);
    case 'calm':
      return afterCalm(tripped, release.below, release.hours);
    case 'daily-check':
      return atDailyCheck(tripped, release.hour);
    case 'fixed':
      return tripped.at + toMs(release.hours);
  }
}
