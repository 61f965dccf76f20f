import { writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { FLEET_STUDY } from '../../../core/fleet/ready-study.ts';
import { newDesk } from '../../support/cli.ts';
import { loadCase, referencePath } from '../../support/reference.ts';

function saved(desk, study, name = 'study.json') {
  writeFileSync(desk.path(name), JSON.stringify(study));
  return desk.path(name);
}

const outcomeOf = (desk, study, id) =>
  desk.json('run', saved(desk, study, 'alone.json')).proposals.find((each) => each.id === id);

describe('with no import', () => {
  test('an example runs as a matrix and a sensitivity table', () => {
    const desk = newDesk();
    expect(desk.json('example').examples.map(({ id }) => id)).toContain('unhedged-load');
    const file = saved(desk, JSON.parse(desk.cli('example', 'unhedged-load').stdout));
    expect(desk.cli('matrix', file).stdout).toMatch(
      /\[Scenario: .*Four days at \$3,700 +\$71,545,440\.00/s,
    );
    const { stdout } = desk.cli(
      'sensitivity',
      file,
      '--scenario',
      'Four days at $3,700',
      '--percent',
      '10',
    );
    expect(stdout).toContain('$51,110,000.00 [Scenario: Four days at $3,700]');
    expect(stdout).toMatch(/cap +\$850\/MWh +\$935\/MWh/);
  });

  test('a seed gives the same paths on any number of threads, and each can be run alone', () => {
    const desk = newDesk();
    const file = saved(desk, { ...desk.json('example', 'unhedged-load'), risk: { flat: 35 } });
    const risk = (...flags) => desk.json('risk', file, '--paths', '101', '--seed', '7', ...flags);
    const result = risk('--all-paths', '--threads', '1');
    expect(risk('--all-paths', '--threads', '3')).toEqual(result);
    const { path } = result.proposals[0].exceedance[0];
    expect(outcomeOf(desk, risk('--path', String(path)), 'joint-2022').net).toBe(
      result.paths[path - 1].nets[1],
    );
    expect(desk.cli('risk', file, '--paths', '100').stdout).toMatch(
      /100 random paths.*CVaR 99%.*Best swap/s,
    );
  });

  test('the matrix clears the fleet for a scenario that is not the selected one', () => {
    const desk = newDesk();
    const expected = desk
      .json('run', saved(desk, FLEET_STUDY.study))
      .proposals.map(({ net }) => net);
    const { rows } = desk.json(
      'matrix',
      saved(desk, { ...FLEET_STUDY.study, scenario: undefined }),
    );
    const row = rows.find(({ scenario }) => scenario === FLEET_STUDY.study.scenario);
    expect(row.cells.map(({ net }) => net)).toEqual(expected);
  });

  test('bad input is one clear message', () => {
    const desk = newDesk();
    const file = saved(desk, desk.json('example', 'forward-sale'));
    for (const [message, ...args] of [
      ['study.json: The study has no "sweep"', 'sweep', file],
      ['threads: Must be at least 1', 'risk', file, '--threads', '0'],
      ['There are only 2,000 paths.', 'risk', file, '--path', '2001'],
      ['There are no prices to scan.', 'events'],
      ['Did you mean "forward-sale"?', 'example', 'forward'],
    ]) {
      expect(desk.cli(...args)).toMatchObject({
        status: 2,
        stdout: '',
        stderr: expect.stringContaining(message),
      });
    }
  });
});

describe('on real prices', () => {
  test("a cell of a sweep of Elliott is the reference case's amount, and runs alone", (context) => {
    const desk = newDesk();
    const { study, expected } = loadCase(context, desk, 'elliott');
    const axis = (setting, values) => ({ proposal: 'joint-2022', setting, values });
    const file = saved(desk, {
      ...study,
      sweep: { x: axis('cap', [850, 1500]), y: axis('dayTrigger', [1000, 1234]) },
    });
    const { cells } = desk.json('sweep', file);
    expect(cells[0].map(({ saving }) => saving)).toEqual(
      expected.proposals.slice(1, 3).map(({ saving }) => saving),
    );
    expect(
      outcomeOf(desk, desk.json('sweep', file, '--cell', '1500,1234'), 'joint-2022'),
    ).toMatchObject(cells[1][1]);
  });

  test('aemo-cpt trips in Queensland when the real market did', (context) => {
    const desk = newDesk();
    const files = ['05', '06'].map((month) =>
      referencePath(context, 'data', 'aemo', `PRICE_AND_DEMAND_2022${month}_QLD1.csv`),
    );
    desk.json('import', ...files);
    const scan = ['events', '--proposal', 'aemo-cpt', '--time-zone', 'Australia/Brisbane'];
    const { events } = desk.json(...scan);
    const index = events.findIndex(({ kind }) => kind === 'trip');
    expect(events[index].at).toBe('2022-06-12T08:50:00Z');
    const opened = desk.json(...scan, '--event', String(index + 1));
    expect(outcomeOf(desk, opened, 'aemo-cpt').activations[0].start).toBe('2022-06-12T08:50:00Z');
  });

  test('Uri trips the joint package and ercot-epp, in Texas and moved to PJM', (context) => {
    const desk = newDesk();
    desk.json(
      'import',
      referencePath(context, 'data', 'eia', 'ercot_lmp_rt_15min_hubs_2021Q1.csv'),
    );
    const starts = (study) =>
      desk
        .json(
          'run',
          saved(desk, { proposals: ['joint-2022', 'ercot-epp'], gaps: 'skip', ...study }),
        )
        .proposals.slice(1)
        .map(({ activations }) => Date.parse(activations[0].start));
    const inTexas = starts({
      period: { from: '2021-02-10', to: '2021-02-22' },
      monitor: { rto: 'Hub average' },
    });
    expect(inTexas[0]).toBe(Date.parse('2021-02-13T15:30:00Z'));

    const [sourceFrom, from] = ['2021-02-11T00:00-06:00', '2025-01-20T00:00-05:00'];
    const steps = [{ type: 'transplant', source: 'Hub average', sourceFrom, from, hours: 240 }];
    const inPjm = starts({
      period: { from: '2025-01-20', to: '2025-01-29' },
      scenarios: [{ name: 'Uri in PJM', base: { flat: 35, minutes: 15 }, steps }],
      scenario: 'Uri in PJM',
    });
    expect(inPjm).toEqual(inTexas.map((at) => at + Date.parse(from) - Date.parse(sourceFrom)));
  });
});
