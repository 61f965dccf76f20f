import { PJM_ZONE } from '../../../core/time/zone.ts';
import { Ambiguity } from '../options.ts';
import { energyOf, valuesOf } from '../read/values.ts';
import type { Source } from '../source.ts';
import { findColumn, headingKey } from '../table/table.ts';
import {
  COPY_RANK,
  hasStampsOffTheHour,
  MARKET_QUESTION,
  marketNamedIn,
  marketWarnings,
  ONLY_RT_IS_FINER,
  seriesNamed,
} from './common.ts';
import { zoneNamedIn } from './zone-words.ts';

const LMP_SUFFIX = /[ _]lmp$/i;

/** EIA's wholesale market files: a column for each node, and the market only in the title rows. */
export const eia: Source = {
  name: 'EIA wholesale prices',
  layout(table, options) {
    const column = findColumn(table, 'UTC Timestamp (Interval Ending)');
    const nodes = [...table.header.entries()].filter(([, heading]) => LMP_SUFFIX.test(heading));
    if (column === undefined || nodes.length === 0) return undefined;
    const said = marketNamedIn(table.title) ?? options.market;
    const market = said ?? (hasStampsOffTheHour(table, column) ? 'rt' : undefined);
    if (!market) throw new Ambiguity(MARKET_QUESTION);

    const { price } = valuesOf(table);
    const columns = new Map(table.header.map((heading, at) => [headingKey(heading), at]));
    const readings = nodes.map(([total, heading]) => {
      const name = heading.replace(LMP_SUFFIX, '').trim();
      const [energy, congestion, loss] = ['energy', 'congestion', 'loss'].map((component) =>
        columns.get(headingKey(name + component)),
      );
      return {
        series: seriesNamed('lmp', market, name),
        rank: COPY_RANK,
        total: price(total),
        energy: energyOf(price, { total, energy, congestion, loss }),
      };
    });
    const local = table.header.find((heading) => headingKey(heading).startsWith('localtimestamp'));
    return {
      timing: { column, zone: 'UTC', stamps: 'ending' },
      timeZone: zoneNamedIn(local ?? '') ?? PJM_ZONE,
      keys: [],
      readings: () => readings,
      notes: said ? [] : [ONLY_RT_IS_FINER],
      warnings: marketWarnings([market], options),
    };
  },
};
