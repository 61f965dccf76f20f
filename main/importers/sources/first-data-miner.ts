import { PJM_ZONE } from '../../../core/time/zone.ts';
import { Ambiguity } from '../options.ts';
import { valuesOf } from '../read/values.ts';
import type { Source } from '../source.ts';
import type { Rows } from '../table/rows.ts';
import { findColumn, headingKey } from '../table/table.ts';
import { hourColumnsOf, MARKET_QUESTION, seriesNamed } from './common.ts';
import { pnodeIdIn, rankIn } from './data-miner.ts';

/**
 * PJM's first Data Miner: a row for each day, node and component, and a column for each hour
 * ending. H2DST is the second hour ending 2 of the day that the clocks go back.
 */
export const firstDataMiner: Source = {
  name: "PJM's first Data Miner",
  layout(table, { market }) {
    const [date, id, name, type, version] = [
      'publishdate',
      'pnodeid',
      'pnodename',
      'pricingtype',
      'version',
    ].map((heading) => findColumn(table, heading));
    const node = id ?? name;
    const hourColumns = hourColumnsOf(table);
    if (date === undefined || node === undefined || hourColumns.length === 0) return undefined;
    if (!market) throw new Ambiguity(MARKET_QUESTION);
    const { price } = valuesOf(table);
    const hours = hourColumns.map(({ column, hour }) => ({ hour, total: price(column) }));

    // A day's congestion and loss rows come just before its total, and leave the energy component.
    let day = '';
    const components = new Map<string, number[]>();
    const observe = (row: Rows) => {
      const rowDay = `${row.text(date)} ${row.text(node)}`;
      if (rowDay !== day) components.clear();
      day = rowDay;
      components.set(
        headingKey(row.text(type!)),
        hours.map(({ total }) => total(row)),
      );
    };
    const component = (pricingType: string, i: number) => components.get(pricingType)?.[i] ?? NaN;

    return {
      timing: {
        column: date,
        zone: PJM_ZONE,
        stamps: 'ending',
        monthFirstForm: /^\d\d-\d\d-\d{4}$/,
      },
      timeZone: PJM_ZONE,
      keys: [id, name, type, version],
      observe: type === undefined ? undefined : observe,
      readings([idText, nameText, pricingType = 'TotalLMP', versionText]) {
        if (/^(cong|loss)lmp$/.test(headingKey(pricingType))) return [];
        if (headingKey(pricingType) !== 'totallmp') return 'rows of other pricing types';
        const series = seriesNamed('lmp', market, nameText, pnodeIdIn(idText));
        return hours.map(({ hour, total }, i) => ({
          series,
          rank: rankIn([versionText]),
          hour,
          total,
          energy: (row) => total(row) - component('conglmp', i) - component('losslmp', i),
        }));
      },
    };
  },
};
