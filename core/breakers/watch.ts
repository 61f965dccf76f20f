import type { Area, Market } from '../prices/market-data.ts';
import type { Monitor } from '../prices/monitor.ts';
import type { Feed, PriceBook } from '../prices/price-book.ts';
import type { Calendar } from '../time/calendar.ts';
import { makeMeter, type Meter } from './meter.ts';
import type { Rule, Trigger } from './rule.ts';

/** What a replay reads. */
export interface Marketplace {
  calendar: Calendar;
  book: PriceBook;
  monitor: Monitor;
}

/** One trigger on one watched series. */
export interface Gauge {
  area: Area;
  feed: Feed;
  trigger: Trigger;
  meter: Meter;
}

/** The series that one breaker reads in one market. */
export interface Watch {
  market: Market;
  feed: Feed;
  gauges: Gauge[];
  /** The area's LMP and the RTO's SRMCP, which decide the release. */
  lmp: () => Feed;
  srmcp: () => Feed;
}

/** A breaker trips and releases as a whole: an area's markets together if coupled, else one. */
export interface Breaker {
  area: Area;
  watches: Watch[];
}

export function breakersOf(rule: Rule, { calendar, book, monitor }: Marketplace): Breaker[] {
  const areas: Area[] =
    rule.subzone && rule.watch === 'lmp' && monitor.subzone ? ['rto', 'subzone'] : ['rto'];
  return areas.flatMap((area) => {
    const watches = [...new Set(rule.markets)].sort().map((market): Watch => {
      const lmp = () => book.lmp(monitor[area]!, market);
      const srmcp = () => book.reserve('rto', 'synchronized', market);
      const subzoneElseRto = () => {
        const subzone = book.reserve('subzone', 'synchronized', market);
        return subzone.inPeriod ? subzone : srmcp();
      };
      const feed = rule.watch === 'lmp' ? lmp() : subzoneElseRto();
      const gauges = rule.triggers.map((trigger) => ({
        area,
        feed,
        trigger,
        meter: makeMeter(trigger, feed.series, calendar.zone),
      }));
      return { market, feed, gauges, lmp, srmcp };
    });
    return rule.coupling === 'shared'
      ? [{ area, watches }]
      : watches.map((watch) => ({ area, watches: [watch] }));
  });
}
