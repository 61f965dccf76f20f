import { expect, test } from 'vitest';
import { supplyCurveReport } from '../../../core/fleet/supply-curve.ts';
import { RunMemo } from '../../../core/memo.ts';
import { memoryData } from '../../../core/prices/memory-data.ts';
import { buildReport } from '../../../core/report/report.ts';
import { parseStudy } from '../../../core/study/parse.ts';
import { runStudy } from '../../../core/study/run.ts';
import { lmp, report, runs } from '../../support/market.ts';
import { DAY, studyOf, unit } from './support.ts';

const UNITS = [
  unit('nuclear', 100, 500, { status: 'self-scheduled' }),
  unit('coal', 100, 25),
  unit('idle', 100, 40, { status: 'offline' }),
  unit('held', 100, 55, { status: 'directed-off' }),
  unit('oil', 100, 70),
  unit('broken', 100, 1, { status: 'unavailable' }),
  unit('held dear', 100, 900, { status: 'directed-off' }),
];

/** The studied day lies inside a suspension of 30 hours. */
const SUSPENDED = [
  lmp(
    'rt',
    '2023-01-09',
    runs([
      [21, 30],
      [30, null],
      [21, 30],
    ]),
  ),
];
const load = { id: 'load', kind: 'load', node: '1', daMw: 0, rtMw: 1 };
const suspended = (fleet, rest = {}) =>
  studyOf(fleet, { gaps: 'suspension-2022', positions: [load], ...rest });

test.for([
  ['within the self-scheduled MW', 50, '25.00', 'coal', '0.000'],
  ['at the end of a block', 200, '25.00', 'coal', '0.000'],
  ['on a unit that is not running', 250, '40.00', 'idle', '0.000'],
  ['on a directed-off unit', 350, '70.00', 'oil', '0.000'],
  ['past the last eligible offer', 550, '70.00', 'oil', '0.000'],
  ['beyond the stack', 640, '70.00', 'oil', '40.000'],
])('demand %s', ([, generationMw, price, unit, beyondStackMw]) => {
  const { hours } = supplyCurveReport(
    parseStudy(studyOf({ units: UNITS, generationMw })),
    memoryData([]),
  );
  expect(hours[0]).toMatchObject({ price, unit, beyondStackMw });
});

test("a long suspension settles on each hour's price from the curve", () => {
  const generationMw = { mw: 150, except: [{ from: `${DAY}T17:00`, to: `${DAY}T19:00`, mw: 450 }] };
  const { proposals, assumptions } = report(suspended({ units: UNITS, generationMw }), SUSPENDED);
  expect(proposals[0].net).toBe(`${22 * 25 + 2 * 70}.00`);
  expect(assumptions.filter((line) => line.includes("stacks the fleet's RT offers"))).toHaveLength(
    1,
  );
});

test('demand beyond the stack is warned of, also when the memo skips the pricing', () => {
  const [stored, memo] = [memoryData(SUSPENDED), new RunMemo()];
  for (const rtMw of [1, 2]) {
    const study = suspended(
      { units: UNITS, generationMw: 640 },
      { positions: [{ ...load, rtMw }] },
    );
    const { warnings } = buildReport(runStudy(parseStudy(study), stored, { memo }));
    expect(warnings.filter((line) => line.includes('beyond the supply stack'))).toEqual([
      expect.stringContaining('in 30 hours (first 9 Jan 2023 21:00; by at most 40 MW)'),
    ]);
  }
});

test.for([undefined, { units: UNITS }])(
  'without offers or generation, the run says what is needed',
  (fleet) => {
    expect(() => report(suspended(fleet), SUSPENDED)).toThrow(
      /needs units' energy offers and the hour's generation/,
    );
  },
);

test('under the 2021 rule it settles at $0, and the lesser of dispatched and actual MW is made whole', () => {
  const generator = (id, dispatchedMw) => ({
    id,
    kind: 'generator',
    node: '1',
    daMw: 0,
    rtMw: 100,
    cost: 40,
    dispatchedMw,
  });
  const positions = [load, generator('over', 80), generator('under', 120), generator('unsaid')];
  const [statusQuo] = report(
    suspended(undefined, { gaps: 'suspension-2021', positions }),
    SUSPENDED,
  ).proposals;
  const whole = (mw) => ({ 'make-whole': `-${mw * 40 * 24}.00` });
  expect(statusQuo.positions.map(({ lines }) => lines)).toEqual([
    {},
    whole(80),
    whole(100),
    whole(100),
  ]);
});
