import { buildSeries } from '../../core/prices/series.ts';
import { dayFrom } from '../../core/time/day.ts';
import { HOUR_MS } from '../../core/time/instant.ts';
import { PJM_ZONE, Zone } from '../../core/time/zone.ts';

export const zone = Zone.named(PJM_ZONE);
export const NODES = 20;
const POSITIONS = 100;
const FIRST_YEAR = 2013;

/** Synthetic prices in micro-dollars, with a two-day storm every 120 days. */
function price(at, node) {
  const mixed = Math.imul((at / 300_000) ^ (node * 7919), 0x9e3779b1) >>> 0;
  const isStorm = (at / HOUR_MS) % (120 * 24) < 48;
  return (isStorm ? 3500e6 : 25e6) + (mixed % (isStorm ? 2000e6 : 30e6));
}

/** Five-minute RT and hourly DA prices at 20 nodes, and 100 positions under 6 proposals. */
export function studyWork(years) {
  const lastYear = FIRST_YEAR + years - 1;
  const span = zone.days(dayFrom(FIRST_YEAR, 1, 1), dayFrom(lastYear, 12, 31));
  const series = function* () {
    for (let node = 1; node <= NODES; node++) {
      for (const market of ['da', 'rt']) {
        const total = buildSeries(span, market === 'rt' ? 5 : 60, (at) =>
          price(at, node + (market === 'da' ? 50 : 0)),
        );
        yield {
          kind: 'lmp',
          node: String(node),
          name: `NODE ${node}`,
          market,
          synthetic: true,
          total,
          energy: total,
        };
      }
    }
  };

  const positions = Array.from({ length: POSITIONS }, (_, i) => {
    const [common, mw] = [
      { id: `p${i}`, node: String((i % NODES) + 1) },
      (50 + i * 3.125).toFixed(3),
    ];
    const outage = {
      from: `${FIRST_YEAR}-03-0${(i % 9) + 1}T06:35Z`,
      to: `${FIRST_YEAR}-05-20T19:10Z`,
      mw: '0',
    };
    const swap = { kind: 'swap', side: 'buy', mw, price: '41.25' };
    const kinds = [
      { kind: 'load', daMw: '40', rtMw: mw },
      { kind: 'generator', daMw: mw, rtMw: { mw: '75.5', except: [outage] } },
      { ...swap, index: i % 2 ? 'rt' : 'da', block: i % 4 < 2 ? '5x16' : '7x24' },
    ];
    return { ...common, ...kinds[i % 3] };
  });
  const proposals = [850, 1000, 1500, 2000, 2500, 3000].map((cap, i) => ({
    id: `cap-${cap}`,
    base: 'joint-2022',
    set: { cap, dayTrigger: 1000 + 250 * i, coupling: i % 2 ? 'independent' : 'shared' },
  }));
  const period = { from: `${FIRST_YEAR}-01-01`, to: `${lastYear}-12-31` };
  return {
    span,
    series,
    study: { version: 1, name: 'Synthetic benchmark', period, positions, proposals },
  };
}
