import { type FieldPath, formatPath } from '../errors.ts';
import type { MwValue, Position, ReserveEvent } from './positions.ts';

/** A book as tables of text: one row for each position, and side tables for what a cell cannot hold. */
export const TABLE_NAMES = ['Positions', 'MW exceptions', 'Hourly MW', 'Reserve events'] as const;
export type TableName = (typeof TABLE_NAMES)[number];

export interface TableColumn {
  heading: string;
  /** In the Positions table, the position's key. */
  key: string;
  type: 'text' | 'choice' | 'yes-no' | 'mw' | 'price' | 'amount' | 'number' | 'day' | 'instant';
  /** Whether the key is under `cp`. */
  cp?: boolean;
}

export const HOURS_PER_ROW = 24;
/** With more hourly values than this, each row's share one cell, to keep the file small. */
const MOST_HOURLY_CELLS = 240_000;
export const PACKED_SEPARATOR = '; ';

const column = (heading: string, key: string, type: TableColumn['type'], cp?: boolean) => ({
  heading,
  key,
  type,
  cp,
});
const OWNER = column('Position', 'id', 'text');
const FIELD = column('Field', 'field', 'text');
const RANGE = [column('From', 'from', 'instant'), column('To', 'to', 'instant')];

export const TABLE_COLUMNS: Record<TableName, readonly TableColumn[]> = {
  Positions: [
    OWNER,
    column('Book', 'book', 'text'),
    column('Kind', 'kind', 'choice'),
    column('Node', 'node', 'text'),
    column('DA MW', 'daMw', 'mw'),
    column('RT MW', 'rtMw', 'mw'),
    column('Side', 'side', 'choice'),
    column('MW', 'mw', 'mw'),
    column('Price ($/MWh)', 'price', 'price'),
    column('Index', 'index', 'choice'),
    column('Block', 'block', 'choice'),
    column('From', 'from', 'day'),
    column('To', 'to', 'day'),
    column('Follows breaker', 'followsBreaker', 'yes-no'),
    column('Option type', 'type', 'choice'),
    column('Strike ($/MWh)', 'strike', 'price'),
    column('Premium ($/MWh)', 'premium', 'price'),
    column('Cost ($/MWh)', 'cost', 'price'),
    column('Dispatched MW', 'dispatchedMw', 'mw'),
    column('UCAP MW', 'ucapMw', 'number', true),
    column('Net CONE ($/MW-day)', 'netCone', 'price', true),
    column('Charge rate ($/MW)', 'chargeRate', 'price', true),
    column('Stop-loss ($)', 'stopLoss', 'amount', true),
    column('Charges to date ($)', 'chargesToDate', 'amount', true),
    column('Excused MW', 'excusedMw', 'mw', true),
    column('Product', 'product', 'choice'),
    column('Area', 'area', 'choice'),
    column('Role', 'role', 'choice'),
    column('Fleet unit', 'unit', 'text'),
  ],
  'MW exceptions': [OWNER, FIELD, ...RANGE, column('MW', 'mw', 'mw')],
  'Hourly MW': [
    OWNER,
    FIELD,
    ...Array.from({ length: HOURS_PER_ROW }, (_, i) =>
      column(`Hour ${i + 1}`, `hour${i + 1}`, 'mw'),
    ),
  ],
  'Reserve events': [
    OWNER,
    column('Event', 'event', 'number'),
    ...RANGE,
    column('Minute', 'minute', 'number'),
    column('Response MW', 'responseMw', 'mw'),
  ],
};

type TableRow = (string | undefined)[];

export interface Place {
  table: TableName;
  row: number;
  column: number;
}

export interface PositionTables {
  rows: Record<TableName, TableRow[]>;
  /** Where a value is, by `[position's index, key]`, then `'except', i` or `'hourly', i`. */
  placeOf: (path: FieldPath) => Place | undefined;
}

/** A position's value for a column of the Positions table. */
export function fieldOf(position: Position, key: string): unknown {
  const own: Record<string, unknown> = position;
  return own[key] ?? (own.cp as Record<string, unknown> | undefined)?.[key];
}

/** `500`, `series NAME`, `0.1 x series NAME`, `hourly` or `hourly from 2022-12-19`. */
function mwText(value: MwValue): string {
  if (typeof value === 'string') return value;
  if ('mw' in value) return value.mw;
  if ('hourly' in value) return value.from === undefined ? 'hourly' : `hourly from ${value.from}`;
  return `${value.scale === undefined ? '' : `${value.scale} x `}series ${value.series}`;
}

function cellText(position: Position, { key, type }: TableColumn): string | undefined {
  const value = fieldOf(position, key);
  if (value === undefined) return undefined;
  if (type === 'yes-no') return value ? 'yes' : 'no';
  return type === 'mw' ? mwText(value as MwValue) : (value as string);
}

function eventRows(id: string, events: readonly ReserveEvent[]): TableRow[] {
  return events.flatMap(({ from, to, responseMw }, i) => {
    const event = [id, String(i + 1), from, to];
    return typeof responseMw === 'string'
      ? [[...event, undefined, responseMw]]
      : responseMw.map(({ minute, mw }) => [...event, minute, mw]);
  });
}

export function positionTables(positions: readonly Position[]): PositionTables {
  const columns = TABLE_COLUMNS.Positions;
  const shaped = positions.flatMap((position, index) =>
    columns.flatMap(({ heading, key, type }) => {
      const value = fieldOf(position, key) as MwValue | undefined;
      if (type !== 'mw' || typeof value !== 'object') return [];
      const hourly = 'hourly' in value ? value.hourly : [];
      return [{ owner: [position.id, heading], path: [index, key], hourly, except: value.except }];
    }),
  );
  const isPacked = shaped.reduce((n, { hourly }) => n + hourly.length, 0) > MOST_HOURLY_CELLS;
  const [exceptions, hours]: [TableRow[], TableRow[]] = [[], []];
  const firstRows = new Map<string, number>();
  for (const { owner, path, hourly, except = [] } of shaped) {
    firstRows.set(formatPath([...path, 'except']), exceptions.length);
    firstRows.set(formatPath([...path, 'hourly']), hours.length);
    for (const { from, to, mw } of except) exceptions.push([...owner, from, to, mw]);
    for (let i = 0; i < hourly.length; i += HOURS_PER_ROW) {
      const values = hourly.slice(i, i + HOURS_PER_ROW);
      hours.push([...owner, ...(isPacked ? [values.join(PACKED_SEPARATOR)] : values)]);
    }
  }
  return {
    rows: {
      Positions: positions.map((position) => columns.map((each) => cellText(position, each))),
      'MW exceptions': exceptions,
      'Hourly MW': hours,
      'Reserve events': positions.flatMap((position) =>
        position.kind === 'reserve' ? eventRows(position.id, position.events ?? []) : [],
      ),
    },
    placeOf(path) {
      const [index, key, list, i] = path as [number, string, string?, number?];
      if (i === undefined) {
        return { table: 'Positions', row: index, column: columns.findIndex((c) => c.key === key) };
      }
      const first = firstRows.get(formatPath(path.slice(0, 3)))!;
      if (list === 'except') return { table: 'MW exceptions', row: first + i, column: 4 };
      const row = first + Math.floor(i / HOURS_PER_ROW);
      return isPacked ? undefined : { table: 'Hourly MW', row, column: 2 + (i % HOURS_PER_ROW) };
    },
  };
}
