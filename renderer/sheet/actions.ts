import { plural } from '../../core/text.ts';
import { saveUnfinished } from '../study/store.ts';
import { saveFile } from '../ui/files.ts';
import { headingOf, plainText, storedText } from './cells.ts';
import { type Block, fromClipboard, toClipboard, toCsv } from './delimited.ts';
import { type Table, writeCells } from './edits.ts';
import { pasteBlock } from './paste.ts';
import {
  placesIn,
  type Range,
  rangeOf,
  select,
  selectRange,
  sizeOf,
  through,
} from './selection.ts';
import type { Column } from './types.ts';
import type { Line, SheetModel } from './use-sheet.ts';

export const everything = <Row>({ size }: SheetModel<Row>): Range => ({
  top: 0,
  left: 0,
  bottom: size.rows - 1,
  right: size.cols - 1,
});

export const linesIn = <Row>(sheet: SheetModel<Row>, { top, bottom }: Range) =>
  through(top, bottom).flatMap((row) => sheet.lineAt(row) ?? []);

const textsOf = <Row>(lines: readonly Line<Row>[], columns: readonly Column<Row>[]): Block =>
  lines.map(({ row }) => columns.map((column) => plainText(column, column.get(row))));

export const blockOf = <Row>(sheet: SheetModel<Row>, range: Range): Block =>
  textsOf(linesIn(sheet, range), sheet.props.columns.slice(range.left, range.right + 1));

function wholeTable<Row>(sheet: SheetModel<Row>): Block {
  const columns = sheet.props.columns.flatMap((column) => [column, ...(column.savedBeside ?? [])]);
  return [columns.map(headingOf), ...textsOf(linesIn(sheet, everything(sheet)), columns)];
}

/** Through a copy event, which unlike `navigator.clipboard` needs no permission. */
export function copyBlock(block: Block): void {
  const write = (event: ClipboardEvent) => {
    event.clipboardData?.setData('text/plain', toClipboard(block));
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  addEventListener('copy', write, true);
  document.execCommand('copy');
  removeEventListener('copy', write, true);
}

export function copyTable<Row>(sheet: SheetModel<Row>): void {
  copyBlock(wholeTable(sheet));
  sheet.update({ note: `Copied ${plural(sheet.table.rows.length, 'row')} with headings.` });
}

export function saveTable<Row>(sheet: SheetModel<Row>): void {
  const notes = sheet.priceLabels.map((label) => [label]);
  saveFile(`${sheet.props.label}.csv`, toCsv([...wholeTable(sheet), ...notes]), 'text/csv');
}

export function pasteText<Row>(sheet: SheetModel<Row>, text: string): void {
  if (!sheet.isEditable || text === '' || sheet.range.top > sheet.table.rows.length) return;
  const range = { ...sheet.range, bottom: Math.min(sheet.range.bottom, sheet.table.rows.length) };
  const pasted = pasteBlock(sheet.table, sheet.rules, range, fromClipboard(text));
  const { rows } = sizeOf(pasted.range);
  const done = rows > 1 && pasted.table !== sheet.table ? [`Pasted ${plural(rows, 'row')}.`] : [];
  sheet.commit(pasted.table);
  sheet.show(selectRange(pasted.range));
  sheet.update({ editing: undefined, note: [...done, ...pasted.notes].join(' ') });
}

function withText<Row>(sheet: SheetModel<Row>, typed: string, range?: Range): Table<Row> {
  const { table, rules, selection } = sheet;
  const writes = placesIn(range ?? rangeOf(select(selection.active)))
    .filter(({ row }) => row < table.rows.length || (row === selection.active.row && typed.trim()))
    .map((place) => ({ ...place, text: storedText(rules.columns[place.col]!, typed) }));
  return writeCells(table, rules, writes);
}

/** Saves the text of an edit that is still open. */
export function keepText<Row>(sheet: SheetModel<Row>, typed: string): void {
  const next = withText(sheet, typed);
  saveUnfinished(() => next !== sheet.table && sheet.props.onChange?.([...next.rows]));
}

/** Ends an edit by putting `typed` in the active cell or, with `range`, in all of that. */
export function enterText<Row>(sheet: SheetModel<Row>, typed: string, range?: Range): Table<Row> {
  const next = withText(sheet, typed, range);
  sheet.commit(next);
  sheet.update({ editing: undefined });
  return next;
}

/** Opens the active cell's fuller editor, if it has one. */
export function openDetails<Row>(sheet: SheetModel<Row>): boolean {
  const { active } = sheet.selection;
  const [line, details] = [sheet.lineAt(active.row), sheet.props.columns[active.col]?.details];
  if (!line || line.isTotal || !details) return false;
  details.open(line.row, line.index);
  return true;
}

/** F2, or a double click. */
export function editInPlace<Row>(sheet: SheetModel<Row>): void {
  const { active } = sheet.selection;
  if (!sheet.canEdit(active)) return;
  const [line, column] = [sheet.lineAt(active.row), sheet.props.columns[active.col]!];
  if (line && column.details?.holds(line.row)) return void openDetails(sheet);
  sheet.show(sheet.selection);
  const text = line ? plainText(column, column.get(line.row)) : '';
  sheet.update({ editing: { text, inPlace: true } });
}

/** Opens a cell that cannot be edited, if its column offers that. */
export function openCell<Row>(sheet: SheetModel<Row>, place = sheet.selection.active): boolean {
  const [line, column] = [sheet.lineAt(place.row), sheet.props.columns[place.col]];
  if (!line || !column?.onOpen || sheet.canEdit(place)) return false;
  column.onOpen(line.row, line.index);
  return true;
}
