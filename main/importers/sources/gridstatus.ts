import { INTERVAL_MINUTES } from '../../../core/time/instant.ts';
import { parseEitherWay } from '../../../core/time/stamps.ts';
import { PJM_ZONE } from '../../../core/time/zone.ts';
import { energyOf, valuesOf } from '../read/values.ts';
import type { Source } from '../source.ts';
import { findColumn, sampleOf } from '../table/table.ts';
import {
  COPY_RANK,
  ERCOT_ZONE,
  marketIn,
  marketsSampled,
  marketWarnings,
  seriesNamed,
  wordsOf,
} from './common.ts';
import { pnodeIdIn } from './data-miner.ts';

/** `REAL_TIME_5_MIN` or `DAY_AHEAD_HOURLY`. One frame can hold several markets of a node. */
function minutesIn(market: string) {
  const words = wordsOf(market).replace('hourly', '60 min');
  return INTERVAL_MINUTES.find((minutes) => words.includes(` ${minutes} min`));
}

/** What the gridstatus library's get_lmp and get_spp give, saved by pandas, and its hosted API. */
export const gridstatus: Source = {
  name: 'gridstatus',
  layout(table, options) {
    const utc = findColumn(table, 'interval_start_utc');
    const column = utc ?? findColumn(table, 'Interval Start', 'interval_start_local', 'Time');
    const [market, lmp, spp] = ['Market', 'LMP', 'SPP'].map((name) => findColumn(table, name));
    const [id, name] = [
      findColumn(table, 'Location Id'),
      findColumn(table, 'Location Name', 'Location'),
    ];
    const total = lmp ?? spp;
    if (column === undefined || total === undefined || [market, id ?? name].includes(undefined)) {
      return undefined;
    }
    // Without their offsets the stamps have no known zone, and the mapping step asks for it.
    const hasOffsets = sampleOf(table, column).some(
      (t) => parseEitherWay(t)?.offsetMs !== undefined,
    );
    if (utc === undefined && !hasOffsets) return undefined;

    const { price } = valuesOf(table);
    const [energy, congestion, loss] = ['Energy', 'Congestion', 'Loss'].map((h) =>
      findColumn(table, h),
    );
    const values = {
      total: price(total),
      energy: energyOf(price, { total, energy, congestion, loss }),
    };
    // Older releases put PJM's id under Location, beside Location Name.
    const oldId = findColumn(table, 'Location');
    return {
      timing: { column, zone: utc === undefined ? undefined : 'UTC', stamps: 'beginning' },
      timeZone: lmp === undefined ? ERCOT_ZONE : PJM_ZONE,
      keys: [market, name, id ?? (oldId === name ? undefined : oldId)],
      readings([marketText, nameText, idText]) {
        const series = seriesNamed('lmp', marketIn(marketText!), nameText, pnodeIdIn(idText));
        return [
          { series: { ...series, minutes: minutesIn(marketText!) }, rank: COPY_RANK, ...values },
        ];
      },
      warnings: marketWarnings(marketsSampled(table, market!), options),
    };
  },
};
