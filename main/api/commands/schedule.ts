import * as z from 'zod';
import { KW_PER_MW } from '../../../core/money/units.ts';
import { PriceBook } from '../../../core/prices/price-book.ts';
import { buildSeries } from '../../../core/prices/series.ts';
import { thin } from '../../../core/prices/thin.ts';
import { mwTrack } from '../../../core/settlement/mw.ts';
import { trackAt, trackMinutes } from '../../../core/settlement/track.ts';
import { parseStudy } from '../../../core/study/parse.ts';
import { positionSchema } from '../../../core/study/positions.ts';
import { validate } from '../../../core/study/validate.ts';
import { makeCalendar } from '../../../core/time/calendar.ts';
import { intersect } from '../../../core/time/instant.ts';
import { command } from '../command.ts';
import { pricesFor } from './report.ts';

const BUCKETS = 2000;
/** A load's MW may be negative, so its field takes any MW value. */
const anyMwValue = positionSchema.options[0].shape.daMw;
const NO_TIME = { start: 0, end: 0 };

/**
 * One MW value over a study's period, as settlement reads it, whatever else is wrong with the
 * study. Time that a shape does not cover is a gap. Problems with the value have paths under `mw`.
 */
const drawSchedule = command({
  name: 'positions.schedule',
  lane: 'read',
  input: z.strictObject({
    period: z.unknown(),
    timeZone: z.unknown().optional(),
    prices: z.unknown().optional(),
    mw: z.unknown(),
    view: z.strictObject({ start: z.number(), end: z.number() }).optional(),
  }),
  run({ mw, view, ...settings }, context) {
    const study = parseStudy(settings);
    const calendar = makeCalendar(study);
    const book = new PriceBook(pricesFor(study, context), calendar, study);
    const value = validate(anyMwValue, mw, ['mw']);
    const track = mwTrack(value, { calendar, book }, ['mw'], NO_TIME);
    const span = intersect(calendar.period, view ?? calendar.period);
    const series = buildSeries(span, trackMinutes(track), (at) => trackAt(track, at));
    return {
      timeZone: study.timeZone,
      period: calendar.period,
      points: thin(series, span, BUCKETS, KW_PER_MW),
    };
  },
});

export const scheduleCommands = [drawSchedule] as const;
