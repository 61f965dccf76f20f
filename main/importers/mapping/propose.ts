import { listOf } from '../../../core/text.ts';
import { isStamp } from '../../../core/time/stamps.ts';
import type { ImportOptions, Mapping, Question } from '../options.ts';
import { MARKET_QUESTION, marketNamedIn, ONLY_RT_IS_FINER } from '../sources/common.ts';
import { quoteCell } from '../table/cells.ts';
import { isNoValue, isNumber } from '../table/numbers.ts';
import { NoData } from '../table/open.ts';
import type { Table } from '../table/table.ts';
import { chosenColumn, type Column, columnHeaded, columnsOf, holdsMostly } from './columns.ts';
import { proposeTime, type TimeProposal } from './propose-time.ts';

/** How a table that no source knows would be read, with whatever is still open. */
export interface Proposal extends TimeProposal {
  node: Column | undefined;
  /** A column that says DA or RT in each row. */
  marketColumn: Column | undefined;
  /** The market of prices whose column and row do not say. */
  market: ImportOptions['market'];
  prices: Column[];
  mw: Column[];
}

const PRICE_WORDS = /\$|lmp|\b(prices?|spp|rrp|usd)\b/;
const MW_WORDS = /\b(mw|load|demand|generation|output)\b/;
const NODE_WORDS = [
  /\bp?node ?id\b/,
  /node|location|\b(point|hub|zone|region|area|name|shape|series)\b/,
];
/** Numbers that are not a price or MW, or only a part of a price. */
const OTHER_WORDS =
  /^$|^(unnamed.*|index|row|year|month|day|week|weekday|hour.*|he|minute|interval|voltage|energy)$|\b(id|version|congestion|cong|loss|losses|system energy|component|diff|spread|basis|kwh?|gwh?)\b/;
const MOST_HEADINGS_LISTED = 6;

export function listHeadings(columns: readonly Column[]): string {
  const listed = columns.slice(0, MOST_HEADINGS_LISTED).map(({ heading }) => quoteCell(heading));
  const more = columns.length - listed.length;
  return listOf(more > 0 ? [...listed, `${more} more`] : listed);
}

/** The price and MW columns, going by their headings. `--market` says that plain numbers are prices. */
function proposeValues(numeric: Column[], time: TimeProposal, { market }: ImportOptions) {
  const candidates = numeric.filter(({ words }) => !OTHER_WORDS.test(words));
  const prices = candidates.filter(({ words }) => PRICE_WORDS.test(words));
  // Only over an hour are MWh the same number as MW.
  const isMw = ({ words }: Column) =>
    /\bmwh\b/.test(words) ? time.isHourly : MW_WORDS.test(words);
  const mw = candidates.filter((column) => !PRICE_WORDS.test(column.words) && isMw(column));
  if (prices.length + mw.length > 0 || !market) return { prices, mw };
  return {
    prices: candidates.filter(({ words, cells }) => cells[0] && !/\bmwh\b/.test(words)),
    mw,
  };
}

function valueColumns(
  columns: Column[],
  numeric: Column[],
  time: TimeProposal,
  options: ImportOptions,
) {
  const { priceColumns, mwColumns, market } = options;
  const isGiven = priceColumns !== undefined || mwColumns !== undefined;
  const [prices = [], mw = []] = [priceColumns, mwColumns].map((headings) =>
    headings?.map((heading) => columnHeaded(columns, heading)),
  );
  if (time.hourColumns.length === 0) {
    return isGiven ? { prices, mw } : proposeValues(numeric, time, options);
  }
  // Naming any hour's column names them all.
  const hours = time.hourColumns.map(({ column }) => columns[column]!);
  const arePrices = isGiven ? prices.length > 0 : market !== undefined;
  return { prices: arePrices ? hours : [], mw: !arePrices && mw.length > 0 ? hours : [] };
}

/** Whether times repeat from row to row, and `label` tells those rows apart. */
function tellsRowsApart({ sample }: Table, { time, hour }: TimeProposal, label: Column): boolean {
  const different = (...columns: (Column | undefined)[]) =>
    new Set(sample.map((cells) => columns.map((each) => each && cells[each.at]).join())).size;
  return different(time, hour) * 1.5 < different(time, hour, label);
}

/** Fills in what `options` leave out, from the table's headings and its first rows. */
export function propose(table: Table, options: ImportOptions): Proposal {
  const columns = columnsOf(table);
  const time = proposeTime(table, columns, options);
  const rest = columns.filter((column) => column !== time.time && column !== time.hour);
  const isValue = (cell: string) => isNumber(cell) || isNoValue(cell);
  const isNumeric = (column: Column) => column.cells.length === 0 || holdsMostly(column, isValue);
  const isMarket = (cell: string) => cell.length < 30 && marketNamedIn(cell);
  const marketColumn = rest.find((c) => /market|type/.test(c.words) && holdsMostly(c, isMarket));
  const labels = rest.filter(
    (c) => c !== marketColumn && !isNumeric(c) && !holdsMostly(c, isStamp),
  );
  const node = chosenColumn(
    columns,
    options.nodeColumn,
    () =>
      rest.find(({ words }) => NODE_WORDS[0]!.test(words)) ??
      labels.find(({ words }) => NODE_WORDS[1]!.test(words)) ??
      labels.find((label) => tellsRowsApart(table, time, label)),
  );
  const numeric = rest.filter((column) => column !== node && isNumeric(column));
  const { prices, mw } = valueColumns(columns, numeric, time, options);

  const questions: Question[] = [...time.questions];
  const notes = [...time.notes];
  const taken = new Set([...prices, ...mw]);
  const unused = numeric.filter((each) => each.heading && each.cells[0] && !taken.has(each));
  if (taken.size === 0 && unused.length === 0)
    throw new NoData('It has no column of prices or MW.');
  if (taken.size === 0) {
    const cause = `It does not say which of its columns hold prices or MW: ${listHeadings(unused)}.`;
    questions.push({ option: 'priceColumns', cause });
  } else if (unused.length > 0) notes.push(`Left out: ${listHeadings(unused)}.`);

  const needsMarket = !marketColumn && prices.some(({ heading }) => !marketNamedIn(heading));
  const market = options.market ?? (time.isHourly ? undefined : 'rt');
  if (needsMarket && !market) questions.push(MARKET_QUESTION);
  else if (needsMarket && !options.market) notes.push(ONLY_RT_IS_FINER);
  return { ...time, node, marketColumn, market, prices, mw, questions, notes };
}

/** A proposal as the options that would give it. */
export function mappingOf({ time, hour, timeZone, stamps, node, prices, mw }: Proposal): Mapping {
  const headings = (columns: Column[]) => columns.map(({ heading }) => heading);
  return {
    timeColumn: time.heading,
    hourColumn: hour?.heading ?? '',
    timeZone,
    stamps,
    nodeColumn: node?.heading ?? '',
    priceColumns: headings(prices),
    mwColumns: headings(mw),
  };
}
