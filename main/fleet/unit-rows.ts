import { InputError } from '../../core/errors.ts';
import {
  type Curve,
  CURVE_VALUES,
  type Segment,
  splitCurve,
  UNIT_COLUMNS,
  type UnitColumn,
} from '../../core/fleet/unit-table.ts';
import { remember } from '../../core/memo.ts';
import { listOf } from '../../core/text.ts';
import { orderShownBy } from '../../core/time/stamps.ts';
import {
  asInstant,
  cellDate,
  dateOrderOf,
  isTotalLabel,
  quoteCell,
  yesOrNo,
} from '../importers/table/cells.ts';
import { isLeftBlank } from '../importers/table/numbers.ts';
import { narrowed } from '../importers/table/rows.ts';
import { type SmallTable, TOO_MANY_CELLS } from '../importers/table/small-table.ts';
import { findColumn } from '../importers/table/table.ts';
import { type Fields, type Found, type FoundUnit, numberIn, rowName } from './found-units.ts';
import { readSegments, segmentColumns } from './segment-columns.ts';

const CURVES = Object.keys(CURVE_VALUES) as Curve[];
const TIMING = ['from', 'to', 'market', 'submitted'];

function headingsOf({ key, header, unit = '', aliases }: UnitColumn): string[] {
  return [header, key, ...aliases].flatMap((name) => [name, `${name} ${unit}`]);
}

function curveIn(
  curve: Curve,
  text: string,
  { decimalMark }: SmallTable,
  place: string,
): Segment[] {
  const read = (part: string) => numberIn(part, decimalMark, place);
  if (!text.includes('@')) return [{ [CURVE_VALUES[curve]]: read(text) }];
  const pairs = splitCurve(text);
  if (!pairs) throw new InputError(`${place}: write its segments like 100 @ 25, 200 @ 30.`);
  return pairs.map(([upToMw, value]) => ({
    upToMw: read(upToMw),
    [CURVE_VALUES[curve]]: read(value),
  }));
}

/** Gives the fields of any row of the table, and the headings that it does not know. */
function rowReader(table: SmallTable) {
  const { header, rows, decimalMark } = table;
  const columns = UNIT_COLUMNS.flatMap((column) => {
    const at = findColumn(table, ...headingsOf(column));
    return at === undefined ? [] : { ...column, at };
  });
  const spelt = CURVES.map((curve) => ({ curve, segments: segmentColumns(header, curve) }));
  const times = columns.filter(({ type }) => type === 'instant');
  const order = dateOrderOf(
    rows.flatMap(({ cells }) => times.map(({ at }) => narrowed(cells[at]!))),
  );

  const instantIn = (text: string, place: string) => {
    const date = cellDate(text, order);
    if (date !== undefined) return asInstant(date);
    const why =
      orderShownBy(text) === 'either' ? 'could have its day or its month first' : 'is not a time';
    throw new InputError(`${place}: ${quoteCell(text)} ${why}. Write it like 2022-12-24 04:00.`);
  };
  const valueIn = ({ key, type }: UnitColumn, text: string, place: string): unknown => {
    if (type === 'number') return numberIn(text, decimalMark, place);
    if (type === 'instant') return instantIn(text, place);
    if (type === 'curve') return curveIn(key as Curve, text, table, place);
    if (type === 'yes-no') return yesOrNo(text) ?? text;
    return type === 'choice' ? text.toLowerCase().replace(/[\s_]+/g, '-') : text;
  };
  const read = (cells: readonly string[], row: string): Fields => {
    const fields: Fields = {};
    for (const column of columns) {
      const text = column.key === 'id' ? cells[column.at]! : narrowed(cells[column.at]!);
      if (column.key === 'id' ? text === '' : isLeftBlank(text)) continue;
      fields[column.key] = valueIn(column, text, `${row}, ${header[column.at]}`);
    }
    for (const { curve, segments } of spelt) {
      const found = readSegments(curve, segments, cells, table, row);
      if (found.length > 0) fields[curve] = found;
    }
    return fields;
  };

  const used = new Set([
    ...columns.map(({ at }) => at),
    ...spelt.flatMap(({ segments }) => segments.flatMap(({ mw, value }) => [mw, value])),
  ]);
  const isUnitTable = columns[0]?.key === 'id' && used.size > 1;
  return {
    read,
    isUnitTable,
    unknown: header.filter((heading, at) => heading !== '' && !used.has(at)),
  };
}

/** Further rows of a unit carry its curves on, and may repeat its other values. */
function addToUnit({ fields }: FoundUnit, more: Fields, row: string): void {
  for (const [key, value] of Object.entries(more)) {
    const known = fields[key];
    if (Array.isArray(known)) known.push(...(value as Segment[]));
    else if (known === undefined || known === value) fields[key] = value;
    else
      throw new InputError(
        `${row}: an earlier row gives "${fields.id}" another ${key}. To change it for a time, add From and To.`,
      );
  }
}

function addRow(unit: FoundUnit, { exception, ...fields }: Fields, row: string): void {
  const add = (list: 'updates' | 'exceptions', entry: Fields) => {
    (unit.fields[list] ??= []).push(entry);
    unit.places[list].push(row);
  };
  if (exception === undefined && !TIMING.some((key) => key in fields)) {
    return addToUnit(unit, fields, row);
  }
  if (exception !== undefined)
    add('exceptions', { from: fields.from, to: fields.to, reason: exception });
  const { area, ...update } = fields;
  if (area !== undefined) addToUnit(unit, { area }, row);
  if (Object.keys(update).some((key) => !TIMING.includes(key))) add('updates', update);
}

/** A row for each unit; a row with a time or a market is an update or an exception of its unit. */
export function readUnitRows(tables: readonly SmallTable[]): Found {
  const units = new Map<string, FoundUnit>();
  const warnings: string[] = [];
  for (const table of tables) {
    const { read, isUnitTable, unknown } = rowReader(table);
    if (!isUnitTable) {
      warnings.push(`${table.name} is left out: it has no Unit column with others beside it.`);
      continue;
    }
    warnings.push(...table.warnings.map((warning) => `${table.name}: ${warning}`));
    if (unknown.length > 0)
      warnings.push(`${table.name}: left out ${listOf(unknown.map((each) => `"${each}"`))}.`);
    for (const { number, cells } of table.rows) {
      const row = rowName(table, number);
      if (cells.some(isTotalLabel)) {
        warnings.push(`${table.name}: left out row ${number}, which is a total.`);
        continue;
      }
      if (table.sheet === undefined && cells.slice(table.header.length).some(Boolean)) {
        throw new InputError(`${row}: ${TOO_MANY_CELLS}`);
      }
      const { id, ...fields } = read(cells, row);
      if (typeof id !== 'string') throw new InputError(`${row}: the unit has no name.`);
      const make = (): FoundUnit => ({
        fields: { id },
        places: { unit: row, updates: [], exceptions: [] },
      });
      addRow(remember(units, id, make), fields, row);
    }
  }
  if (units.size > 0) return { units: [...units.values()], warnings };
  throw new InputError(
    "It has no units. Give a row for each under headings such as Unit, Eco max, Offer and Ramp, or PJM's energy_market_offers file.",
  );
}
