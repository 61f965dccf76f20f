import * as fc from 'fast-check';
import loadHighs from 'highs';
import { expect, test } from 'vitest';
import { capability } from '../../../core/fleet/capability.ts';
import { clear, PJM_CAPS } from './support.ts';

const highs = await loadHighs();
const AREAS = ['rto', 'subzone'];
const SERVICES = ['synchronized', 'primary', 'thirty-minute'];
const PRODUCTS = ['synchronized', 'non-synchronized', 'secondary'];
const STEP_MW = 0.125;

// Round numbers put many cases exactly on a kink, where the duals are not unique.
const tens = (min, max) => fc.integer({ min, max }).map((n) => n * 10);

const unitSpec = fc.record({
  area: fc.constantFrom(...AREAS),
  online: fc.constantFrom(true, true, true, false),
  blocks: fc.array(fc.record({ mw: tens(1, 5), rise: tens(0, 30) }), {
    minLength: 1,
    maxLength: 3,
  }),
  rate: fc.integer({ min: 0, max: 3 }),
  reserveOffer: fc.constantFrom(0, 0, 5),
});

const marketSpec = fc.record({
  units: fc.array(unitSpec, { minLength: 2, maxLength: 6 }),
  loadShares: fc.array(fc.nat(10), { minLength: 3, maxLength: 3 }),
  importLimit: tens(0, 8),
  needs: fc.array(tens(0, 5), { minLength: 6, maxLength: 6 }),
  step: tens(0, 2),
});

const sizeOf = ({ blocks }) => blocks.reduce((total, { mw }) => total + mw, 0);

function loadsOf({ units, loadShares }) {
  const online = units
    .filter((unit) => unit.online)
    .reduce((total, unit) => total + sizeOf(unit), 0);
  const rto = loadShares.map((share) => Math.round((online * share) / 100) * 10);
  return { rto, subzone: rto.map((mw) => Math.floor(mw / 20) * 10), online };
}

function fleetOf(spec) {
  const { rto, subzone } = loadsOf(spec);
  const daily = (values) => ({
    hourly: Array.from({ length: 24 }, (_, hour) => values[Math.min(hour, 2)]),
  });
  const units = spec.units.map((unit, i) => {
    let [upToMw, price] = [0, -20];
    return {
      id: `u${i}`,
      area: unit.area,
      status: unit.online ? 'online' : 'offline',
      startMinutes: 0,
      ecoMax: sizeOf(unit),
      offer: unit.blocks.map(({ mw, rise }) => ({
        upToMw: (upToMw += mw),
        price: (price += rise),
      })),
      ramp: [{ upToMw: sizeOf(unit), rate: unit.rate }],
      reserveOffer: unit.reserveOffer,
    };
  });
  const requirements = spec.needs.map((mw, i) => ({
    area: AREAS[Math.floor(i / 3)],
    service: SERVICES[i % 3],
    mw,
    steps: [{ mw: spec.step, price: 300 }],
  }));
  return {
    design: '2020',
    units,
    requirements,
    loadMw: daily(rto),
    subzone: { loadMw: daily(subzone), importLimitMw: spec.importLimit },
  };
}

/** The rules written out again as LP text, which shares nothing with the product's program. */
function leastCost(spec, hour, breaker, more = {}) {
  const loads = loadsOf(spec);
  const [cost, rows, bounds] = [['2000 over'], [], []];
  const [energy, local] = [[], ['over']];
  const counted = spec.needs.map(() => []);
  spec.units.forEach((unit, u) => {
    let price = -20;
    const blocks = unit.blocks.map(({ mw, rise }, b) => {
      cost.push(`${(price += rise)} e${u}_${b}`);
      bounds.push(`e${u}_${b} <= ${unit.online ? mw : 0}`);
      return `e${u}_${b}`;
    });
    energy.push(...blocks);
    if (unit.area === 'subzone') local.push(...blocks);
    const ten = Math.min(sizeOf(unit), 10 * unit.rate);
    const thirty = unit.online ? 20 * unit.rate : Math.min(sizeOf(unit) - ten, 20 * unit.rate);
    cost.push(`${unit.reserveOffer} ten${u}`);
    bounds.push(`ten${u} <= ${ten}`, `thirty${u} <= ${thirty}`);
    rows.push(`${blocks.join(' + ')} + ten${u} + thirty${u} <= ${sizeOf(unit)}`);
    for (const first of unit.area === 'subzone' ? [0, 3] : [0]) {
      if (unit.online) counted[first].push(`ten${u}`);
      counted[first + 1].push(`ten${u}`);
      counted[first + 2].push(`ten${u}`, `thirty${u}`);
    }
  });
  const extra = (applies) => (applies ? STEP_MW : 0);
  const isLoad = more.product === 'lmp';
  rows.push(`${energy.join(' + ')} = ${loads.rto[hour] + extra(isLoad)}`);
  rows.push(
    `${local.join(' + ')} >= ${loads.subzone[hour] - spec.importLimit + extra(isLoad && more.area === 'subzone')}`,
  );
  spec.needs.forEach((mw, i) => {
    if (mw === 0 || (breaker && i > 0)) return;
    const isServed =
      PRODUCTS.slice(0, (i % 3) + 1).includes(more.product) && (i < 3 || more.area === 'subzone');
    cost.push(`2000 short${i}`, `300 low${i}`);
    bounds.push(`low${i} <= ${spec.step}`);
    rows.push(
      `${[...counted[i], `short${i}`, `low${i}`].join(' + ')} >= ${mw + spec.step + extra(isServed)}`,
    );
  });
  const objective = cost.join(' + ').replaceAll('+ -', '- ');
  const text = ['Minimize', objective, 'Subject To', ...rows, 'Bounds', ...bounds, 'End'].join(
    '\n',
  );
  const { Status, ObjectiveValue } = highs.solve(text, { output_flag: false });
  expect(Status).toBe('Optimal');
  return ObjectiveValue;
}

test.for([
  ['dispatch run', false],
  ['pricing run', true],
])('in the %s each price is the cost of one more MW', async ([, breaker]) => {
  const property = fc.property(marketSpec, fc.nat(2), (spec, hour) => {
    const { rto, online } = loadsOf(spec);
    fc.pre(rto[hour] < online);
    const clearing = clear(fleetOf(spec));
    const { intervals } = clearing.runs.rt;
    const prices = breaker
      ? clearing.pricingRun(intervals, PJM_CAPS)[hour]
      : intervals[hour].prices;
    const base = leastCost(spec, hour, breaker);
    for (const area of AREAS) {
      for (const product of ['lmp', ...PRODUCTS]) {
        const rise = leastCost(spec, hour, breaker, { area, product }) - base;
        expect(prices[area][product] / 1e6, `${area} ${product}`).toBeCloseTo(rise / STEP_MW, 4);
      }
    }
  });
  await fc.assert(property, { seed: 11, numRuns: 100 });
});

test('with segmented ramps and reserve limits, load is met and every award is within capability', async () => {
  const bends = fc.array(
    fc.record({ slow: fc.nat(30), limitShare: fc.integer({ min: 5, max: 10 }) }),
    { minLength: 6, maxLength: 6 },
  );
  const property = fc.property(marketSpec, bends, (spec, bent) => {
    const fleet = fleetOf(spec);
    fleet.units.forEach((unit, i) => {
      unit.ramp.unshift({ upToMw: unit.ecoMax / 2, rate: bent[i].slow / 10 });
      Object.assign(unit, { reserveMax: (unit.ecoMax * bent[i].limitShare) / 10, reserveOffer: 0 });
    });
    for (const { units, awards, demand, unservedKw } of clear(fleet).runs.rt.intervals.slice(
      0,
      3,
    )) {
      const madeKw = awards.reduce((total, { energyKw }) => total + energyKw, unservedKw);
      expect(Math.abs(madeKw - demand.loadKw)).toBeLessThanOrEqual(units.length);
      expect(unservedKw).toBe(Math.max(0, demand.loadKw - loadsOf(spec).online * 1000));
      awards.forEach(({ energyKw, tenMinuteKw, thirtyMinuteKw }, i) => {
        const able = capability(units[i].state, energyKw);
        expect(tenMinuteKw).toBeLessThanOrEqual(able.tenMinuteKw + 2);
        expect(tenMinuteKw + thirtyMinuteKw).toBeLessThanOrEqual(
          able.tenMinuteKw + able.thirtyMinuteKw + 2,
        );
      });
    }
  });
  await fc.assert(property, { seed: 13, numRuns: 100 });
});
