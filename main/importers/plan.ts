import { createHash } from 'node:crypto';
import type { Context } from '../api/command.ts';
import { recallMapping } from '../store/mappings.ts';
import { type ImportOptions, mappingSchema, optionsSchema } from './options.ts';
import { findDateOrder } from './read/date-order.ts';
import { layoutOf, recognise } from './sources/index.ts';
import { NoData } from './table/open.ts';
import { headingKey, type Table } from './table/table.ts';

/** How one table is to be read. Its options leave nothing open that can be known before reading. */
export interface TablePlan {
  table: Table;
  options: ImportOptions;
  source: string;
  timeZone: string;
  /** Rows in local time are read in order, by one thread. */
  isDivisible: boolean;
  notes: string[];
  warnings: string[];
  /** The user's mapping, to be kept with the import. */
  remember?: { headings: string; mapping: ImportOptions };
}

/** The market and the name are not remembered: a desk's DA and RT files often look alike. */
const rememberedSchema = mappingSchema.strip().extend({ dateOrder: optionsSchema.shape.dateOrder });

const headingsOf = ({ header }: Table) =>
  createHash('sha256').update(header.map(headingKey).filter(Boolean).sort().join()).digest('hex');

/** For a table that no source knows: the user's mapping, over the one given last time. */
export function mappingFor(table: Table, given: ImportOptions, context: Context) {
  if (recognise(table, given)) return undefined;
  const headings = headingsOf(table);
  const recalled = rememberedSchema.parse(recallMapping(context.db, headings) ?? {});
  const isRecalled = Object.keys(recalled).some((option) => !(option in given));
  const namesColumns = given.priceColumns ?? given.mwColumns;
  const columns = namesColumns && { priceColumns: [], mwColumns: [] };
  const mapping = { ...recalled, ...columns, ...rememberedSchema.parse(given) };
  return { headings, mapping, isRecalled };
}

export function planTable(found: Table, given: ImportOptions, context: Context): TablePlan {
  if (found.sample.length === 0) throw new NoData('It has a header but no rows.');
  const table = { ...found, decimalMark: given.decimal ?? found.decimalMark };
  const own = mappingFor(table, given, context);
  const options = { ...own?.mapping, ...given };
  const { source, layout } = layoutOf(table, options);
  const dates = given.dateOrder
    ? { order: given.dateOrder }
    : findDateOrder(table, layout.timing, own?.mapping.dateOrder);
  return {
    table,
    options: { ...options, dateOrder: dates.order },
    source,
    timeZone: layout.timeZone,
    isDivisible: (layout.timing.zone ?? 'UTC') === 'UTC',
    notes: [
      own?.isRecalled && 'The mapping was remembered from a table with the same headings.',
      ...(layout.notes ?? []),
      dates.note,
    ].filter((note) => typeof note === 'string'),
    warnings: [...table.warnings, ...(layout.warnings ?? [])],
    remember: own && Object.keys(own.mapping).length > 0 ? own : undefined,
  };
}
