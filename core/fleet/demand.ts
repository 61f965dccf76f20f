import { fieldError, type FieldPath } from '../errors.ts';
import { formatMw, type Kw, meanOf } from '../money/units.ts';
import type { Market, MarketData } from '../prices/market-data.ts';
import { PriceBook } from '../prices/price-book.ts';
import { type MwContext, mwTrack } from '../settlement/mw.ts';
import { type Track, trackAt } from '../settlement/track.ts';
import type { MwValue } from '../study/positions.ts';
import { groupThousands } from '../text.ts';
import type { Calendar } from '../time/calendar.ts';
import { intervalStarts, type Span } from '../time/instant.ts';
import { requirementIndexes } from './design.ts';
import type { Fleet } from './schema.ts';

/** What one interval asks of the fleet. */
export interface Demand {
  /** The whole RTO's, with the subzone's in it. */
  loadKw: Kw;
  subzoneLoadKw: Kw;
  /** Infinity where there is no limit. */
  importLimitKw: Kw;
  /** One for each of `REQUIREMENTS`. */
  requirementsKw: readonly Kw[];
}

/** `1,250.5 MW`. */
export const describeMw = (kw: Kw): string =>
  `${groupThousands(formatMw(kw).replace(/\.?0+$/, ''))} MW`;

/** For reading MW values outside a run. They may name imported shapes. */
export function shapeContext(stored: MarketData, calendar: Calendar): MwContext {
  return { calendar, book: new PriceBook(stored, calendar, { gaps: 'refuse' }) };
}

/** The mean over the five-minute intervals of `span`; NaN if one has no value. */
export function meanKw(track: Track, span: Span): Kw {
  if (typeof track === 'number') return track;
  const values = [...intervalStarts(span, 5)].map((start) => trackAt(track, start));
  const total = values.reduce((a, b) => a + b);
  return total % values.length > 0 ? meanOf(total, values.length) : total / values.length;
}

/** Gives the demand of any interval of the period. DA load, if not given, is RT's hourly mean. */
export function demandReader(fleet: Fleet, market: Market, context: MwContext) {
  const track = (value: MwValue, ...path: FieldPath) => mwTrack(value, context, ['fleet', ...path]);
  const loadOf = (area: Pick<Fleet, 'loadMw' | 'daLoadMw'>, ...path: FieldPath) => {
    const key = market === 'da' && area.daLoadMw !== undefined ? 'daLoadMw' : 'loadMw';
    if (area[key] !== undefined) return track(area[key], ...path, key);
    throw fieldError(['fleet', ...path, key], 'Required: the load that the fleet is to serve.');
  };
  const { importLimitMw } = fleet.subzone ?? {};
  const load = loadOf(fleet);
  const hasSubzoneLoad = Object.values(fleet.subzone ?? {}).some((value) => value !== undefined);
  const subzoneLoad = hasSubzoneLoad ? loadOf(fleet.subzone!, 'subzone') : 0;
  const importLimit =
    importLimitMw === undefined ? Infinity : track(importLimitMw, 'subzone', 'importLimitMw');
  const requirements = requirementIndexes(fleet).map((i) =>
    i < 0 ? 0 : track(fleet.requirements[i]!.mw, 'requirements', i, 'mw'),
  );

  return (interval: Span): Demand => {
    const [loadKw, subzoneLoadKw] = [meanKw(load, interval), meanKw(subzoneLoad, interval)];
    if (subzoneLoadKw > loadKw) {
      throw fieldError(
        ['fleet', 'subzone', 'loadMw'],
        `At ${context.calendar.zone.describe(interval.start)} the subzone's load (${describeMw(subzoneLoadKw)}) ` +
          `is above the RTO's (${describeMw(loadKw)}), which must include it.`,
      );
    }
    return {
      loadKw,
      subzoneLoadKw,
      importLimitKw: meanKw(importLimit, interval),
      requirementsKw: requirements.map((each) => meanKw(each, interval)),
    };
  };
}
