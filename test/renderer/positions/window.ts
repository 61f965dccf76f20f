import { openWindow } from '../../support/browser.ts';
import { newDesk } from '../../support/cli.ts';
import { dataMinerCsv, lmp, runs } from '../../support/market.ts';
import { sheetIn } from '../sheet/driver.ts';

const NODES = [
  { node: '1', name: 'PJM-RTO' },
  { node: '51288', name: 'WESTERN HUB' },
  { node: '51287', name: 'WEST INT HUB' },
];

export const load = (id, daMw, rtMw = daMw) => ({ id, kind: 'load', node: 'PJM-RTO', daMw, rtMw });

/** The Positions screen of `study`, on whatever prices the desk has. */
export async function showPositions(context, desk, study, theme) {
  const window = await openWindow(context, desk, { study, screen: 'Positions', theme });
  const { page, savedStudy } = window;
  return {
    ...window,
    sheet: (label) => sheetIn(page, label),
    tab: (name) => page.getByRole('tab', { name }),
    positions: async () => (await savedStudy()).positions,
  };
}

/** The same, on two synthetic days at $20 day-ahead and $25 in real time. */
export function openPositions(context, study, { desk = newDesk(), theme } = {}) {
  const files = Object.entries({ da: 20, rt: 25 }).map(([market, price]) => {
    const all = NODES.map((node) => lmp(market, '2024-01-08', runs([[48, price]]), node));
    return desk.write(`${market}.csv`, dataMinerCsv(...all));
  });
  desk.json('import', ...files);
  const period = { from: '2024-01-08', to: '2024-01-09' };
  return showPositions(context, desk, { period, ...study }, theme);
}
