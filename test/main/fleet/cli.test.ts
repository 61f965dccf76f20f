import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { newDesk } from '../../support/cli.ts';

const UNIT = {
  mw: 240,
  ecoMax: 300,
  reserveMax: 300,
  ramp: [
    { upToMw: 242, rate: 0.1 },
    { upToMw: 300, rate: 3 },
  ],
};

test('capability gives the published figures, and opens no workspace', () => {
  const desk = newDesk();
  expect(desk.json('capability', desk.write('unit.json', UNIT))).toEqual({
    tenMinuteMw: '1.000',
    thirtyMinuteMw: '31.000',
  });
  expect(
    desk.cli('capability', desk.write('low.json', { ...UNIT, reserveMax: '260' })).stdout,
  ).toMatch(/next 20 minutes +19\.000/);
  expect(existsSync(desk.db)).toBe(false);

  const { status, stderr } = desk.cli(
    'capability',
    desk.write('bad.json', { ...UNIT, rampRate: 3 }),
  );
  expect(status).toBe(2);
  expect(stderr).toMatch(/^\S*bad\.json: rampRate: Unknown key "rampRate"\..*\n$/);
});

test('the example clears, and settles to the same saving under run', () => {
  const desk = newDesk();
  const study = desk.write('storm.json', desk.cli('fleet', 'example').stdout);
  const [cleared] = desk.json('fleet', 'clear', study).proposals;
  const settled = desk.json('run', study).proposals.find(({ id }) => id === cleared.id);
  expect(settled).toMatchObject({ status: 'tripped', saving: cleared.saving });
  expect(desk.cli('fleet', 'clear', study).stdout).toMatch(
    /11 Jan 2023 18:00 +8440\.000( +12000\.00){2} +10000\.00( +4000\.00){2} +2000\.00/,
  );
  expect(desk.cli('fleet', 'clear', study, '--at', '2023-01-11T18:02').stdout).toMatch(
    /Subzone synchronized +400\.000/,
  );
  expect(desk.cli('fleet', 'clear', study, '--at', '2024-01-01T00:00').status).toBe(2);
  expect(desk.cli('fleet', 'capability', study, '--unit', 'Falls condenser').stdout).toMatch(
    /condensing +0\.000 +50\.000 +40\.000/,
  );
});

test('imported units go into a study, and price its supply curve', () => {
  const desk = newDesk();
  const period = { from: '2023-01-10', to: '2023-01-10' };
  const study = desk.write('study.json', {
    period,
    fleet: { generationMw: 150, units: [{ id: 'A', area: 'subzone', ecoMax: 1 }] },
  });
  const before = readFileSync(study, 'utf8');
  expect(
    desk.cli(
      'fleet',
      'import',
      desk.write('bad.csv', 'Unit,Eco max,Offer\nA,100,x\n'),
      '--into',
      study,
    ).status,
  ).toBe(2);
  expect(readFileSync(study, 'utf8')).toBe(before);

  desk.json(
    'fleet',
    'import',
    desk.write('units.csv', 'Unit,Eco max,Offer\nA,100,20\nB,100,35.5\n'),
    '--into',
    study,
  );
  expect(JSON.parse(readFileSync(study, 'utf8')).fleet.units[0]).toMatchObject({
    area: 'subzone',
    ecoMax: '100',
  });
  expect(desk.json('fleet', 'supply-curve', study).hours[0]).toMatchObject({
    price: '35.50',
    unit: 'B',
  });
});
