import { valuesOf } from '../read/values.ts';
import type { Reading, Source } from '../source.ts';
import { findColumn } from '../table/table.ts';
import { marketWarnings, PLAIN_RANK as rank, seriesNamed } from './common.ts';

/** Market time is UTC+10 all year, in every region. */
const MARKET_TIME = 'Australia/Brisbane';

/** AEMO's price and demand. The settlement date is the interval's end; prices are in A$. */
export const aemo: Source = {
  name: 'AEMO price and demand',
  layout(table, options) {
    const column = findColumn(table, 'SETTLEMENTDATE');
    const [region, rrp] = [findColumn(table, 'REGION', 'REGIONID'), findColumn(table, 'RRP')];
    if (column === undefined || region === undefined || rrp === undefined) return undefined;
    const { price, mw } = valuesOf(table);
    const demand = findColumn(table, 'TOTALDEMAND');
    return {
      timing: { column, zone: MARKET_TIME, stamps: 'ending' },
      timeZone: MARKET_TIME,
      keys: [region, findColumn(table, 'PERIODTYPE')],
      readings([name, periodType]) {
        if (periodType && !/^(trade|actual)/i.test(periodType)) return 'rows that are forecasts';
        const prices: Reading = { series: seriesNamed('lmp', 'rt', name), rank, total: price(rrp) };
        if (demand === undefined) return [prices];
        return [
          prices,
          { series: seriesNamed('mw', 'rt', `${name} demand`), rank, total: mw(demand) },
        ];
      },
      warnings: marketWarnings(['rt'], options),
    };
  },
};
