import { atField, fieldError, type FieldPath } from '../errors.ts';
import { readSpan } from '../study/spans.ts';
import { type Instant, MINUTE_MS, type Span } from '../time/instant.ts';
import type { Zone } from '../time/zone.ts';
import type { Update } from './unit-schema.ts';

const LEAD_MINUTES = 65;

export interface UpdateRules {
  zone: Zone;
  /** `18:30`, on the day before the operating day. */
  intradayOpens: string;
}

function spanOf({ from, to }: Update, zone: Zone, path: FieldPath): Span {
  if (from !== undefined && to !== undefined) return readSpan({ from, to }, zone, path);
  const read = (key: string, text: string) => atField([...path, key], () => zone.parse(text));
  return {
    start: from === undefined ? -Infinity : read('from', from),
    end: to === undefined ? Infinity : read('to', to),
  };
}

function timingFault(submitted: Instant, span: Span, { zone, intradayOpens }: UpdateRules) {
  const deadline = span.start - LEAD_MINUTES * MINUTE_MS;
  if (submitted > deadline) {
    return (
      `Too late: the deadline for the hour from ${zone.describe(span.start)} was ` +
      `${zone.describe(deadline)}, ${LEAD_MINUTES} minutes before it.`
    );
  }
  const [hour = 0, minute = 0] = intradayOpens.split(':').map(Number);
  const opens = zone.at(zone.dayOf(span.end - 1) - 1, hour * 60 + minute);
  if (submitted >= opens) return undefined;
  return (
    `Too early: updates for the hours up to ${zone.describe(span.end)} open at ` +
    `${zone.describe(opens)}, after the reliability commitment run. The deadline is ${zone.describe(deadline)}.`
  );
}

/** The time that an update covers. An intraday update outside its allowed time is refused. */
export function readUpdate(update: Update, rules: UpdateRules, path: FieldPath): Span {
  const { zone } = rules;
  const { submitted, market } = update;
  const span = spanOf(update, zone, path);
  if (submitted === undefined) return span;
  if (market === 'da') {
    throw fieldError([...path, 'market'], 'An intraday update cannot change the DA market.');
  }
  for (const [key, edge] of Object.entries({ from: span.start, to: span.end })) {
    if (Number.isFinite(edge) && zone.minuteOfDay(edge) % 60 === 0) continue;
    throw fieldError([...path, key], 'An intraday update starts and ends on the hour.');
  }
  const place = [...path, 'submitted'];
  const fault = atField(place, () => timingFault(zone.parse(submitted), span, rules));
  if (fault) throw fieldError(place, fault);
  return span;
}
