import { plainNumber } from '../../core/money/typed.ts';
import { asText, entriesIn } from './entries.ts';

const READING = /^\s*([^:]+?)\s*:\s*([^:]+?)\s*$/;

/** A reserve event's response: one MW figure, or readings by minute as `5: 20; 10: 35`. */
export function responseText(value: unknown): string {
  if (!Array.isArray(value)) return asText(value);
  return entriesIn(value)
    .map(({ minute, mw }) => `${asText(minute)}: ${asText(mw)}`)
    .join('; ');
}

export function readResponse(text: string): unknown {
  const readings = text.split(';').map((part) => READING.exec(part));
  if (!readings.every((parts) => parts !== null)) return text;
  return readings.map(([, minute, mw]) => ({ minute, mw: plainNumber(mw!) }));
}
