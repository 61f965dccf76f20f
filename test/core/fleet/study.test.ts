import { expect, test } from 'vitest';
import { capabilityReport } from '../../../core/fleet/assignments.ts';
import { clearedMarket } from '../../../core/fleet/cleared-market.ts';
import { intervalReport } from '../../../core/fleet/interval.ts';
import { FLEET_STUDY } from '../../../core/fleet/ready-study.ts';
import { clearingReport } from '../../../core/fleet/report.ts';
import { fleetWarnings } from '../../../core/fleet/warnings.ts';
import { memoryData } from '../../../core/prices/memory-data.ts';
import { buildReport } from '../../../core/report/report.ts';
import { parseStudy } from '../../../core/study/parse.ts';
import { runStudy } from '../../../core/study/run.ts';
import { eastern, lmp, report, reserve, run, runs } from '../../support/market.ts';
import { DAY, FULLY_SHORT, ON_FLEET, solver, studyOf, unit } from './support.ts';

const PJM = 'pjm-2021-8000-12h';
const load = (node) => ({ id: node, kind: 'load', node, daMw: 0, rtMw: 1 });
const clearingOf = (study) => clearingReport(parseStudy(study), memoryData([]), { solver });

test('a book settles on the dispatch run until the trip, and on the pricing run after it', () => {
  const study = studyOf(FULLY_SHORT, {
    ...ON_FLEET,
    proposals: [PJM, 'joint-2022'],
    positions: [load('SUBZONE')],
  });
  const [statusQuo, pjm, joint] = buildReport(run(study, [], { solver })).proposals;
  expect(statusQuo.net).toBe('288000.00');
  expect(pjm.activations.map(({ market, start }) => `${market} ${start}`)).toEqual([
    'da 2023-01-10T17:00:00Z',
    'rt 2023-01-10T17:00:00Z',
  ]);
  expect(pjm.net).toBe(`${12 * 12_000 + 12 * 4000}.00`);
  expect(joint.net).toBe(`${2 * 12_000 + 22 * 850}.00`);
});

test("a stored node takes its area's cleared price, not its history", () => {
  const fleet = {
    loadMw: 150,
    subzone: { loadMw: 80, importLimitMw: 50 },
    units: [unit('a', 200, 20), unit('b', 100, 65, { area: 'subzone' })],
  };
  const stored = ['WEST', 'BGE', 'PEPCO'].map((name, i) =>
    lmp('rt', DAY, runs([[24, 999]]), { node: `5${i}`, name }),
  );
  const study = studyOf(fleet, {
    ...ON_FLEET,
    monitor: { subzone: { node: 'BGE', members: ['pepco'] } },
    positions: ['WEST', 'BGE', 'PEPCO'].map(load),
  });
  const { positions } = buildReport(run(study, stored, { solver })).proposals[0];
  expect(positions.map(({ net }) => net)).toEqual(['480.00', '1560.00', '1560.00']);
});

test('editing a position does not clear again, and editing a unit does', () => {
  let opened = 0;
  const counting = { open: (program) => (opened++, solver.open(program)) };
  const stored = memoryData([]);
  const runWith = (fleet, rtMw) => {
    const positions = [{ ...load('1'), rtMw }];
    runStudy(parseStudy(studyOf(fleet, { ...ON_FLEET, proposals: [PJM], positions })), stored, {
      solver: counting,
    });
    return opened;
  };
  const first = runWith(FULLY_SHORT, 1);
  expect(runWith(FULLY_SHORT, 2)).toBe(first);
  expect(runWith({ ...FULLY_SHORT, loadMw: 1460 }, 2)).toBeGreaterThan(first);
});

test('the shortcuts are measured against the pricing run', () => {
  // With a $100 offer on the margin the pricing run gives 2,100. Of the dispatch run's 10,100 the
  // ceiling leaves 4,000, and so does stripping the 4,000 that RTO SRMCP lost.
  const fleet = {
    ...FULLY_SHORT,
    units: [unit('base', 1000, 30), unit('peaker', 500, 100, { area: 'subzone' })],
  };
  const [{ saving, shortcuts }] = clearingOf(
    studyOf(fleet, { proposals: [PJM], positions: [load('1')] }),
  ).proposals;
  expect(saving).toBe(`${12 * 8000}.00`);
  for (const shortcut of shortcuts) {
    expect(shortcut).toMatchObject({ saving: `${12 * 6100}.00`, savingError: `-${12 * 1900}.00` });
    expect(shortcut.lmp.at(-1)).toMatchObject({
      market: 'rt',
      intervalsOff: 144,
      meanError: '1900.00',
    });
  }
  expect(shortcuts.map(({ repricing }) => repricing)).toEqual(['ceiling', 'strip']);
});

test('a book that cannot be settled does not hide the prices', () => {
  const cleared = clearingOf(studyOf(FULLY_SHORT, { positions: [load('NOWHERE')] }));
  expect(cleared.dispatchRun.rt[0].rto.lmp).toBe('12000.00');
  expect(cleared.warnings.join()).toContain('Unknown node "NOWHERE"');
});

test("on the synthetic storm PJM's proposal trips and releases in both markets, and dispatch is unchanged", () => {
  const [{ activations, pricingRun }] = clearingOf(FLEET_STUDY.study).proposals;
  expect(activations.map(({ market, end }) => [market, end !== null])).toEqual([
    ['rt', true],
    ['da', true],
  ]);
  expect(Math.max(...pricingRun.rt.map(({ rto }) => Number(rto.lmp)))).toBe(4000);

  const dispatchWith = (proposals) => {
    const [study, stored] = [parseStudy({ ...FLEET_STUDY.study, proposals }), memoryData([])];
    clearingReport(study, stored, { solver });
    const { clearing } = clearedMarket(study, stored, { solver });
    return pricingRun.rt.map(
      ({ start }) => intervalReport(clearing, 'rt', Date.parse(start)).units,
    );
  };
  expect(dispatchWith([PJM])).toEqual(dispatchWith([]));
});

const RAMP = [
  { upToMw: 242, rate: 0.1 },
  { upToMw: 300, rate: 3 },
];
const afternoon = { from: `${DAY}T14:00`, to: `${DAY}T16:00` };
const assigned = (change, rtMw = 1, rest = {}) =>
  studyOf(
    { units: [{ id: 'Ridge', mw: 240, ecoMax: 300, ramp: RAMP, ...change }] },
    {
      positions: [
        {
          id: 'spin',
          kind: 'reserve',
          product: 'synchronized',
          unit: 'Ridge',
          daMw: 0,
          rtMw,
          ...rest,
        },
      ],
    },
  );
const warningsOf = (study) => fleetWarnings(parseStudy(study), memoryData([]));

test("a reserve position is checked against its unit's capability", () => {
  expect(warningsOf(assigned({}))).toEqual([]);
  expect(warningsOf(assigned({}, { mw: 1, except: [{ ...afternoon, mw: 5 }] }))).toEqual([
    'The RT synchronized reserve of "spin" exceeds the capability of unit "Ridge" for 9% of the period, first at 10 Jan 2023 14:00: 5 MW against 1 MW.',
  ]);
  expect(warningsOf(assigned({}, 31, { product: 'secondary' }))).toEqual([]);
  expect(warningsOf(assigned({}, 1, { unit: 'Rigde' }))[0]).toContain('Did you mean "Ridge"?');
});

test('a signal is flagged outside its exception, and zeroes capability inside it', () => {
  const study = assigned({
    updates: [{ ...afternoon, incapable: true }],
    exceptions: [{ ...afternoon, to: `${DAY}T15:00` }],
  });
  expect(warningsOf(study)).toEqual([
    expect.stringContaining(
      'from 10 Jan 2023 15:00 to 10 Jan 2023 16:00 but holds no approved exception',
    ),
    expect.stringContaining('first at 10 Jan 2023 14:00: 1 MW against 0 MW'),
  ]);
});

test('capability follows the hourly ramp rates of each market', () => {
  const study = parseStudy(
    assigned({ updates: [{ ...afternoon, market: 'rt', ramp: [{ upToMw: 300, rate: 2 }] }] }),
  );
  const at = eastern.parse(afternoon.from);
  const [da, rt] = ['da', 'rt'].map((market) =>
    capabilityReport(study, memoryData([]), { unit: 'Ridge', market, at }),
  );
  expect(rt.hours.slice(13, 17).map(({ tenMinuteMw }) => tenMinuteMw)).toEqual([
    '1.000',
    '20.000',
    '20.000',
    '1.000',
  ]);
  expect([10, 20, 30].map((minute) => da.ramp.mwByMinute[minute])).toEqual([
    '241.000',
    '242.000',
    '272.000',
  ]);
});

test("an event's response feeds the shortfall charge, and the report carries the fleet's warnings", () => {
  const responseMw = [
    { minute: 5, mw: 0.5 },
    { minute: 10, mw: 1 },
    { minute: 15, mw: 5 },
  ];
  const study = assigned({}, 5, { events: [{ ...afternoon, responseMw }] });
  const { proposals, warnings } = report(study, [reserve('rt', DAY, runs([[24, 10]]))]);
  expect(proposals[0].positions[0].lines['reserve-shortfall']).toBe(`${4 * 10 * 24}.00`);
  expect(warnings).toContainEqual(expect.stringContaining('5 MW against 1 MW'));
});
