import * as fc from 'fast-check';
import { lmp, reserve } from '../../support/market.ts';

// Three days over the November clock change: Saturday to Monday, 73 hours.
export const FROM = '2024-11-02';
export const period = { from: FROM, to: '2024-11-04' };
export const START = Date.parse('2024-11-02T04:00Z');
export const SLOTS = 73 * 12;

export const decimal = (min, max, places) =>
  fc
    .integer({ min: min * 10 ** places, max: max * 10 ** places })
    .map((units) => (units / 10 ** places).toFixed(places));

/** A few levels, each held for a while, with millionths that make rounding matter. */
function prices(count) {
  const level = fc.oneof(
    fc.integer({ min: -100, max: 200 }),
    fc.integer({ min: 800, max: 12_000 }),
  );
  return fc
    .tuple(fc.array(level, { minLength: 3, maxLength: 9 }), fc.integer({ min: 1, max: 999_999 }))
    .map(([levels, salt]) =>
      Array.from(
        { length: count },
        (_, i) =>
          levels[Math.floor((i * levels.length) / count)] + ((salt * (i + 1) ** 2) % 1e6) / 1e6,
      ),
    );
}

export const market = fc
  .constantFrom(5, 15, 60)
  .chain((minutes) =>
    fc
      .tuple(prices(73), prices((73 * 60) / minutes), prices(73))
      .map(([da, rt, srmcp]) => [
        lmp('da', FROM, da),
        lmp('rt', FROM, rt, { minutes }),
        reserve('rt', FROM, srmcp),
      ]),
  );

export const range = fc
  .tuple(fc.nat(SLOTS - 1), fc.integer({ min: 1, max: 400 }))
  .map((slots) =>
    [slots[0], slots[0] + slots[1]].map((slot) => new Date(START + slot * 300_000).toISOString()),
  )
  .map(([from, to]) => ({ from, to }));

const size = fc.oneof(decimal(0, 500, 3), decimal(0, 150_000, 3));
const exception = fc.tuple(range, size).map(([span, mw]) => ({ ...span, mw }));
export const mw = fc.oneof(
  size,
  fc.record({ mw: size, except: fc.array(exception, { maxLength: 3 }) }, { noNullPrototype: true }),
);

const kind = (name, fields) =>
  fc.record(
    { kind: fc.constant(name), node: fc.constant('1'), ...fields },
    { noNullPrototype: true },
  );
const hedge = {
  side: fc.constantFrom('buy', 'sell'),
  index: fc.constantFrom('da', 'rt'),
  block: fc.constantFrom('7x24', '5x16', '2x16', '7x8', 'offpeak'),
};
const price = decimal(0, 2000, 6);

export const generator = kind('generator', { daMw: mw, rtMw: mw, cost: price });
export const positions = fc
  .array(
    fc.oneof(
      kind('load', { daMw: mw, rtMw: mw }),
      generator,
      kind('swap', { ...hedge, mw, price, followsBreaker: fc.boolean() }),
      kind('bilateral', { ...hedge, mw, price }),
      kind('option', {
        ...hedge,
        mw,
        type: fc.constantFrom('call', 'put'),
        strike: price,
        premium: decimal(0, 9, 2),
      }),
    ),
    { minLength: 1, maxLength: 3 },
  )
  .map((all) => all.map((position, i) => ({ id: `p${i}`, book: `b${i % 2}`, ...position })));

export const joint = fc
  .tuple(decimal(100, 3000, 2), fc.constantFrom('shared', 'independent'), fc.nat(1))
  .map(([cap, coupling, businessDays]) => ({
    id: 'joint',
    base: 'joint-2022',
    set: { cap, coupling, businessDays },
  }));

export const proposals = fc
  .tuple(joint, fc.constantFrom('ceiling', 'strip'))
  .map(([first, repricing]) => [
    first,
    { id: 'pjm', base: 'pjm-2021-8000-12h', set: { level: 3000, hours: 2, repricing } },
    'aemo-cpt',
    'ercot-epp',
  ]);
