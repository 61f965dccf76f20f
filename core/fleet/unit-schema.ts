import * as z from 'zod';
import { dollars } from '../money/words.ts';
import { AREAS, MARKETS } from '../prices/market-data.ts';
import {
  decimalField,
  instantField,
  listField,
  mwField,
  nameField,
  priceField,
  rateField,
} from '../study/fields.ts';
import { mwValueField } from '../study/positions.ts';

const MOST_SEGMENTS = 20;

export const STATUSES = [
  'online',
  'self-scheduled',
  'condensing',
  'offline',
  'directed-off',
  'unavailable',
] as const;
export type Status = (typeof STATUSES)[number];

interface Segment {
  upToMw: string;
  price?: string;
}

function segmentFault(segment: Segment, before: Segment | undefined, i: number) {
  if (Number(segment.upToMw) <= Number(before?.upToMw ?? 0)) {
    const message = `Segment ${i + 1} must end above ${before?.upToMw ?? 0} MW, not at ${segment.upToMw} MW.`;
    return { key: 'upToMw', message };
  }
  if (!(Number(segment.price) < Number(before?.price))) return undefined;
  const message =
    `An offer curve cannot fall: segment ${i + 1} asks ${dollars(segment.price!)}, ` +
    `after ${dollars(before!.price!)}.`;
  return { key: 'price', message };
}

function curveField<S extends z.ZodType<Segment>>(noun: string, segment: S) {
  return z.array(segment).superRefine((segments, context) => {
    if (segments.length > MOST_SEGMENTS) {
      const message = `${noun} has at most ${MOST_SEGMENTS} segments, not ${segments.length}.`;
      context.addIssue({ code: 'custom', path: [MOST_SEGMENTS], message });
    }
    segments.forEach((each, i) => {
      const fault = segmentFault(each, segments[i - 1], i);
      if (fault) context.addIssue({ code: 'custom', path: [i, fault.key], message: fault.message });
    });
  });
}

const offerField = curveField('An offer', z.strictObject({ upToMw: mwField, price: priceField }));
/** `rate` is in MW a minute. */
const rampField = curveField('A ramp curve', z.strictObject({ upToMw: mwField, rate: rateField }));
const minutesField = decimalField({ decimals: 6, min: 0, max: 100_000 });

/** What an update may change. */
const settings = z
  .strictObject({
    status: z.enum(STATUSES),
    ecoMin: mwField,
    ecoMax: mwField,
    reserveMax: mwField,
    selfScheduledMw: mwField,
    offer: offerField,
    ramp: rampField,
    reserveOffer: rateField,
    secondaryOffer: rateField,
    condenseMinutes: minutesField,
    startMinutes: minutesField,
    /** The unit's signal that it cannot provide reserves. */
    incapable: z.boolean(),
  })
  .partial();

const update = settings.extend({
  from: instantField.optional(),
  to: instantField.optional(),
  market: z.enum(MARKETS).optional(),
  /** When it was sent. That makes it an intraday update, which has deadlines and changes only RT. */
  submitted: instantField.optional(),
});

const exception = z.strictObject({
  from: instantField,
  to: instantField,
  reason: nameField.optional(),
});

export const unitSchema = settings.extend({
  id: nameField,
  area: z.enum(AREAS).optional(),
  ecoMax: mwField,
  /** Its present output, from which its capability is measured. */
  mw: mwValueField.optional(),
  updates: listField(update).optional(),
  exceptions: listField(exception).optional(),
});

/** A unit at one moment, as the `capability` command reads it. */
export const snapshotSchema = settings.extend({
  id: nameField.optional(),
  area: z.enum(AREAS).optional(),
  mw: mwField.optional(),
  ecoMax: mwField,
  ramp: rampField.min(1, 'Give at least one ramp segment.'),
  /** Whether it holds an approved exception. */
  exception: z.boolean().optional(),
});

export type Settings = z.output<typeof settings> & { ecoMax: string };
export type Unit = z.output<typeof unitSchema>;
export type UnitInput = z.input<typeof unitSchema>;
export type Update = z.output<typeof update>;
export type UpdateInput = z.input<typeof update>;
