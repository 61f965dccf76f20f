import { atField, fieldError, type FieldPath } from '../errors.ts';
import type { Span } from '../time/instant.ts';
import type { Zone } from '../time/zone.ts';

/** Reads a `from`/`to` pair of instants, naming the field that is wrong. */
export function readSpan(range: { from: string; to: string }, zone: Zone, path: FieldPath): Span {
  const start = atField([...path, 'from'], () => zone.parse(range.from));
  const end = atField([...path, 'to'], () => zone.parse(range.to));
  if (end <= start) throw fieldError([...path, 'to'], `Must be after "from" (${range.from}).`);
  return { start, end };
}
