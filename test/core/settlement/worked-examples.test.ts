import { describe, expect, test } from 'vitest';
import { lmp, report, reserve, runs } from '../../support/market.ts';

const DAY = '2024-06-03';
const period = { from: DAY, to: DAY };
const flat = (market, price, minutes = 60) =>
  lmp(market, DAY, runs([[24, price]], minutes), { minutes });
const oneHour = (mw) => ({ mw: 0, except: [{ from: `${DAY}T17:00`, to: `${DAY}T18:00`, mw }] });
const energy = (kind, daMw, rtMw, more = {}) => ({
  id: kind,
  kind,
  node: '1',
  daMw,
  rtMw,
  ...more,
});
const hedge = (kind, more) => ({
  id: kind,
  kind,
  node: '1',
  side: 'buy',
  mw: 10,
  index: 'rt',
  ...more,
});
const linesOf = (position, series) =>
  report({ period, positions: [position] }, series).proposals[0].positions[0].lines;
const invoked = [{ id: 'on', base: 'joint-2022', set: { invoke: ['2024-06-01T00:00'] } }];

describe("PJM's two-settlement examples", () => {
  const series = [flat('da', 20), flat('rt', 25, 5)];

  test.each([
    ['generator', 200, 205, '-4000.00', '-125.00'],
    ['generator', 200, 100, '-4000.00', '2500.00'],
    ['load', 100, 110, '2000.00', '250.00'],
    ['load', 100, 95, '2000.00', '-125.00'],
  ])('%s %i/%i', (kind, daMw, rtMw, da, balancing) => {
    expect(linesOf(energy(kind, oneHour(daMw), oneHour(rtMw)), series)).toEqual({
      'da-energy': da,
      'balancing-energy': balancing,
    });
  });

  test('a generator with its own load', () => {
    const positions = [
      energy('generator', oneHour(200), oneHour(100)),
      energy('load', oneHour(200), oneHour(205)),
    ];
    expect(report({ period, positions }, series).proposals[0].lines).toEqual({
      'balancing-energy': '2625.00',
    });
  });
});

describe("the Joint Stakeholders' examples", () => {
  test('200 MW unhedged at $35.10 costs $61,495,200 a year', () => {
    const study = {
      period: { from: '2023-01-01', to: '2023-12-31' },
      positions: [energy('load', 0, 200)],
    };
    expect(report(study, [lmp('rt', '2023-01-01', runs([[8760, 35.1]]))]).proposals[0].net).toBe(
      '61495200.00',
    );
  });

  test.each([
    [5700, '2.25'],
    [3700, '3.46'],
  ])('which is spent at $%i in %s days', (price, days) => {
    const { cash } = report({ period, positions: [energy('load', 0, 200)] }, [flat('rt', price)])
      .proposals[0];
    expect(cash).toMatchObject({ normalYearCost: '61495200.00', daysToSpendNormalYear: days });
  });

  test.each([
    [5700, '68400000.00'],
    [3700, '44400000.00'],
  ])('500 MW sold forward at $150 is replaced at $%i', (price, cost) => {
    expect(
      linesOf(hedge('bilateral', { side: 'sell', mw: 500, price: 150 }), [flat('rt', price)]),
    ).toEqual({
      'bilateral-energy': cost,
      'bilateral-contract': '-1800000.00',
    });
  });
});

describe('exactness', () => {
  test('a day is rounded once, half away from zero', () => {
    const prices = [lmp('rt', DAY, [0.03, 0.03, ...Array(286).fill(0)], { minutes: 5 })];
    expect(
      [energy('load', 0, 1), energy('generator', 0, 1)].map(
        (p) => linesOf(p, prices)['balancing-energy'],
      ),
    ).toEqual(['0.01', '-0.01']);
  });

  test('$12,000 on 150,000 MW is exact', () => {
    expect(linesOf(energy('load', 0, 150_000.001), [flat('rt', 12_000.000001, 5)])).toEqual({
      'balancing-energy': '43200000291.60',
    });
  });

  test('five-minute MW settle exactly on hourly prices', () => {
    const rtMw = { mw: 0, except: [{ from: `${DAY}T00:55`, to: `${DAY}T01:10`, mw: 12 }] };
    expect(
      linesOf(energy('load', 0, rtMw), [
        lmp(
          'rt',
          DAY,
          runs([
            [1, 100],
            [23, 7],
          ]),
        ),
      ]),
    ).toEqual({ 'balancing-energy': '114.00' });
  });
});

describe('MW values', () => {
  const costAtOneDollar = (rtMw, day = DAY, more = []) =>
    report({ period: { from: day, to: day }, positions: [energy('load', 0, rtMw)] }, [
      lmp('rt', day, runs([[25, 1]])),
      ...more,
    ]).proposals[0].net;

  test('the last matching exception wins', () => {
    const except = [
      { from: `${DAY}T00:00`, to: `${DAY}T10:00`, mw: 5 },
      { from: `${DAY}T08:00`, to: `${DAY}T12:00`, mw: 100 },
    ];
    expect(costAtOneDollar({ mw: 0, except })).toBe('440.00');
  });

  test('a daily shape follows the clock through the repeated hour', () => {
    expect(costAtOneDollar({ hourly: [0, 7, ...Array(22).fill(0)] }, '2024-11-03')).toBe('14.00');
  });

  test('an imported shape is scaled, and a gap in it is refused unless an exception covers it', () => {
    const shape = {
      ...lmp(
        'rt',
        DAY,
        runs([
          [23, 0.1],
          [1, null],
        ]),
        { node: 'AREA', name: 'AREA' },
      ),
      kind: 'mw',
    };
    const except = [{ from: `${DAY}T23:00`, to: '2024-06-04T00:00', mw: 1 }];
    expect(costAtOneDollar({ series: 'area', scale: 0.1, except }, DAY, [shape])).toBe('231.00');
    expect(() => costAtOneDollar({ series: 'area' }, DAY, [shape])).toThrow(
      /positions\[0\].rtMw: .*first at 3 Jun 2024 23:00/,
    );
  });
});

describe('hedges', () => {
  test('a swap settles in its block and dates only', () => {
    const swap = hedge('swap', { price: 30, block: '5x16', from: '2024-06-07', to: '2024-06-10' });
    const { proposals } = report({ period: { from: DAY, to: '2024-06-12' }, positions: [swap] }, [
      lmp('rt', DAY, runs([[240, 20]])),
    ]);
    expect(proposals[0].net).toBe('3200.00');
  });

  test("an option is exercised on the hour's mean, not on each five minutes", () => {
    const prices = [
      lmp(
        'rt',
        DAY,
        runs(
          [
            [0.5, 300],
            [0.5, 0],
            [0.5, 150],
            [22.5, 0],
          ],
          5,
        ),
        { minutes: 5 },
      ),
    ];
    const option = (type, side) =>
      linesOf(hedge('option', { type, side, strike: 100, premium: 2 }), prices);
    expect(option('call', 'buy')).toEqual({
      'option-payoff': '-500.00',
      'option-premium': '480.00',
    });
    expect(option('put', 'sell')).toEqual({
      'option-payoff': '22250.00',
      'option-premium': '-480.00',
    });
  });

  test('a call struck above the cap stops paying, unless it settles on uncapped prices', () => {
    const call = (id, followsBreaker) =>
      hedge('option', { id, type: 'call', strike: 900, premium: 0, followsBreaker });
    const { proposals } = report(
      { period, proposals: invoked, positions: [call('a', true), call('b', false)] },
      [flat('rt', 950)],
    );
    expect(proposals[1].positions.map(({ net }) => net)).toEqual(['0.00', '-12000.00']);
  });
});

describe('reserves', () => {
  const prices = (product, da, rt, area = 'rto') => [
    reserve('da', DAY, runs([[24, da]]), { product, area }),
    reserve('rt', DAY, runs([[24, rt]]), { product, area }),
  ];
  const position = (more) => ({
    id: 'r',
    kind: 'reserve',
    product: 'synchronized',
    daMw: 10,
    rtMw: 12,
    ...more,
  });

  test.each(['synchronized', 'non-synchronized', 'secondary'])(
    '%s settles in DA and in balancing; an obligation is the opposite',
    (product) => {
      expect(linesOf(position({ product }), prices(product, 5, 8))).toEqual({
        'da-reserve': '-1200.00',
        'balancing-reserve': '-384.00',
      });
      expect(linesOf(position({ product, role: 'obligation' }), prices(product, 5, 8))).toEqual({
        'da-reserve': '1200.00',
        'balancing-reserve': '384.00',
      });
    },
  );

  test.each([
    { to: '10:20', responseMw: 7, charge: '920.00' },
    {
      to: '10:20',
      responseMw: [
        { minute: 6, mw: 2 },
        { minute: 10, mw: 7 },
        { minute: 15, mw: 12 },
      ],
      charge: '920.00',
    },
    {
      to: '10:07',
      responseMw: [
        { minute: 6, mw: 2 },
        { minute: 10, mw: 7 },
      ],
      charge: '1680.00',
    },
    { to: '10:20', responseMw: 15, charge: undefined },
  ])(
    'a shortfall is charged over the whole day, up to each assignment: $charge',
    ({ to, responseMw, charge }) => {
      const rtMw = { mw: 12, except: [{ from: `${DAY}T00:00`, to: `${DAY}T05:00`, mw: 4 }] };
      const events = [{ from: `${DAY}T10:00`, to: `${DAY}T${to}`, responseMw }];
      const shortfall = linesOf(position({ rtMw, events }), prices('synchronized', 5, 8))[
        'reserve-shortfall'
      ];
      expect(shortfall).toBe(charge);
    },
  );

  test("PJM's proposal reprices reserves; the Joint package does not", () => {
    const series = [
      flat('rt', 5000),
      ...prices('synchronized', 0, 6000),
      ...prices('synchronized', 0, 10_000, 'subzone'),
      ...prices('secondary', 0, 2000),
    ];
    const positions = [
      position({ area: 'subzone', daMw: 0, rtMw: 1 }),
      position({ id: 's', product: 'secondary', daMw: 0, rtMw: 1 }),
    ];
    const { proposals } = report(
      { period, proposals: ['pjm-2021-8000-12h', 'joint-2022'], positions },
      series,
    );
    expect(proposals[1].positions.map(({ saving }) => saving)).toEqual(['-96000.00', '-24000.00']);
    expect(proposals[2]).toMatchObject({ status: 'tripped', saving: '0.00' });
  });
});

describe('uplift', () => {
  test.each([
    { name: 'a DA loss', da: 80, rt: 80, daMw: 10, rtMw: 10, credit: '-4800.00' },
    { name: 'extra RT output below cost', da: 100, rt: 70, daMw: 10, rtMw: 15, credit: '-3600.00' },
    {
      name: 'a RT loss that DA profit covers',
      da: 120,
      rt: 70,
      daMw: 10,
      rtMw: 15,
      credit: undefined,
    },
    { name: 'MW that did not run', da: 80, rt: 5000, daMw: 10, rtMw: 0, credit: undefined },
  ])('make-whole for $name', ({ da, rt, daMw, rtMw, credit }) => {
    expect(
      linesOf(energy('generator', daMw, rtMw, { cost: 100 }), [flat('da', da), flat('rt', rt)])[
        'make-whole'
      ],
    ).toBe(credit);
  });

  const blocks = [800, 900, 950, 2000].map((cost) => ({ mw: 3000, cost }));
  const study = { period, proposals: invoked, positions: [energy('load', 90, 100)] };
  const series = [flat('da', 900), flat('rt', 950, 5)];

  test('load pays for the blocks between the capped and the uncapped price, each once', () => {
    const { proposals, warnings } = report(
      { ...study, uplift: { blocks, systemLoadMw: 90_000 } },
      series,
    );
    // DA: 3,000 × $50 ÷ 90,000 on 90 MW. RT: 3,000 × $100 ÷ 90,000 on 100 MW. Each for 24 hours.
    expect(proposals.map(({ lines }) => lines['uplift-charge'])).toEqual([undefined, '11600.00']);
    expect(warnings.join()).not.toMatch('upper bound');
  });

  test("without the inputs, a load's saving is called an upper bound", () => {
    expect(report(study, series).warnings.join()).toMatch('upper bound');
  });
});
