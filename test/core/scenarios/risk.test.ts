import { describe, expect, test } from 'vitest';
import { parseCents } from '../../../core/money/units.ts';
import { memoryData } from '../../../core/prices/memory-data.ts';
import { buildReport } from '../../../core/report/report.ts';
import { drawsOf, pathStudy } from '../../../core/scenarios/draws.ts';
import {
  ascending,
  cvarEstimate,
  meanEstimate,
  percentEstimate,
  varEstimate,
} from '../../../core/scenarios/estimates.ts';
import { prepareRisk, settlePaths } from '../../../core/scenarios/paths.ts';
import { summariseRisk } from '../../../core/scenarios/risk.ts';
import { parseStudy } from '../../../core/study/parse.ts';
import { runStudy } from '../../../core/study/run.ts';
import { lmp, runs } from '../../support/market.ts';

const NOTHING = memoryData([]);
const fixed = (value) => ({ low: value, likely: value, high: value });
const load = { id: 'load', kind: 'load', node: '1', daMw: 40, rtMw: 100.007 };
const unit = { id: 'unit', kind: 'generator', node: '1', daMw: 30, rtMw: 30 };

/** Its period holds the repeated hour of November. */
const studyWith = (risk, more = {}) =>
  parseStudy({
    period: { from: '2024-11-01', to: '2024-11-05' },
    proposals: ['joint-2022', 'pjm-2021-8000-12h'],
    positions: [load, unit],
    cash: { liquidity: 5_000_000 },
    risk: { paths: 100, flat: 35.1, storm: { chancePercent: 70 }, ...risk },
    ...more,
  });

function riskOf(study, stored = NOTHING) {
  const shared = prepareRisk(study, stored);
  const paths = settlePaths(study, stored, { first: 1, count: study.risk.paths });
  return summariseRisk(study, shared, paths, { allPaths: true });
}

function alone(study, path, added = []) {
  const file = JSON.parse(JSON.stringify(pathStudy(study, path)));
  return buildReport(
    runStudy(parseStudy({ ...file, positions: [...file.positions, ...added] }), NOTHING),
  ).proposals;
}

describe('estimates', () => {
  const dollars = Array.from({ length: 200 }, (_, i) => BigInt(100 * (i + 1)));

  test('of $1 to $200', () => {
    expect(meanEstimate(dollars)).toEqual({ value: '100.50', low: '92.48', high: '108.52' });
    expect(varEstimate(dollars, 95)).toEqual({ value: '190.00', low: '183.00', high: '197.00' });
    expect(cvarEstimate(dollars, 95).value).toBe('195.50');
    expect(cvarEstimate(dollars, 99).value).toBe('199.50');
  });

  test('CVaR counts part of a path where the tail is not a whole number of them', () => {
    expect(cvarEstimate(dollars.slice(0, 150), 99).value).toBe('149.67');
  });

  test('a chance that was never seen still has an upper bound', () => {
    expect(percentEstimate(0, 100)).toEqual({ value: '0.00', low: '0.00', high: '3.70' });
    expect(percentEstimate(50, 100)).toEqual({ value: '50.00', low: '40.38', high: '59.62' });
  });
});

describe('draws', () => {
  test('follow their inputs, with outages likelier in a storm', () => {
    const storm = {
      chancePercent: 30,
      price: { low: 0, likely: 3000, high: 9000 },
      latest: '2024-11-01',
      hours: fixed(24),
    };
    const draws = [...drawsOf(studyWith({ storm }), 1, 20_000)];
    const stormy = draws.filter((draw) => draw.storm);
    const mean = (of, get) => of.reduce((sum, draw) => sum + get(draw), 0) / of.length;
    expect(stormy.length / draws.length).toBeCloseTo(0.3, 1.7);
    expect(mean(stormy, (draw) => draw.storm.price / 4000)).toBeCloseTo(1, 1.5);
    expect(new Set(stormy.map((draw) => draw.storm.start)).size).toBe(24);
    expect(mean(stormy, ({ outages }) => outages.length)).toBeCloseTo(0.05 + 0.25, 1.5);
    expect(
      mean(
        draws.filter((draw) => !draw.storm),
        ({ outages }) => outages.length,
      ),
    ).toBeCloseTo(0.05, 2);
  });

  test('depend on the seed and the path, not on where a batch starts or on the proposals', () => {
    const whole = [...drawsOf(studyWith({}), 1, 20)];
    expect([...drawsOf(studyWith({}, { proposals: [] }), 8, 13)]).toEqual(whole.slice(7));
    expect([...drawsOf(studyWith({ seed: 2 }), 1, 20)]).not.toEqual(whole);
  });
});

describe('tail risk', () => {
  const study = studyWith({ swap: { block: '5x16' } });
  const result = riskOf(study);

  test('agrees, to the cent, with every path run alone', () => {
    const reports = result.paths.map(({ path }) => alone(study, path));
    expect(result.paths.map(({ nets }) => nets)).toEqual(
      reports.map((all) => all.map(({ net }) => net)),
    );
    result.proposals.forEach(({ tripPercent, liquidityPercent, exceedance, var95 }, i) => {
      const count = (holds) => `${reports.filter((all) => holds(all[i])).length}.00`;
      expect(tripPercent.value).toBe(count(({ status }) => status === 'tripped'));
      expect(liquidityPercent.value).toBe(count(({ cash }) => cash.liquidityRunsOutAt));
      expect(count(({ net }) => Number(net) > Number(var95.value))).toBe('5.00');
      for (const point of exceedance)
        expect(point.percent).toBe(count(({ net }) => Number(net) >= Number(point.net)));
    });
  });

  test("the best swap's CVaR is what the position itself gives, and no neighbour is lower", () => {
    const { mw, price, cvar, cvarBefore } = result.proposals[1].swap;
    const cvarWith = (volume) => {
      const swap = {
        id: 'swap',
        kind: 'swap',
        node: '1',
        side: 'buy',
        mw: volume,
        price,
        index: 'rt',
        block: '5x16',
      };
      const nets = result.paths.map(({ path }) => parseCents(alone(study, path, [swap])[1].net));
      return Number(cvarEstimate(nets.sort(ascending), 95).value);
    };
    expect(cvarWith(mw)).toBe(Number(cvar));
    expect(
      Math.min(cvarWith(Number(mw) - 1), cvarWith(Number(mw) + 1), Number(cvarBefore)),
    ).toBeGreaterThan(Number(cvar));
  });

  test.each([
    ['load', '100'],
    ['generator', '-100'],
  ])('a steady 100 MW %s is best hedged in full', (kind, mw) => {
    const steady = {
      loadPercent: fixed(0),
      storm: { loadPercent: fixed(0) },
      outages: { calmPercent: 0, stormPercent: 0 },
    };
    const positions = [{ ...load, kind, daMw: 0, rtMw: 100 }];
    expect(riskOf(studyWith(steady, { positions })).proposals.map(({ swap }) => swap.mw)).toEqual([
      mw,
      mw,
      mw,
    ]);
  });

  test('assesses Capacity Performance in a storm only if asked to', () => {
    const positions = [{ ...unit, cp: { ucapMw: 50, netCone: 300, chargeRate: 10 } }];
    const chargeWith = (balancingRatio) => {
      const storm = { chancePercent: 100, hours: fixed(2), latest: '2024-11-01', balancingRatio };
      const outages = { calmPercent: 0, stormPercent: 0 };
      return alone(studyWith({ storm, outages }, { positions }), 1)[0].lines['cp-charge'];
    };
    expect([chargeWith(undefined), chargeWith(0.8)]).toEqual([undefined, `${24 * 10 * 10}.00`]);
  });

  test('on history, leaves out a proposal with nothing to watch, and warns of a trip in every path', () => {
    const stored = memoryData([
      lmp(
        'rt',
        '2024-11-01',
        runs([
          [30, 2000],
          [91, 30],
        ]),
        { node: '2' },
      ),
    ]);
    const positions = [{ ...load, node: '2', daMw: 0 }];
    const unwatched = riskOf(studyWith({ flat: undefined }, { positions }), stored);
    expect(unwatched.notEvaluable.map(({ id }) => id)).toEqual(['joint-2022']);
    expect(unwatched.proposals.map(({ id }) => id)).toEqual(['status-quo', 'pjm-2021-8000-12h']);
    const watched = prepareRisk(
      studyWith({ flat: undefined }, { positions, monitor: { rto: '2' } }),
      stored,
    );
    expect(watched.warnings[0]).toContain('trip Joint package even with no random storm');
  });

  test.each([
    [{ paths: 200_001 }, {}, 'risk.paths: Must be at most 200,000'],
    [
      { paths: 200_000 },
      { period: { from: '2024-01-01', to: '2024-12-31' } },
      'Over the limit of 18,214',
    ],
    [{ storm: { price: { low: 3000 } } }, {}, 'risk.storm.price.likely: Must be between'],
    [{ storm: { earliest: '2024-10-01' } }, {}, 'risk.storm.earliest: Must be in the period'],
    [{ swap: { level: 97 } }, {}, 'Must be 95 or 99'],
    [{}, { positions: [] }, 'Tail risk needs a position'],
  ])('refuses what it cannot do (%#)', (risk, more, message) => {
    expect(() => prepareRisk(studyWith(risk, more), NOTHING)).toThrow(message);
  });
});
