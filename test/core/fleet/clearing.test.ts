import { expect, test } from 'vitest';
import { clearingBasis } from '../../../core/fleet/clearing-basis.ts';
import { clear, DAY, firstHour, FULLY_SHORT, unit } from './support.ts';

const sync = (mw, rest = {}) => [{ service: 'synchronized', mw, ...rest }];

test('a fully short system gives $10,000 and $12,000, and $2,000 and $4,000 with the breaker', () => {
  const { rto, subzone, breaker } = firstHour(FULLY_SHORT);
  expect(subzone).toEqual({
    lmp: '12000.00',
    synchronized: '10000.00',
    'non-synchronized': '6000.00',
    secondary: '2000.00',
  });
  expect([rto.lmp, rto.synchronized]).toEqual(['12000.00', '6000.00']);
  const capped = {
    lmp: '4000.00',
    synchronized: '2000.00',
    'non-synchronized': '0.00',
    secondary: '0.00',
  };
  expect(breaker).toEqual({ rto: capped, subzone: capped });
});

test('the design in force caps energy at $3,700, with the transmission penalty on top', () => {
  const inForce = { ...FULLY_SHORT, design: 'in-force' };
  expect(firstHour(inForce).subzone).toMatchObject({ lmp: '3700.00', synchronized: '4250.00' });
  const { rto, subzone, overLimitKw } = firstHour({
    ...inForce,
    units: [unit('base', 1000, 2000), unit('peaker', 500, 30, { area: 'subzone' })],
    subzone: { loadMw: 700, importLimitMw: 100 },
  });
  expect([rto.lmp, subzone.lmp, overLimitKw]).toEqual(['3700.00', '5700.00', 100_000]);
});

test.for([
  [100, '850.00'],
  [50, '850.00'],
  [49.999, '300.00'],
])('with 50 MW to spare, a requirement of %d MW clears at $%s', ([mw, price]) => {
  const fleet = { loadMw: 950, units: [unit('a', 1000, 30)], requirements: sync(mw) };
  expect(firstHour(fleet).rto.synchronized).toBe(price);
});

test('an edited curve replaces the preset, and may not rise', () => {
  const fleet = { loadMw: 950, units: [unit('a', 1000, 30)] };
  const curve = (price) =>
    sync(10, {
      penalty: 500,
      steps: [
        { mw: 20, price: 200 },
        { mw: 60, price },
      ],
    });
  expect(firstHour({ ...fleet, requirements: curve(75) }).rto).toMatchObject({
    lmp: '105.00',
    synchronized: '75.00',
  });
  expect(() => clear({ ...fleet, requirements: curve(250) })).toThrow(
    'fleet.requirements[0].steps[1].price: A demand curve cannot rise: step 2 pays $250, after $200.',
  );
});

test('at the end of a block the price is the next offer', () => {
  const units = [unit('a', 100, 20), unit('b', 100, 35.123456)];
  const priceAt = (loadMw) => firstHour({ loadMw, units }).rto.lmp;
  expect([0, 99.999, 100].map(priceAt)).toEqual(['20.00', '20.00', '35.123456']);
});

test('reserves are priced at the energy margin that they give up', () => {
  const units = [unit('cheap', 100, 20), unit('dear', 100, 50, { rate: 1 })];
  const { rto, awards } = firstHour({ design: '2020', loadMw: 120, units, requirements: sync(25) });
  expect([rto.lmp, rto.synchronized]).toEqual(['50.00', '30.00']);
  expect(awards.map(({ energyKw, tenMinuteKw }) => [energyKw, tenMinuteKw])).toEqual([
    [85_000, 15_000],
    [35_000, 10_000],
  ]);
});

test('an offline unit serves the primary requirement, and a condenser the synchronized one', () => {
  const requirements = [...sync(30), { service: 'primary', mw: 30 }];
  const pricesWith = (idle) =>
    firstHour({
      design: '2020',
      loadMw: 100,
      requirements,
      units: [unit('a', 100, 20), unit('b', 50, 90, idle)],
    }).rto;
  expect(pricesWith({ status: 'offline', startMinutes: 5 })).toMatchObject({
    synchronized: '2000.00',
    'non-synchronized': '0.00',
  });
  expect(pricesWith({ condenseMinutes: 5 }).synchronized).toBe('0.00');
});

test('a reserve award holds at the awarded output', () => {
  const ramp = [
    { upToMw: 240, rate: 5 },
    { upToMw: 242, rate: 0.1 },
    { upToMw: 300, rate: 3 },
  ];
  const awardAt = (loadMw, reserveMax) =>
    firstHour({
      loadMw,
      units: [unit('a', 300, 20, { ramp, reserveMax })],
      requirements: [...sync(500), { service: 'thirty-minute', mw: 500 }],
    }).awards[0];
  expect(awardAt(240, 300)).toEqual({
    energyKw: 240_000,
    tenMinuteKw: 1000,
    thirtyMinuteKw: 31_000,
  });
  expect(awardAt(240, 260)).toEqual({
    energyKw: 240_000,
    tenMinuteKw: 1000,
    thirtyMinuteKw: 19_000,
  });
  expect(awardAt(280, 260)).toEqual({ energyKw: 280_000, tenMinuteKw: 0, thirtyMinuteKw: 0 });
});

// The top 10 MW take five minutes, and the other five are spent below 290 MW.
test.for([
  [4, 30_000],
  [0.1, 10_500],
])('at %d MW/min a unit backs down by just what it can regain', ([rate, kw]) => {
  const ramp = [
    { upToMw: 290, rate },
    { upToMw: 300, rate: 2 },
  ];
  const units = [unit('cheap', 300, 20, { ramp }), unit('dear', 300, 50, { rate: 0 })];
  const [award] = firstHour({ loadMw: 400, units, requirements: sync(500) }).awards;
  expect(award).toMatchObject({ energyKw: 300_000 - kw, tenMinuteKw: kw });
});

test('offers above $2,000 run in merit order, and do not set the price', () => {
  const fleet = {
    loadMw: 150,
    units: [unit('a', 100, 20), unit('b', 100, 5000), unit('c', 100, 2500)],
  };
  const { rto, awards } = firstHour(fleet);
  expect(rto.lmp).toBe('2000.00');
  expect(awards.map(({ energyKw }) => energyKw)).toEqual([100_000, 0, 50_000]);
  expect(clearingBasis(clear(fleet)).warnings).toEqual([
    expect.stringMatching(/above \$2,000 .* at most 50 MW/),
  ]);
});

test('load that cannot be served is reported, at the highest price', () => {
  const fleet = { ...FULLY_SHORT, loadMw: 1600 };
  const { rto, subzone, breaker, unservedKw } = firstHour(fleet);
  expect([unservedKw, rto.lmp, subzone.synchronized, breaker.rto.lmp]).toEqual([
    100_000,
    '12000.00',
    '10000.00',
    '4000.00',
  ]);
  expect(clearingBasis(clear(fleet)).warnings[0]).toContain(
    'cannot serve all load in 24 DA intervals',
  );
});

test('self-scheduled MW run whatever the price, and a directed-off unit does not run', () => {
  const units = [
    unit('self', 100, 90, { status: 'self-scheduled', selfScheduledMw: 60 }),
    unit('off', 100, 1, { status: 'directed-off' }),
    unit('a', 100, 20),
  ];
  const { rto, awards } = firstHour({ loadMw: 100, units });
  expect([rto.lmp, ...awards.map(({ energyKw }) => energyKw)]).toEqual([
    '20.00',
    60_000,
    0,
    40_000,
  ]);
});

test('an infeasible hour is named', () => {
  const loadMw = { mw: 90, except: [{ from: `${DAY}T03:00`, to: `${DAY}T04:00`, mw: 40 }] };
  expect(() => clear({ loadMw, units: [unit('a', 100, 20, { ecoMin: 50 })] })).toThrow(
    'No dispatch is feasible in DA at 10 Jan 2023 03:00: the running units must make at least 50 MW, but load is 40 MW.',
  );
});

test.for([
  [{ loadMw: undefined }, 'fleet.loadMw: Required'],
  [{ subzone: { importLimitMw: 5 } }, 'fleet.subzone.loadMw: Required'],
  [{ subzone: { loadMw: 60 } }, "the subzone's load (60 MW) is above the RTO's (50 MW)"],
  [{ units: [unit('a', 9, 1), unit('a', 9, 1)] }, 'fleet.units[1].id: Another unit is also "a".'],
  [{ minutes: 10 }, 'Must be 5, 15, 30 or 60.'],
])('refuses %j', ([change, message]) => {
  expect(() => clear({ loadMw: 50, units: [unit('a', 100, 20)], ...change })).toThrow(message);
});

const update = { from: `${DAY}T14:00`, to: `${DAY}T17:00`, offer: [{ upToMw: 100, price: 70 }] };
const updated = (...updates) => clear({ loadMw: 50, units: [unit('a', 100, 20, { updates })] });
const lmps = ({ intervals }) => intervals.slice(13, 18).map(({ prices }) => prices.rto.lmp / 1e6);

test.for([`${DAY}T12:55`, '2023-01-09T18:30'])(
  'an intraday update sent at %s changes RT only',
  (submitted) => {
    const { runs } = updated({ ...update, submitted });
    expect([lmps(runs.da), lmps(runs.rt)]).toEqual([
      [20, 20, 20, 20, 20],
      [20, 70, 70, 70, 20],
    ]);
  },
);

test('the last update to set a value wins, market by market', () => {
  const later = { from: `${DAY}T16:00`, market: 'da', offer: [{ upToMw: 100, price: 45 }] };
  const { runs } = updated(update, later);
  expect([lmps(runs.da), lmps(runs.rt)]).toEqual([
    [20, 70, 70, 45, 45],
    [20, 70, 70, 70, 20],
  ]);
});

test.for([
  [
    { submitted: `${DAY}T12:56` },
    'submitted: Too late: the deadline for the hour from 10 Jan 2023 14:00 was 10 Jan 2023 12:55',
  ],
  [{ submitted: '2023-01-09T18:29' }, 'open at 9 Jan 2023 18:30'],
  [{ submitted: `${DAY}T09:00`, to: '2023-01-11T02:00' }, 'open at 10 Jan 2023 18:30'],
  [{ submitted: `${DAY}T09:00`, from: `${DAY}T14:30` }, 'starts and ends on the hour'],
  [{ submitted: `${DAY}T09:00`, market: 'da' }, 'cannot change the DA market'],
  [{ ecoMin: 150 }, 'fleet.units[0].updates[0].ecoMin: 150 MW is above Economic Maximum'],
])('refuses the update %j', ([change, message]) => {
  expect(() => updated({ ...update, ...change })).toThrow(message);
});
