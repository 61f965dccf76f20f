import type { Marketplace } from '../breakers/watch.ts';
import { fieldError, type FieldPath, mapAll } from '../errors.ts';
import { type Kw, toKw } from '../money/units.ts';
import type { PositionOf, ReserveEvent } from '../study/positions.ts';
import { readSpan } from '../study/spans.ts';
import type { Calendar } from '../time/calendar.ts';
import { contains, floorTo, MINUTE_MS, type Span } from '../time/instant.ts';
import { type Expression, input, min, minus, negative, times } from './expression.ts';
import { line } from './line.ts';
import { isZeroThroughout } from './mw.ts';
import { marketPrice, mwInput, type Terms } from './terms.ts';
import { type Track, trackAt } from './track.ts';

const RESPONSE_MINUTES = 10;

/** The response 10 minutes into the event, or at its end if that is sooner. */
function responseKw({ responseMw }: ReserveEvent, event: Span, path: FieldPath): Kw {
  if (typeof responseMw === 'string') return toKw(responseMw);
  const minute = Math.min(RESPONSE_MINUTES, (event.end - event.start) / MINUTE_MS);
  const reading = responseMw
    .toSorted((a, b) => Number(a.minute) - Number(b.minute))
    .findLast((entry) => Number(entry.minute) <= minute);
  if (!reading) throw fieldError([...path, 'responseMw'], `No reading by minute ${minute}.`);
  return toKw(reading.mw);
}

/** Each event's shortfall applies to its whole operating day; of several, the largest. */
function shortfallTrack(
  events: readonly ReserveEvent[],
  assignment: Track,
  { zone, period }: Calendar,
  path: FieldPath,
): Track {
  const overrides = mapAll(events, (event, i) => {
    const span = readSpan(event, zone, [...path, i]);
    const response = responseKw(event, span, [...path, i]);
    if (!contains(period, span.start)) return [];
    const value = Math.max(0, trackAt(assignment, floorTo(span.start, 5)) - response);
    return [{ ...zone.days(zone.dayOf(span.start)), value }];
  }).flat();
  return { base: 0, overrides: overrides.sort((a, b) => a.value - b.value) };
}

export function reserveTerms(
  position: PositionOf<'reserve'>,
  marketplace: Marketplace,
  path: FieldPath,
): Terms {
  const { book, calendar } = marketplace;
  const { area, product, role, events = [] } = position;
  const daMw = mwInput('DA MW', position.daMw, marketplace, [...path, 'daMw']);
  const rtMw = mwInput('RT MW', position.rtMw, marketplace, [...path, 'rtMw']);
  const [da, rt] = [book.reserve(area, product, 'da'), book.reserve(area, product, 'rt')];
  const shortfall = shortfallTrack(events, rtMw.track, calendar, [...path, 'events']);
  const shortfallMw = input('shortfall MW', 'MW', shortfall);
  const signed = role === 'supply' ? negative : (expression: Expression) => expression;
  const feeds = isZeroThroughout(daMw.track, calendar.period) ? [rt] : [da, rt];
  return {
    needs: feeds.map((feed) => ({ feed })),
    feeds,
    lines(prices) {
      const rtPrice = marketPrice(rt, prices);
      const lines = [
        line('da-reserve', signed(times(daMw, marketPrice(da, prices)))),
        line('balancing-reserve', signed(times(minus(rtMw, daMw), rtPrice))),
      ];
      if (events.length > 0)
        lines.push(line('reserve-shortfall', times(min(shortfallMw, rtMw), rtPrice)));
      return lines;
    },
  };
}
