import { expect, test } from 'vitest';
import { newDesk } from '../../support/cli.ts';
import { loadCase, referencePath } from '../../support/reference.ts';

const CASES = [
  'two-settlement',
  'tripped-generator',
  'posting-lag',
  'elliott',
  'storms',
  'capacity-performance',
  'storms-full',
];

/** The fields that a case fixes. A zero line may be left out, and rows that start together may come in any order. */
function comparable({ id, status, activations = [], net, saving, positions }) {
  return {
    id,
    status,
    net,
    saving,
    activations: activations.map((a) => `${a.start} ${a.area} ${a.market} ${a.end}`).sort(),
    positions: positions?.map((position) => ({
      id: position.id,
      net: position.net,
      saving: position.saving,
      lines: Object.fromEntries(
        Object.entries(position.lines).filter(([, amount]) => amount !== '0.00'),
      ),
    })),
  };
}

test.for(CASES)('the reference case %s matches to the cent and the interval', (name, context) => {
  const desk = newDesk();
  const { studyFile, expected } = loadCase(context, desk, name);
  expect(desk.json('run', studyFile).proposals.map(comparable)).toEqual(
    expected.proposals.map(comparable),
  );
});

test("2019's statistics are within 3 cents of the Joint Stakeholders' table", (context) => {
  const desk = newDesk();
  desk.json('import', referencePath(context, 'data/pjm/rt_hrl_lmps_rto_2019.csv'));
  const { years } = desk.json('stats', '--node', 'pjm-rto', '--market', 'rt');
  // Published: 110.34, 39.48, 26.02 and 25.91.
  expect(years[0]).toMatchObject({
    year: 2019,
    highestDay: '110.32',
    highestWeek: '39.47',
    meanDay: '26.01',
    meanWeek: '25.90',
  });
});
