import { expect, test } from 'vitest';
import { parseCents, sumCents } from '../../../core/money/units.ts';
import { syntheticStorm } from '../../../core/prices/synthetic-storm.ts';
import { buildReport } from '../../../core/report/report.ts';
import { parseStudy } from '../../../core/study/parse.ts';
import { runStudy } from '../../../core/study/run.ts';
import { SAMPLE_STUDY } from '../../../core/study/sample.ts';
import { flowsOf, OUTSIDE } from '../../../renderer/exposure/flows.ts';
import { ranked } from '../../../renderer/exposure/results.ts';
import { waterfallSteps } from '../../../renderer/exposure/waterfall.ts';

const report = buildReport(runStudy(parseStudy(SAMPLE_STUDY.study), syntheticStorm()));
const [statusQuo, joint] = report.proposals;
const party = (name, lineSavings) => ({ name, keys: { position: name }, lineSavings });

test("the waterfall's steps lead from one net to the other, to the cent", () => {
  const steps = waterfallSteps(statusQuo, joint, () => '');
  expect(steps.length).toBe(Object.keys(joint.lineSavings).length + 2);
  expect(steps[1].from).toBe(parseCents(statusQuo.net));
  expect(steps.at(-2).to).toBe(parseCents(joint.net));
});

test('what parties do not pass to each other comes from outside', () => {
  const flows = flowsOf([party('load', { swap: '10.00' }), party('unit', { swap: '-4.00' })]);
  expect(flows.map((flow) => [flow.party.name, flow.saving])).toEqual([
    ['load', 1000n],
    ['unit', -400n],
    [OUTSIDE.name, -600n],
  ]);
});

test('the smallest of many parties are drawn as one, and no money is lost', () => {
  const flows = flowsOf(
    Array.from({ length: 20 }, (_, i) => party(`p${i}`, { swap: `${i + 1}.00` })),
  );
  expect(flows.at(-2)).toMatchObject({ party: { name: '13 others' }, saving: 9100n });
  expect(sumCents(flows.map(({ saving }) => saving))).toBe(0n);
});

test('a proposal that costs the book ranks below the status quo, and one with no amounts last', () => {
  const proposals = [
    { id: 'status-quo', status: 'baseline', saving: '0.00' },
    { id: 'blind', status: 'not-evaluable' },
    { id: 'costly', status: 'tripped', saving: '-0.01' },
    { id: 'missed', status: 'not-tripped', saving: '0.00', closest: { percent: '50.0' } },
    { id: 'best', status: 'tripped', saving: '9.00' },
  ];
  expect(ranked({ proposals }).map(({ id }) => id)).toEqual([
    'best',
    'missed',
    'status-quo',
    'costly',
    'blind',
  ]);
});
