import { SYNTHETIC_EAST, SYNTHETIC_RTO } from '../prices/synthetic-storm.ts';
import type { StudyInput } from './schema.ts';

export interface ReadyStudy {
  title: string;
  note: string;
  study: StudyInput;
}

const [LSE, GENERATOR] = ['Retail load', 'Generation'];

/** The study that first launch offers. */
export const SAMPLE_STUDY: ReadyStudy = {
  title: 'Synthetic winter storm',
  note: 'A hedged load and two generators, on generated prices that trip both families of proposals.',
  study: {
    version: 1,
    name: 'Synthetic winter storm',
    prices: 'synthetic',
    period: { from: '2030-01-15', to: '2030-01-30' },
    monitor: { rto: SYNTHETIC_RTO },
    proposals: ['joint-2022', 'pjm-2021-8000-12h', 'pjm-2021-8000-18h'],
    positions: [
      { id: 'City load', book: LSE, kind: 'load', node: SYNTHETIC_EAST, daMw: 400, rtMw: 460 },
      {
        id: 'Winter swap',
        book: LSE,
        kind: 'swap',
        node: SYNTHETIC_EAST,
        side: 'buy',
        mw: 300,
        price: 62,
        index: 'da',
      },
      {
        id: 'Peak call',
        book: LSE,
        kind: 'option',
        node: SYNTHETIC_RTO,
        side: 'buy',
        type: 'call',
        mw: 25,
        strike: 1000,
        premium: 6,
        index: 'rt',
        block: '5x16',
      },
      {
        id: 'Frozen unit',
        book: GENERATOR,
        kind: 'generator',
        node: SYNTHETIC_RTO,
        daMw: 100,
        rtMw: { mw: 100, except: [{ from: '2030-01-18T05:00', to: '2030-01-19T18:00', mw: 0 }] },
        cp: { ucapMw: 95, netCone: 247.26 },
      },
      {
        id: 'Oil peaker',
        book: GENERATOR,
        kind: 'generator',
        node: SYNTHETIC_EAST,
        daMw: 0,
        cost: 1100,
        rtMw: { mw: 0, except: [{ from: '2030-01-18T04:00', to: '2030-01-19T22:00', mw: 40 }] },
        cp: { ucapMw: 36, netCone: 247.26 },
      },
    ],
    assessments: [
      { from: '2030-01-18T06:00', to: '2030-01-18T22:00', balancingRatio: 0.85, bonusRate: 200 },
    ],
    uplift: {
      blocks: [
        { mw: 4000, cost: 1100 },
        { mw: 1500, cost: 1800 },
      ],
      systemLoadMw: 135_000,
    },
    cash: { liquidity: 25_000_000 },
  },
};
