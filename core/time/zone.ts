import { InputError } from '../errors.ts';
import { remember } from '../memo.ts';
import { type Day, describeDay, formatDay, tryParseDay } from './day.ts';
import { DAY_MS, HOUR_MS, type Instant, MINUTE_MS, type Span } from './instant.ts';

export const PJM_ZONE = 'America/New_York';

const INSTANT = /^(\d{4}-\d\d-\d\d)[T ]([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.0+)?)?(.*)$/;
const OFFSET = /^([+-])([01]\d)(?::?([0-5]\d))?$/;
/** No zone changes its clocks twice within this time. */
const STRETCH_MS = 7 * DAY_MS;

interface Stretch {
  offsetBeforeMs: number;
  change: Instant;
  offsetAfterMs: number;
}

/** Local clock time in an IANA zone. Intl is slow, so it is asked about each week only once. */
export class Zone {
  static #zones = new Map<string, Zone>();
  readonly name: string;
  readonly #format: Intl.DateTimeFormat;
  readonly #stretches = new Map<number, Stretch>();

  private constructor(name: string) {
    this.name = name;
    try {
      this.#format = new Intl.DateTimeFormat('en-US', {
        timeZone: name,
        timeZoneName: 'longOffset',
      });
    } catch {
      throw new InputError(`"${name}" is not a time zone. Use a name like ${PJM_ZONE}.`);
    }
  }

  static named(name: string): Zone {
    return remember(Zone.#zones, name, () => new Zone(name));
  }

  #lookUpOffsetMs(instant: Instant): number {
    const parts = /GMT([+-])(\d\d):(\d\d)/.exec(this.#format.format(instant));
    return parts ? offsetFrom(parts) : 0;
  }

  #stretch(index: number): Stretch {
    let [before, after] = [index * STRETCH_MS, (index + 1) * STRETCH_MS];
    const offsetBeforeMs = this.#lookUpOffsetMs(before);
    const offsetAfterMs = this.#lookUpOffsetMs(after);
    while (offsetBeforeMs !== offsetAfterMs && after - before > MINUTE_MS) {
      const middle = before + Math.floor((after - before) / 2 / MINUTE_MS) * MINUTE_MS;
      if (this.#lookUpOffsetMs(middle) === offsetBeforeMs) before = middle;
      else after = middle;
    }
    return { offsetBeforeMs, change: after, offsetAfterMs };
  }

  offsetMs(instant: Instant): number {
    const index = Math.floor(instant / STRETCH_MS);
    const stretch = remember(this.#stretches, index, () => this.#stretch(index));
    return instant < stretch.change ? stretch.offsetBeforeMs : stretch.offsetAfterMs;
  }

  /** What the clock reads at `instant`, as if that reading were UTC. */
  wallMs(instant: Instant): number {
    return instant + this.offsetMs(instant);
  }

  /** The instants at which the clock reads `wallMs`: none when skipped, two when repeated. */
  instantsAt(wallMs: number): Instant[] {
    const early = wallMs - this.offsetMs(wallMs - DAY_MS);
    const late = wallMs - this.offsetMs(wallMs + DAY_MS);
    return (early === late ? [early] : [early, late]).filter((at) => this.wallMs(at) === wallMs);
  }

  dayOf(instant: Instant): Day {
    return Math.floor(this.wallMs(instant) / DAY_MS);
  }

  minuteOfDay(instant: Instant): number {
    return (this.wallMs(instant) - this.dayOf(instant) * DAY_MS) / MINUTE_MS;
  }

  /** The first time that the clock reads `minuteOfDay` on `day`, or just after if it skips it. */
  at(day: Day, minuteOfDay = 0): Instant {
    const wallMs = day * DAY_MS + minuteOfDay * MINUTE_MS;
    return this.instantsAt(wallMs)[0] ?? wallMs - this.offsetMs(wallMs - DAY_MS);
  }

  /** The operating days from `first` to `last`, both included. */
  days(first: Day, last: Day = first): Span {
    return { start: this.at(first), end: this.at(last + 1) };
  }

  /** Reads a local time (`2022-12-24T04:00`) or one with an offset or `Z`. */
  parse(text: string): Instant {
    const parts = INSTANT.exec(text.trim());
    const day = parts ? tryParseDay(parts[1]!) : undefined;
    const suffix = parts?.[5] ?? '';
    const offset = OFFSET.exec(suffix);
    if (!parts || day === undefined || !(offset || suffix === '' || suffix === 'Z')) {
      throw new InputError(`"${text}" is not a date and time like 2022-12-24T04:00.`);
    }
    const [hour, minute, second] = [Number(parts[2]), Number(parts[3]), Number(parts[4] ?? 0)];
    const wallMs = day * DAY_MS + hour * HOUR_MS + minute * MINUTE_MS + second * 1000;
    if (suffix !== '') return wallMs - (offset ? offsetFrom(offset) : 0);

    const [first, repeat] = this.instantsAt(wallMs);
    if (first === undefined) {
      throw new InputError(`${text} does not exist in ${this.name}: the clocks skip that hour.`);
    }
    if (repeat !== undefined) {
      throw new InputError(
        `${text} is ambiguous in ${this.name}: the clocks repeat that hour. ` +
          `Write ${this.format(first)} or ${this.format(repeat)}.`,
      );
    }
    return first;
  }

  #clock(instant: Instant): string {
    return new Date(this.wallMs(instant)).toISOString().slice(11, 16);
  }

  /** `-05:00` in the repeated hour, where the clock alone does not tell the time. */
  #offsetIfRepeated(instant: Instant): string {
    if (this.instantsAt(this.wallMs(instant)).length < 2) return '';
    const offsetMs = this.offsetMs(instant);
    return (offsetMs < 0 ? '-' : '+') + new Date(Math.abs(offsetMs)).toISOString().slice(11, 16);
  }

  /** Local time as a study file has it; `parse` reads it back. */
  format(instant: Instant): string {
    const day = formatDay(this.dayOf(instant));
    return `${day}T${this.#clock(instant)}${this.#offsetIfRepeated(instant)}`;
  }

  /** Local time for people: `24 Dec 2022 03:00`, or `6 Nov 2022 01:00 (UTC-05:00)`. */
  describe(instant: Instant): string {
    const offset = this.#offsetIfRepeated(instant);
    const day = describeDay(this.dayOf(instant));
    return `${day} ${this.#clock(instant)}${offset && ` (UTC${offset})`}`;
  }
}

function offsetFrom([, sign, hours, minutes = '0']: RegExpExecArray): number {
  return (sign === '-' ? -1 : 1) * (Number(hours) * HOUR_MS + Number(minutes) * MINUTE_MS);
}
