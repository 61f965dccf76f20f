import { PJM_ZONE } from '../../../core/time/zone.ts';
import { valuesOf } from '../read/values.ts';
import type { Source } from '../source.ts';
import { flagIn } from '../table/cells.ts';
import { findColumn } from '../table/table.ts';
import { seriesNamed } from './common.ts';
import { dataMinerTiming, rankIn } from './data-miner.ts';

/** hrl_load_metered. Each load area is a MW shape; the area RTO is the total of the others. */
export const meteredLoad: Source = {
  name: 'PJM Data Miner metered load',
  layout(table) {
    const timing = dataMinerTiming(table);
    const [area, mw] = [findColumn(table, 'load_area'), findColumn(table, 'mw')];
    if (!timing || area === undefined || mw === undefined) return undefined;
    const total = valuesOf(table).mw(mw);
    return {
      timing,
      timeZone: PJM_ZONE,
      keys: [area, findColumn(table, 'is_verified')],
      readings: ([name, verified]) => [
        { series: seriesNamed('mw', 'rt', name), rank: rankIn([], flagIn(verified, false)), total },
      ],
    };
  },
};
