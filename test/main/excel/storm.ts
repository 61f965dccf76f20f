import { lmp, reserve } from '../../support/market.ts';

const FROM = '2024-11-01';
const HOURS = 5 * 24 + 1;

/** Uneven six-decimal prices, with a spike from the evening of 2 November through the clock change. */
function prices(minutes, calm, spike, seed) {
  return Array.from({ length: (HOURS * 60) / minutes }, (_, i) => {
    const hour = (i * minutes) / 60;
    const wobble = 1 + 0.6 * Math.sin(seed + i * 1.7);
    return Number(((hour >= 40 && hour < 76 ? spike : calm) * wobble).toFixed(6));
  });
}

function node(id, name, seed) {
  const rt = prices(5, 40, 5200, seed);
  return [
    lmp('rt', FROM, rt, { node: id, name, minutes: 5, energy: rt.map((price) => price - 3.25) }),
    lmp('da', FROM, prices(60, 38, 1500, seed), { node: id, name }),
  ];
}

/** Synthetic prices for five days, over which the clocks go back. */
export const STORM_PRICES = [
  ...node('1', 'RTO', 1),
  ...node('2', 'EAST', 2),
  reserve('rt', FROM, prices(5, 5, 9000, 3), { minutes: 5 }),
  reserve('da', FROM, prices(60, 4, 900, 4)),
  reserve('rt', FROM, prices(5, 2, 3000, 5), { minutes: 5, product: 'secondary' }),
];

const hedge = { node: 'EAST', side: 'buy', index: 'rt' };
const outage = { from: '2024-11-03T01:35-05:00', to: '2024-11-03T19:10', mw: 0 };

/** Every kind of position and line, and every kind of effect. A new object each time. */
export const stormStudy = () =>
  structuredClone({
    name: 'Synthetic storm',
    period: { from: '2024-11-02', to: '2024-11-05' },
    proposals: [
      { id: 'joint', base: 'joint-2022', set: { cap: 850 } },
      { id: 'ceiling', base: 'pjm-2021-8000-12h', set: { hours: 3 } },
      { id: 'strip', base: 'pjm-2021-8000-12h', set: { hours: 3, repricing: 'strip' } },
      { id: 'floored', base: 'aemo-cpt', set: { threshold: 400_000 } },
      { id: 'quiet', base: 'joint-2022', set: { dayTrigger: 90_000, weekTrigger: 90_000 } },
    ],
    positions: [
      {
        id: 'load',
        book: 'Retail',
        kind: 'load',
        node: 'EAST',
        daMw: 400.5,
        rtMw: { hourly: Array.from({ length: 24 }, (_, i) => 380 + 3.125 * i) },
      },
      {
        id: 'failed',
        book: 'Plants',
        kind: 'generator',
        node: 'RTO',
        daMw: 100,
        rtMw: { mw: 100, except: [outage] },
        cp: { ucapMw: 95, netCone: 247.26, chargesToDate: 12_000_000 },
      },
      {
        id: 'swap',
        book: 'Retail',
        kind: 'swap',
        ...hedge,
        mw: 120.25,
        price: 71.255,
        block: '7x8',
      },
      {
        id: 'peaker',
        book: 'Plants',
        kind: 'generator',
        node: 'EAST',
        daMw: 20,
        rtMw: 55.5,
        cost: 1400,
        cp: { ucapMw: 50, netCone: 247.26, excusedMw: 2 },
      },
      {
        id: 'uncapped',
        kind: 'swap',
        ...hedge,
        index: 'da',
        mw: { mw: 30, except: [outage] },
        price: 90,
        followsBreaker: false,
        to: '2024-11-04',
      },
      { id: 'physical', kind: 'bilateral', ...hedge, side: 'sell', mw: 25, price: 64.1 },
      { id: 'call', kind: 'option', ...hedge, type: 'call', mw: 15, strike: 5000, premium: 4.5 },
      {
        id: 'put',
        kind: 'option',
        ...hedge,
        index: 'da',
        side: 'sell',
        type: 'put',
        mw: 9,
        strike: 40,
        premium: 2,
      },
      {
        id: 'spin',
        kind: 'reserve',
        product: 'synchronized',
        daMw: 10,
        rtMw: 14,
        events: [{ from: '2024-11-03T09:00', to: '2024-11-03T09:20', responseMw: 6 }],
      },
      { id: 'share', kind: 'reserve', product: 'secondary', role: 'obligation', daMw: 0, rtMw: 7 },
    ],
    assessments: [
      {
        from: '2024-11-02T22:00',
        to: '2024-11-03T08:00',
        balancingRatio: 0.85,
        bonusRate: 200,
        marketCharges: 5000,
        marketBonusMw: 30,
      },
      { from: '2024-11-03T17:00', to: '2024-11-03T20:00', balancingRatio: 0.9123 },
    ],
    bonusPool: 'study',
    uplift: {
      blocks: [
        { mw: 4000, cost: 1100 },
        { mw: 1500, cost: 4500 },
      ],
      systemLoadMw: 135_000,
    },
    cash: { liquidity: 5_000_000 },
  });
