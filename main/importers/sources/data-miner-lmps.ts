import { type Market, MARKETS } from '../../../core/prices/market-data.ts';
import { PJM_ZONE } from '../../../core/time/zone.ts';
import { Ambiguity } from '../options.ts';
import { energyOf, valuesOf } from '../read/values.ts';
import type { Source } from '../source.ts';
import { quoteCell } from '../table/cells.ts';
import { cellNumber } from '../table/numbers.ts';
import { findColumn, headingKey, type Table } from '../table/table.ts';
import { MARKET_QUESTION, marketWarnings, seriesNamed } from './common.ts';
import { dataMinerTiming, pnodeIdIn, rankIn, versionColumns } from './data-miner.ts';

/** PJM's components miss its totals by up to a cent. */
const SUM_TOLERANCE_DOLLARS = 0.02;
const KNOWN_HEADING =
  /^(datetime|pnode|voltage|version|systemenergy|congestion|marginalloss|totallmp)/;

/** The column that is the sum of the components in nearly all of the first rows. */
function renamedTotal(table: Table, components: readonly number[]): number | undefined {
  const dollars = (cells: string[], column: number) =>
    Number(cellNumber(cells[column] ?? '', table.decimalMark));
  const rows = table.sample
    .map((cells) => ({ cells, sum: components.reduce((n, at) => n + dollars(cells, at), 0) }))
    .filter(({ sum }) => !Number.isNaN(sum));
  const isSum = (column: number) =>
    rows.filter(({ cells, sum }) => Math.abs(dollars(cells, column) - sum) <= SUM_TOLERANCE_DOLLARS)
      .length >
    0.9 * rows.length;
  return [...table.header.keys()].find(
    (column) => !KNOWN_HEADING.test(headingKey(table.header[column]!)) && isSum(column),
  );
}

/** One market's prices, under headings that end in `suffix`. */
function pricesIn(table: Table, market: Market | undefined, suffix: string) {
  const { price } = valuesOf(table);
  const [energy, congestion, loss, named] = [
    'system_energy_price',
    'congestion_price',
    'marginal_loss_price',
    'total_lmp',
  ].map((heading) => findColumn(table, heading + suffix));
  const components = [energy, congestion, loss].filter((column) => column !== undefined);
  if (named === undefined && components.length < 3) return [];

  const total = named ?? renamedTotal(table, components);
  const common = { market, energy: energyOf(price, { total, energy, congestion, loss }) };
  if (total === undefined) {
    const parts = components.map(price);
    const sum: (typeof parts)[number] = (row) => parts.reduce((n, part) => n + part(row), 0);
    const note = `It has no total_lmp${suffix}, so the components were added up. PJM's own totals can differ from that by a cent.`;
    return [{ ...common, total: sum, notes: [note] }];
  }
  const note = `The column ${quoteCell(table.header[total]!)} was taken for total_lmp${suffix}, as it is the sum of the components.`;
  return [{ ...common, total: price(total), notes: total === named ? [] : [note] }];
}

/** The unverified feeds have neither versions nor an energy price. The API also names its feed. */
function isVerified(table: Table): boolean {
  if (table.format === 'json' && /_lmps\b/.test(table.title))
    return !/unverified/.test(table.title);
  const marks = ['version_nbr', 'row_is_current', 'system_energy_price_rt', 'total_lmp_da'];
  return findColumn(table, ...marks) !== undefined;
}

/** da_hrl_lmps, rt_hrl_lmps, rt_fivemin_hrl_lmps, their unverified forms, and rt_da_monthly_lmps. */
export const dataMinerLmps: Source = {
  name: 'PJM Data Miner LMPs',
  layout(table, options) {
    const timing = dataMinerTiming(table);
    if (!timing) return undefined;
    const marked = MARKETS.flatMap((market) => pricesIn(table, market, `_${market}`));
    const prices = marked.length > 0 ? marked : pricesIn(table, options.market, '');
    if (prices.length === 0) return undefined;
    if (!prices[0]!.market) throw new Ambiguity(MARKET_QUESTION);

    const nodeColumns = [findColumn(table, 'pnode_id'), findColumn(table, 'pnode_name')];
    const hasNodes = nodeColumns.some((column) => column !== undefined);
    if (!hasNodes && !options.name) {
      const cause =
        'It has neither pnode_id nor pnode_name, so it does not say which node it is for.';
      throw new Ambiguity({ option: 'name', cause });
    }
    const verified = isVerified(table);
    const unverifiedNote =
      nodeColumns[0] === undefined
        ? 'Its prices count as unverified. It has no pnode_id, so they are stored by name. A study takes verified ones instead once they cover its period.'
        : 'Its prices count as unverified: verified ones will replace them.';
    return {
      timing,
      timeZone: PJM_ZONE,
      keys: [...nodeColumns, ...versionColumns(table)],
      readings: ([id, name, ...version]) =>
        prices.map(({ market, total, energy }) => ({
          series: seriesNamed('lmp', market!, hasNodes ? name : options.name, pnodeIdIn(id)),
          rank: rankIn(version, verified),
          total,
          energy,
        })),
      notes: [...prices.flatMap(({ notes }) => notes), ...(verified ? [] : [unverifiedNote])],
      warnings: marketWarnings(
        prices.map(({ market }) => market!),
        options,
      ),
    };
  },
};
