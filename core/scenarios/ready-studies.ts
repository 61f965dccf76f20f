import { NORMAL_PRICE } from '../report/cash.ts';
import type { ReadyStudy } from '../study/sample.ts';
import type { StudyInput } from '../study/schema.ts';
import type { ScenarioInput } from './schema.ts';

const NODE = 'PJM-RTO';

/** The examples name no date. This week has no holiday and no change of clocks. */
const PERIOD = { from: '2025-02-03', to: '2025-02-09' };

function scarcity(name: string, price: number): ScenarioInput {
  const step = { from: '2025-02-04T00:00', hours: 96, price };
  return { name, base: { flat: NORMAL_PRICE }, steps: [{ type: 'hold', ...step }] };
}

function example(name: string, positions: StudyInput['positions']): StudyInput {
  const first = scarcity('Four days at $5,700', 5700);
  return {
    version: 1,
    name,
    period: PERIOD,
    proposals: ['joint-2022', 'pjm-2021-8000-12h'],
    positions,
    scenarios: [
      first,
      scarcity('Four days at $3,700', 3700),
      scarcity('Four days at $12,000', 12_000),
    ],
    scenario: first.name,
    matrix: { history: false },
  };
}

/** The stakeholders' published examples of exposure. They need no imported prices. */
export const READY_STUDIES: readonly (ReadyStudy & { id: string })[] = [
  {
    id: 'unhedged-load',
    title: '200 MW of unhedged load',
    note: 'A year at $35.10 costs $61,495,200. That is spent in 2.25 days at $5,700, or 3.46 days at $3,700.',
    study: example('Published example: 200 MW of unhedged load', [
      { id: 'load', kind: 'load', node: NODE, daMw: 0, rtMw: 200 },
    ]),
  },
  {
    id: 'forward-sale',
    title: '500 MW sold forward, with no unit to cover it',
    note: 'The sale at $150 is worth $1.8M a day. Replacing it costs $68.4M a day at $5,700, or $44.4M at $3,700.',
    study: example('Published example: 500 MW sold forward', [
      { id: 'sale', kind: 'bilateral', node: NODE, side: 'sell', mw: 500, price: 150, index: 'rt' },
    ]),
  },
];
