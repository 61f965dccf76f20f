import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { memoryData } from '../../../core/prices/memory-data.ts';
import { syntheticStorm } from '../../../core/prices/synthetic-storm.ts';
import { buildReport } from '../../../core/report/report.ts';
import { runMatrix } from '../../../core/scenarios/matrix.ts';
import { runSensitivity, variantStudy } from '../../../core/scenarios/sensitivity.ts';
import { settingsOf } from '../../../core/scenarios/settings.ts';
import { cellStudy, runSweep } from '../../../core/scenarios/sweep.ts';
import { parseStudy } from '../../../core/study/parse.ts';
import { runStudy } from '../../../core/study/run.ts';
import { SAMPLE_STUDY } from '../../../core/study/sample.ts';

const NOTHING = memoryData([]);
const storm = (name, price) => ({
  name,
  base: { flat: 0, minutes: 60 },
  steps: [{ type: 'hold', from: '2025-02-04T00:00', hours: 24, price }],
});
/** At $6,000 the joint package trips after 4 hours, and takes $5,150 off each of the other 20. */
const studyWith = (more) =>
  parseStudy({
    period: { from: '2025-02-03', to: '2025-02-06' },
    proposals: ['joint-2022', 'pjm-2021-8000-12h'],
    positions: [
      { id: 'load', kind: 'load', node: '1', daMw: 0, rtMw: 10 },
      { id: 'swap', kind: 'swap', node: '1', side: 'buy', mw: 0, price: 0, index: 'rt' },
    ],
    scenarios: [storm('Severe', 6000), storm('Extreme', 12_000), storm('Mild', 900)],
    scenario: 'Severe',
    ...more,
  });

/** What `run` gives for a study that has been through a file. */
function settledAlone(study, stored, id) {
  const { proposals } = buildReport(
    runStudy(parseStudy(JSON.parse(JSON.stringify(study))), stored),
  );
  const { status, net, saving } = proposals.find((proposal) => proposal.id === id);
  return { status, net, saving };
}

describe('the matrix', () => {
  test("gives each proposal's worst case, and says why a row is left out", () => {
    const { rows, proposals, warnings } = runMatrix(studyWith({}), NOTHING);
    expect(rows.map(({ name, cells }) => [name, ...cells.map(({ net }) => net)])).toEqual([
      ['History'],
      ['Severe', '1440000.00', '410000.00', '1440000.00'],
      ['Extreme', '2880000.00', '427000.00', '1920000.00'],
      ['Mild', '216000.00', '216000.00', '216000.00'],
    ]);
    expect(proposals[1]).toMatchObject({
      worstCase: { row: 'Extreme', net: '427000.00' },
      leastSaving: { row: 'Mild', saving: '0.00' },
    });
    expect(warnings[0]).toContain('History is left out: Unknown node "1"');
  });

  test('refuses an unknown scenario, and a study of which no row can be run', () => {
    expect(() => runMatrix(studyWith({ matrix: { scenarios: ['Mile'] } }), NOTHING)).toThrow(
      'Did you mean "Mild"?',
    );
    expect(() => runMatrix(studyWith({ matrix: { scenarios: [] } }), NOTHING)).toThrow(
      'Unknown node',
    );
  });
});

describe('a sweep', () => {
  const hedge = { position: 'swap', setting: 'mw', values: [0, 8, 16] };
  const length = { scenario: 'Severe', setting: 'steps[0].hours', from: 3, to: 24, count: 2 };
  const cap = { proposal: 'joint-2022', setting: 'cap', from: 0, to: 1000, count: 101 };

  test('of hedge MW by storm length breaks even where the book is flat', () => {
    const { cells, breakEven, labels } = runSweep(
      studyWith({ sweep: { x: hedge, y: length } }),
      NOTHING,
    );
    expect(cells.map((row) => row.map(({ saving }) => saving))).toEqual([
      ['0.00', '0.00', '0.00'],
      ['1030000.00', '206000.00', '-618000.00'],
    ]);
    expect(cells[0][0].status).toBe('not-tripped');
    expect(breakEven.points).toContainEqual({ x: '10', y: '24' });
    expect(labels).toEqual(['Scenario: Severe']);
  });

  test('of one setting can measure the net against a budget', () => {
    const x = { position: 'load', setting: 'size', values: [50, 200] };
    const sweep = { x, proposal: 'status-quo', measure: 'net', breakEven: 1_440_000 };
    const { cells, breakEven } = runSweep(studyWith({ sweep }), NOTHING);
    expect(cells[0].map(({ net }) => net)).toEqual(['720000.00', '2880000.00']);
    expect(breakEven.points).toEqual([{ x: '100' }]);
  });

  test('gives each cell the cents that it has as a study of its own', async () => {
    const stored = syntheticStorm();
    const steps = [
      { type: 'scale', from: '2030-01-18T00:00', hours: 30, factor: 0.9 },
      { type: 'load', from: '2030-01-18T00:00', hours: 30, percent: 7 },
    ];
    const period = { from: '2030-01-17', to: '2030-01-20' };
    const base = parseStudy({
      ...SAMPLE_STUDY.study,
      period,
      proposals: ['joint-2022'],
      scenarios: [{ name: 'S', steps }],
      scenario: 'S',
    });
    const axes = settingsOf(base)
      .filter(({ choices }) => !choices)
      .map(({ proposal, position, scenario, setting, value, whole }) => {
        const values = [value, whole ? '2' : (Number(value) * 0.77).toFixed(2)];
        return { proposal, position, scenario, setting, values };
      });
    await fc.assert(
      fc.property(fc.shuffledSubarray(axes, { minLength: 2, maxLength: 2 }), ([x, y]) => {
        const study = parseStudy({ ...base, sweep: { x, y } });
        const result = runSweep(study, stored);
        const alone = result.y.values.map((up) =>
          result.x.values.map((across) =>
            settledAlone(cellStudy(study, { x: across, y: up }), stored, 'joint-2022'),
          ),
        );
        expect(result.cells).toEqual(alone);
      }),
      { seed: 6, numRuns: 12 },
    );
  });

  test('stops when it is cancelled', () => {
    const onProgress = (share) => {
      if (share > 0.5) throw new Error('Cancelled');
    };
    expect(() => runSweep(studyWith({ sweep: { x: cap } }), NOTHING, { onProgress })).toThrow(
      'Cancelled',
    );
  });

  test.each([
    [undefined, 'The study has no "sweep"'],
    [
      { x: { ...cap, setting: 'caps' } },
      'sweep.x.setting: Unknown setting "caps". Did you mean "cap"?',
    ],
    [{ x: { ...hedge, position: 'swop' } }, 'sweep.x.position: Unknown position "swop"'],
    [{ x: { ...hedge, proposal: 'joint-2022' } }, 'Give only one of'],
    [{ x: { ...length, scenario: 'Mild' } }, 'does not run on "Mild"'],
    [{ x: { ...cap, setting: 'coupling' } }, 'Only a number can be swept'],
    [{ x: { ...cap, to: undefined } }, 'sweep.x.to: Give "from" and "to"'],
    [{ x: cap, y: cap }, 'The other axis varies this setting too'],
    [{ x: cap, y: { ...length, count: 100 } }, '10,100 cells are over the limit of 10,000'],
    [
      { x: hedge, y: { ...cap, from: -10 } },
      'sweep.y: With Joint package: cap -$10/MWh: Cannot be negative',
    ],
    [{ x: cap, proposal: 'pjm-2021-8000-12h' }, 'on which this has no effect'],
    [{ x: hedge, proposal: 'status-quo' }, 'The status quo has no saving'],
  ])('refuses what it cannot do (%#)', (sweep, message) => {
    expect(() => runSweep(studyWith({ sweep }), NOTHING)).toThrow(message);
  });
});

describe('sensitivity', () => {
  test('moves one setting at a time, the largest effect first', () => {
    const { amount, rows } = runSensitivity(studyWith({}), NOTHING);
    const trialsOf = (name) =>
      rows
        .find(({ setting }) => setting === name)
        .trials.map(({ value, change }) => [value, change]);
    expect(amount).toBe('1030000.00');
    expect(rows[0].setting).toBe('steps[0].price');
    expect(trialsOf('cap')).toEqual([
      ['637.5', '42500.00'],
      ['1062.5', '-42500.00'],
    ]);
    expect(trialsOf('inclusive')).toEqual([['false', '-51500.00']]);
    expect(trialsOf('businessDays').map(([value]) => value)).toEqual(['4', '6']);
  });

  test("takes the user's own ranges, and each trial settles alone to the same cents", () => {
    const ranges = [{ position: 'load', setting: 'rtMw', low: 1, high: 30 }];
    const study = studyWith({ sensitivity: { measure: 'net', ranges } });
    const { rows } = runSensitivity(study, NOTHING);
    expect(rows[0]).toMatchObject({
      position: 'load',
      trials: [{ amount: '41000.00' }, { amount: '1230000.00' }],
    });
    for (const row of rows) {
      for (const { value, amount } of row.trials) {
        expect(settledAlone(variantStudy(study, row, value), NOTHING, 'joint-2022').net).toBe(
          amount,
        );
      }
    }
  });

  test("reaches the parts of a rule of the user's own", () => {
    const rule = {
      triggers: [{ type: 'hours-above', level: 5000, hours: 12 }],
      effect: { type: 'cap', cap: 2000 },
      release: { type: 'fixed', hours: 48 },
    };
    const { rows } = runSensitivity(studyWith({ proposals: [{ id: 'own', rule }] }), NOTHING);
    const { trials } = rows.find(({ setting }) => setting === 'triggers[0].hours');
    expect(trials.map(({ amount }) => amount)).toEqual(['600000.00', '360000.00']);
  });
});
