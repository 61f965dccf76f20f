import { Ambiguity } from '../options.ts';
import { valuesOf } from '../read/values.ts';
import type { Source } from '../source.ts';
import { findColumn } from '../table/table.ts';
import { ERCOT_ZONE, MARKET_QUESTION, marketWarnings, PLAIN_RANK, seriesNamed } from './common.ts';

/** ERCOT's settlement point prices: DA by hour ending, and RT by the quarter of that hour. */
export const ercot: Source = {
  name: 'ERCOT settlement point prices',
  layout(table, options) {
    const column = findColumn(table, 'Delivery Date');
    const hourColumn = findColumn(table, 'Hour Ending', 'Delivery Hour');
    const point = findColumn(table, 'Settlement Point', 'Settlement Point Name');
    const price = findColumn(table, 'Settlement Point Price');
    if (column === undefined || price === undefined || [hourColumn, point].includes(undefined)) {
      return undefined;
    }
    const quarterColumn = findColumn(table, 'Delivery Interval');
    const minutes = quarterColumn === undefined ? 60 : 15;
    // RT's headings without their quarters, as after averaging by the hour, could be of either market.
    const hasDaHeading = findColumn(table, 'Hour Ending') !== undefined;
    const market = minutes === 15 ? 'rt' : hasDaHeading ? 'da' : options.market;
    if (!market) throw new Ambiguity(MARKET_QUESTION);
    const total = valuesOf(table).price(price);
    return {
      timing: {
        column,
        zone: ERCOT_ZONE,
        stamps: 'ending',
        hourColumn,
        quarterColumn,
        repeatColumn: findColumn(table, 'Repeated Hour Flag', 'DSTFlag'),
        monthFirstForm: /^\d\d\/\d\d\/\d{4}$/,
      },
      timeZone: ERCOT_ZONE,
      keys: [point, findColumn(table, 'Settlement Point Type')],
      readings([name, type = '']) {
        // RT lists each load zone twice under one name: the second price is energy-weighted.
        const node = name && /EW$/i.test(type) ? `${name}_EW` : name;
        return [
          { series: { ...seriesNamed('lmp', market, node), minutes }, rank: PLAIN_RANK, total },
        ];
      },
      warnings: marketWarnings([market], options),
    };
  },
};
