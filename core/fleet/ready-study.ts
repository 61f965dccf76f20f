import type { ReadyStudy } from '../study/sample.ts';
import { AREA_NODES } from './cleared-data.ts';
import { STORM_FLEET, STORM_PERIOD } from './synthetic.ts';

export const FLEET_STUDY: ReadyStudy = {
  title: 'Synthetic fleet and storm',
  note: "A made-up fleet clears through a storm in which PJM's proposal trips and releases.",
  study: {
    name: 'Synthetic fleet and storm',
    period: STORM_PERIOD,
    proposals: ['pjm-2021-8000-12h', 'pjm-2021-10000-10h', 'joint-2022'],
    positions: [
      { id: 'City load', kind: 'load', node: AREA_NODES.subzone.name, daMw: 180, rtMw: 200 },
      { id: 'Valley load', kind: 'load', node: AREA_NODES.rto.name, daMw: 100, rtMw: 110 },
      {
        id: 'Falls reserve',
        kind: 'reserve',
        product: 'synchronized',
        area: 'subzone',
        unit: 'Falls condenser',
        daMw: 40,
        rtMw: 40,
      },
    ],
    scenarios: [{ name: 'Fleet', base: 'fleet' }],
    scenario: 'Fleet',
    fleet: STORM_FLEET,
  },
};
