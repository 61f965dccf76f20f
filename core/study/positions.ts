import * as z from 'zod';
import { STUDY_LIMITS } from '../limits.ts';
import { AREAS, MARKETS, RESERVE_PRODUCTS } from '../prices/market-data.ts';
import { BLOCKS } from '../time/blocks.ts';
import {
  amountField,
  dayField,
  decimalField,
  factorField,
  instantField,
  listField,
  mwField,
  nameField,
  nodeField,
  priceField,
  rateField,
  signedMwField,
} from './fields.ts';

function mwValue(mw: typeof mwField) {
  const except = listField(z.strictObject({ from: instantField, to: instantField, mw })).optional();
  return z.union([
    mw,
    z.strictObject({ mw, except }),
    z.strictObject({ series: nameField, scale: factorField.optional(), except }),
    // 24 values that repeat each day or, with `from`, consecutive hours from that midnight.
    z.strictObject({
      hourly: z.array(mw).min(1).max(STUDY_LIMITS.shapeHours),
      from: dayField.optional(),
      except,
    }),
  ]);
}

export const mwValueField = mwValue(mwField);
const signedMwValueField = mwValue(signedMwField);
export type MwValue = z.output<typeof mwValueField>;

const identity = { id: nameField, book: nameField.optional() };
const energy = { ...identity, node: nodeField, daMw: signedMwValueField, rtMw: signedMwValueField };
const hedge = {
  ...identity,
  node: nodeField,
  side: z.enum(['buy', 'sell']),
  mw: mwValueField,
  index: z.enum(MARKETS),
  block: z.enum(BLOCKS).default('7x24'),
  from: dayField.optional(),
  to: dayField.optional(),
};
const followsBreaker = z.boolean().default(true);

const commitment = z.strictObject({
  ucapMw: mwField,
  netCone: rateField,
  chargeRate: rateField.optional(),
  stopLoss: amountField.optional(),
  chargesToDate: amountField.optional(),
  excusedMw: mwValueField.optional(),
});

const reserveEvent = z.strictObject({
  from: instantField,
  to: instantField,
  /** The response that counts, or readings by minutes into the event to take it from. */
  responseMw: z.union([
    mwField,
    listField(
      z.strictObject({ minute: decimalField({ decimals: 2, min: 0, max: 1440 }), mw: mwField }),
    ),
  ]),
});

export const positionSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('load'), ...energy }),
  z.strictObject({
    kind: z.literal('generator'),
    ...energy,
    cost: priceField.optional(),
    dispatchedMw: mwValueField.optional(),
    cp: commitment.optional(),
  }),
  z.strictObject({ kind: z.literal('swap'), ...hedge, price: priceField, followsBreaker }),
  z.strictObject({ kind: z.literal('bilateral'), ...hedge, price: priceField }),
  z.strictObject({
    kind: z.literal('option'),
    ...hedge,
    type: z.enum(['call', 'put']),
    strike: priceField,
    premium: rateField,
    followsBreaker,
  }),
  z.strictObject({
    kind: z.literal('reserve'),
    ...identity,
    product: z.enum(RESERVE_PRODUCTS),
    area: z.enum(AREAS).default('rto'),
    role: z.enum(['supply', 'obligation']).default('supply'),
    daMw: mwValueField,
    rtMw: mwValueField,
    events: listField(reserveEvent).optional(),
    /** The fleet unit that provides it. */
    unit: nameField.optional(),
  }),
]);

export type Position = z.output<typeof positionSchema>;
export type PositionInput = z.input<typeof positionSchema>;
export type PositionOf<K extends Position['kind']> = Extract<Position, { kind: K }>;
export type Hedge = PositionOf<'swap' | 'bilateral' | 'option'>;
export type Commitment = z.output<typeof commitment>;
export type ReserveEvent = z.output<typeof reserveEvent>;

export const DEFAULT_BOOK = 'Main book';
export const bookOf = (position: { book?: string }): string => position.book ?? DEFAULT_BOOK;
