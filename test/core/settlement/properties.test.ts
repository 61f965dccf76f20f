import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { RunMemo } from '../../../core/memo.ts';
import { fromDecimal, isBelow, sum } from '../../../core/money/fraction.ts';
import { parseCents, sumCents, toCents } from '../../../core/money/units.ts';
import { memoryData } from '../../../core/prices/memory-data.ts';
import { explain } from '../../../core/report/explain.ts';
import { buildReport } from '../../../core/report/report.ts';
import { dayAmount, lineMinutes } from '../../../core/settlement/line.ts';
import { parseStudy } from '../../../core/study/parse.ts';
import { runStudy } from '../../../core/study/run.ts';
import { report, run } from '../../support/market.ts';
import { forAll } from '../../support/seeded.ts';
import { plainFirstTrip, plainLines } from './plain-settlement.ts';
import {
  decimal,
  generator,
  joint,
  market,
  mw,
  period,
  positions,
  proposals,
  range,
  SLOTS,
  START,
} from './random-market.ts';

/** The whole book's amount under each outcome, before any rounding. */
function unroundedNets({ outcomes, accounts, calendar }) {
  return outcomes.map(({ prices }) => {
    const lines = accounts.flatMap((account) => account.lines(prices()));
    return sum(
      lines.flatMap((line) =>
        calendar.days.map((day) => dayAmount(line, lineMinutes(line, calendar))(day)),
      ),
    );
  });
}

const energy = (id, kind, daMw, rtMw) => ({ id, kind, node: '1', daMw, rtMw });
const total = (amounts) => sumCents(amounts.map(parseCents));

test('the fast paths give the same cents as plain decimal.js', async () => {
  let trips = 0;
  await forAll(
    fc.tuple(market, positions, joint),
    ([series, book, proposal]) => {
      for (const result of report({ period, positions: book, proposals: [proposal] }, series)
        .proposals) {
        const breaker = { activations: result.activations, cap: proposal.set.cap };
        expect(result.positions.map(({ lines }) => lines)).toEqual(
          book.map((position) => plainLines(position, series, breaker)),
        );
        trips += Number(result.status === 'tripped');
      }
    },
    40,
  );
  expect(trips).toBeGreaterThan(20);
});

test('the Joint package first trips when plain decimal.js says so', async () => {
  await forAll(market, (series) => {
    const first = Math.min(
      ...series
        .slice(0, 2)
        .flatMap((one) => [plainFirstTrip(one, 24, 1000), plainFirstTrip(one, 168, 850)]),
    );
    const [activation] = report({ period, proposals: ['joint-2022'] }, series).proposals[1]
      .activations;
    expect(activation && Date.parse(activation.start)).toBe(
      first < START + SLOTS * 300_000 ? first : undefined,
    );
  });
});

test("a closed market's energy sums to zero under every proposal", async () => {
  await forAll(fc.tuple(market, proposals, mw, mw, mw, mw), ([series, all, a, b, c, d]) => {
    // The same DA and RT totals on both sides, paired differently.
    const book = [
      energy('l1', 'load', a, b),
      energy('l2', 'load', c, d),
      energy('g1', 'generator', a, d),
      energy('g2', 'generator', c, b),
    ];
    expect(
      unroundedNets(run({ period, proposals: all, positions: book }, series)).map(({ num }) => num),
    ).toEqual([0n, 0n, 0n, 0n, 0n]);
  });
});

test('a perfectly hedged book saves nothing', async () => {
  await forAll(
    fc.tuple(market, proposals, mw, mw, decimal(0, 200, 2)),
    ([series, all, daMw, rtMw, price]) => {
      const swap = (id, side, index, size) => ({
        id,
        kind: 'swap',
        node: '1',
        side,
        index,
        mw: size,
        price,
      });
      const book = [
        energy('load', 'load', daMw, rtMw),
        swap('a', 'buy', 'da', daMw),
        swap('b', 'buy', 'rt', rtMw),
        swap('c', 'sell', 'rt', daMw),
      ];
      const [statusQuo, ...others] = unroundedNets(
        run({ period, proposals: all, positions: book }, series),
      );
      expect(others.filter((net) => isBelow(net, statusQuo) || isBelow(statusQuo, net))).toEqual(
        [],
      );
    },
  );
});

test('a breaker that never trips changes nothing', async () => {
  const never = {
    id: 'never',
    base: 'joint-2022',
    set: { dayTrigger: 13_000, weekTrigger: 13_000, cap: 0 },
  };
  const uplift = { blocks: [{ mw: 1000, cost: 900 }], systemLoadMw: 100_000 };
  await forAll(fc.tuple(market, positions), ([series, book]) => {
    const [statusQuo, result] = report(
      { period, proposals: [never], positions: book, uplift },
      series,
    ).proposals;
    expect([result.status, result.saving, result.positions]).toEqual([
      'not-tripped',
      '0.00',
      statusQuo.positions,
    ]);
  });
});

const committed = fc
  .array(fc.tuple(generator, decimal(1, 900, 3), decimal(0, 5e6, 2), decimal(0, 1e6, 2)), {
    minLength: 1,
    maxLength: 3,
  })
  .map((units) =>
    units.map(([unit, ucapMw, stopLoss, chargesToDate], i) => ({
      ...unit,
      id: `g${i}`,
      cp: { ucapMw, netCone: 247.26, stopLoss, chargesToDate },
    })),
  );
const assessed = fc
  .tuple(committed, range, decimal(0, 1, 4), fc.constantFrom('stated', 'study'))
  .map(([units, span, balancingRatio, bonusPool]) => ({
    period,
    positions: units,
    bonusPool,
    assessments: [{ ...span, balancingRatio, bonusRate: 200 }],
  }));

test('the stop-loss is never passed', async () => {
  let reached = 0;
  await forAll(fc.tuple(market, assessed), ([series, study]) => {
    const { accounts, calendar } = run(study, series);
    for (const { position, assessed: own } of accounts) {
      const charged = sum(calendar.days.map((day) => dayAmount(own.lines[0], 5)(day)));
      const room = parseCents(position.cp.stopLoss) - parseCents(position.cp.chargesToDate);
      expect(isBelow({ num: room > 0n ? room : 0n, den: 100n }, charged)).toBe(false);
      reached += Number(own.stopLosses.some(({ reachedAt }) => reachedAt));
    }
  });
  expect(reached).toBeGreaterThan(5);
});

test('a breaker alone never changes a Capacity Performance line', async () => {
  await forAll(
    fc.tuple(market, assessed, proposals),
    ([series, study, all]) => {
      const [statusQuo, ...others] = report({ ...study, proposals: all }, series).proposals.map(
        (result) => result.positions.map(({ lines }) => [lines['cp-charge'], lines['cp-bonus']]),
      );
      expect(others).toEqual(others.map(() => statusQuo));
    },
    30,
  );
});

test('detail sums to totals, in the report and down the explanation', async () => {
  const uplift = { blocks: [{ mw: 1000, cost: 2500 }], systemLoadMw: 99_999 };
  await forAll(
    fc.tuple(market, assessed, positions, joint),
    ([series, study, book, proposal]) => {
      const settled = run(
        {
          ...study,
          uplift,
          positions: [...study.positions.slice(0, 1), ...book],
          proposals: [proposal],
        },
        series,
      );
      const result = buildReport(settled).proposals[1];
      const nets = (rows) => rows.map(({ net }) => net);
      const ways = [
        nets(result.positions),
        nets(result.books),
        nets(result.cash.weeks),
        Object.values(result.lines),
        result.daily,
      ];
      expect(ways.map(total)).toEqual(ways.map(() => parseCents(result.net)));

      const check = (selection, amount) => {
        const { parts, day, ...own } = explain(settled, selection);
        expect(own.amount).toBe(amount);
        for (const part of selection.line ? parts.slice(1, 2) : parts)
          check(part.selection, part.amount);
        // Make-whole is no sum of intervals. The others are shown to a millionth of a dollar, which can tip a half cent.
        if (day && selection.line === 'make-whole') return;
        const shown = day ? day.intervals.map(({ terms }) => terms[0]) : parts;
        const drift =
          toCents(sum(shown.map((part) => fromDecimal(part.amount)))) - parseCents(amount);
        expect(drift * drift).toBeLessThanOrEqual(day ? 1n : 0n);
      };
      check({ proposal: 'joint' }, result.net);
    },
    12,
  );
});

test('a run that reuses earlier runs gives the same report as a fresh one', async () => {
  const studies = fc.array(fc.tuple(assessed, positions, proposals), {
    minLength: 2,
    maxLength: 2,
  });
  await forAll(
    fc.tuple(market, studies),
    ([series, [[capacity, book, all], [otherCapacity, otherBook, others]]]) => {
      const [data, memo] = [memoryData(series), new RunMemo()];
      let study = { ...capacity, positions: [...capacity.positions, ...book], proposals: all };
      const edits = [
        {},
        { positions: [...capacity.positions, ...otherBook] },
        { proposals: others },
        { assessments: otherCapacity.assessments },
        { positions: [...otherCapacity.positions, ...otherBook] },
        { uplift: { blocks: [{ mw: 1000, cost: 2500 }], systemLoadMw: 99_999 } },
        { period: { ...period, from: period.to } },
      ];
      for (const edit of edits) {
        study = { ...study, ...edit };
        expect(buildReport(runStudy(parseStudy(study), data, { memo }))).toEqual(
          report(study, series),
        );
      }
    },
    8,
  );
});
