import {
  type PositionTables,
  type Place,
  TABLE_COLUMNS,
  TABLE_NAMES,
  type TableColumn,
  type TableName,
} from '../../../core/study/position-table.ts';
import { tryParseDay } from '../../../core/time/day.ts';
import { type Cell, daySerial, utcSerial } from '../cells.ts';
import type { Style } from '../styles.ts';
import { type Column, type SheetPlan, tableSheet } from '../writer.ts';

const STYLES: Record<TableColumn['type'], Style> = {
  text: 'name',
  choice: 'text',
  'yes-no': 'text',
  mw: 'mw',
  number: 'number',
  price: 'price',
  amount: 'money',
  day: 'day',
  instant: 'time',
};

const ABOUT: Record<TableName, string> = {
  Positions: 'The book, one position to a row. It imports back into Breakerbench.',
  'MW exceptions':
    "Times at which a position's MW differ from the Positions sheet. From is included and To is not; the last matching row wins.",
  'Hourly MW':
    'The values of each "hourly" MW on the Positions sheet: 24 that repeat each day or, with "hourly from", consecutive hours, row after row.',
  'Reserve events':
    'Synchronized reserve events: one row with the response that counts, or one for each reading with its minute.',
};

const PLAIN_NUMBER = /^-?\d+(\.\d+)?$/;
const LOCAL_TIME = /^(\d{4}-\d\d-\d\d)T([01]\d|2[0-3]):[0-5]\d$/;

/** A number or a date where the text is one. A time with an offset stays as it was typed. */
function valueOf(text: string | undefined, { type }: TableColumn): Cell['value'] {
  if (text === undefined || type === 'text') return text;
  if (type === 'day') return daySerial(text);
  if (type !== 'instant') return PLAIN_NUMBER.test(text) ? Number(text) : text;
  const isLocal = tryParseDay(LOCAL_TIME.exec(text)?.[1] ?? '') !== undefined;
  return isLocal ? utcSerial(Date.parse(`${text}Z`)) : text;
}

interface PositionSheetOptions {
  /** Whether a formula reads the cell. */
  isInput?: (place: Place) => boolean;
  note?: string;
  /** A template has every table, and blank rows that are ready to type in. */
  isTemplate?: boolean;
}

const LEAST_WIDTHS: Partial<Record<TableColumn['type'], number>> = {
  text: 18,
  instant: 23,
  amount: 17,
};
const TEMPLATE_ROWS = 200;

export function positionSheet(
  tables: PositionTables,
  table: TableName,
  options: PositionSheetOptions & { name?: string; about?: string },
): SheetPlan {
  const { isInput, note, isTemplate, name = table, about = ABOUT[table] } = options;
  const specs = TABLE_COLUMNS[table];
  const columns = specs.map(({ heading, type }, i): Column => {
    const longest = tables.rows[table].reduce((n, row) => Math.max(n, row[i]?.length ?? 0), 0);
    const width = Math.min(45, Math.max(LEAST_WIDTHS[type] ?? 13, longest + 3));
    return { heading, style: STYLES[type], width };
  });
  const filled = () =>
    tables.rows[table].map((texts, row) =>
      texts.map((text, column): Cell => ({
        value: valueOf(text, specs[column]!),
        tone: isInput?.({ table, row, column }) ? 'input' : undefined,
      })),
    );
  const blank = specs.map((): Cell => ({ value: undefined, tone: 'ruled' }));
  const rows = () => [...filled(), ...Array<Cell[]>(isTemplate ? TEMPLATE_ROWS : 0).fill(blank)];
  return tableSheet(name, about, { columns, rows, note, filter: !isInput });
}

export function positionSheets(tables: PositionTables, options: PositionSheetOptions): SheetPlan[] {
  const isNeeded = (table: TableName) =>
    options.isTemplate || table === 'Positions' || tables.rows[table].length > 0;
  return TABLE_NAMES.filter(isNeeded).map((table) => positionSheet(tables, table, options));
}
