import { plural } from '../../core/text.ts';
import { blockOf, copyBlock, copyTable, saveTable } from './actions.ts';
import { clearCells, deleteRows, duplicateRows, fillDown, fillRight, insertRows } from './edits.ts';
import { select, selectRange } from './selection.ts';
import type { SheetModel } from './use-sheet.ts';

/** One thing that a sheet can do, for its keys, its buttons and its menu alike. */
export interface Command {
  label: string;
  /** As `keyName` gives them. The first is the one that is shown. */
  keys?: readonly string[];
  /** Its label on the toolbar, if it has a button there. */
  button?: string;
  disabled?: boolean;
  run: () => void;
}

function cellCommands<Row>(sheet: SheetModel<Row>): Command[] {
  const { table, rules, range, commit } = sheet;
  const copy = () => copyBlock(blockOf(sheet, range));
  const clear = () => commit(clearCells(table, rules, range));
  if (!sheet.isEditable) return [{ label: 'Copy', run: copy }];
  const disabled = !sheet.isUsed || range.top >= table.rows.length;
  return [
    { label: 'Cut', disabled, run: () => [copy, clear].forEach((step) => step()) },
    { label: 'Copy', disabled, run: copy },
    { label: 'Clear', keys: ['Delete'], disabled, run: clear },
    {
      label: 'Fill down',
      keys: ['Ctrl+D'],
      button: rules.newRow && 'Fill down',
      disabled,
      run: () => commit(fillDown(table, rules, range)),
    },
    {
      label: 'Fill right',
      keys: ['Ctrl+R'],
      disabled,
      run: () => commit(fillRight(table, rules, range)),
    },
  ];
}

function rowCommands<Row>(sheet: SheetModel<Row>): Command[] {
  const { table, rules, range, commit } = sheet;
  if (!rules.newRow) return [];
  const end = table.rows.length;
  const count = Math.min(range.bottom + 1, end) - range.top;
  const disabled = !sheet.isUsed || count <= 0;
  return [
    {
      label: 'Add a row at the end',
      button: 'Add row',
      run() {
        commit(insertRows(table, rules, { ...range, top: end, bottom: end }));
        sheet.show(select({ row: end, col: 0 }));
      },
    },
    {
      label: 'Insert rows above',
      keys: ['Ctrl++', 'Ctrl+=', 'Ctrl+Shift+='],
      button: 'Insert',
      disabled: !sheet.isUsed,
      run: () => commit(insertRows(table, rules, range)),
    },
    {
      label: 'Duplicate rows',
      keys: ['Ctrl+Shift+D'],
      button: 'Duplicate',
      disabled,
      run() {
        commit(duplicateRows(table, rules, range));
        const top = range.top + count;
        sheet.show(selectRange({ ...range, top, bottom: top + count - 1 }));
      },
    },
    {
      label: 'Delete rows',
      keys: ['Ctrl+-'],
      button: 'Delete',
      disabled,
      run() {
        commit(deleteRows(table, range));
        sheet.show(select({ row: range.top, col: sheet.selection.active.col }));
        sheet.update({ note: `Deleted ${plural(count, 'row')}.` });
      },
    },
  ];
}

function sortCommands<Row>({ props, selection, sort, sortBy }: SheetModel<Row>): Command[] {
  const key = props.columns[selection.active.col]?.key;
  if (props.ordered || key === undefined) return [];
  return [
    { label: 'Sort ascending', run: () => sortBy({ key, direction: 1 }) },
    { label: 'Sort descending', run: () => sortBy({ key, direction: -1 }) },
    { label: 'Original order', disabled: !sort, run: () => sortBy(undefined) },
  ];
}

/** In groups, as the menu shows them. */
export function commandsOf<Row>(sheet: SheetModel<Row>): Command[][] {
  const tableCommands = [
    { label: 'Copy table', run: () => copyTable(sheet) },
    { label: 'Save CSV', run: () => saveTable(sheet) },
  ];
  return [rowCommands(sheet), cellCommands(sheet), sortCommands(sheet), tableCommands].filter(
    (group) => group.length > 0,
  );
}
