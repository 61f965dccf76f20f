import type { KeyboardEvent } from 'react';
import { flushSync } from 'react-dom';
import { editInPlace, everything, openCell, openDetails } from './actions.ts';
import { commandsOf } from './commands.ts';
import { enter, move, type Place, select, selectRange, type Size, tab } from './selection.ts';
import type { SheetModel } from './use-sheet.ts';

const PAGE_ROWS = 12;

/** `Ctrl+Shift+D`. Command counts as Ctrl, and Shift is left out where it only makes a symbol. */
export function keyName({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  const name = key === ' ' ? 'Space' : key.length === 1 ? key.toUpperCase() : key;
  const shifted = shiftKey && name !== '+';
  return `${ctrlKey || metaKey ? 'Ctrl+' : ''}${altKey ? 'Alt+' : ''}${shifted ? 'Shift+' : ''}${name}`;
}

/** Where a key leads. Ctrl+Down stops at `lastRow`, short of the blank row and the totals. */
function destination(key: string, lastRow: number): ((from: Place) => Place) | undefined {
  const moves: Record<string, (from: Place) => Place> = {
    ArrowUp: ({ row, col }) => ({ row: row - 1, col }),
    ArrowDown: ({ row, col }) => ({ row: row + 1, col }),
    ArrowLeft: ({ row, col }) => ({ row, col: col - 1 }),
    ArrowRight: ({ row, col }) => ({ row, col: col + 1 }),
    PageUp: ({ row, col }) => ({ row: row - PAGE_ROWS, col }),
    PageDown: ({ row, col }) => ({ row: row + PAGE_ROWS, col }),
    Home: ({ row }) => ({ row, col: 0 }),
    End: ({ row }) => ({ row, col: Infinity }),
    'Ctrl+ArrowUp': ({ col }) => ({ row: 0, col }),
    'Ctrl+ArrowDown': ({ row, col }) => ({ row: row < lastRow ? lastRow : Infinity, col }),
    'Ctrl+ArrowLeft': ({ row }) => ({ row, col: 0 }),
    'Ctrl+ArrowRight': ({ row }) => ({ row, col: Infinity }),
    'Ctrl+Home': () => ({ row: 0, col: 0 }),
    'Ctrl+End': () => ({ row: lastRow, col: Infinity }),
  };
  return moves[key];
}

/** Moves the selection as `key` would in Excel. False if it is no such key, or leaves the sheet. */
export function navigate<Row>(sheet: SheetModel<Row>, key: string, size: Size): boolean {
  const { selection } = sheet;
  const bare = key.replace('Shift+', '');
  const step = bare === key ? 1 : -1;
  if (bare === 'Tab' || bare === 'Enter') {
    const next = (bare === 'Tab' ? tab : enter)(selection, step, size);
    if (next) sheet.show(next);
    return next !== undefined;
  }
  const to = destination(bare, sheet.table.rows.length - 1);
  if (!to) return false;
  const next = move(selection, to, size, step < 0);
  sheet.show(next, next.corner);
  return true;
}

function selectWhole<Row>(sheet: SheetModel<Row>, key: string): boolean {
  const { range } = sheet;
  const all = { ...everything(sheet), bottom: Math.max(0, sheet.table.rows.length - 1) };
  const wanted = {
    'Ctrl+A': all,
    'Ctrl+Space': { ...all, left: range.left, right: range.right },
    'Shift+Space': { ...all, top: range.top, bottom: range.bottom },
  }[key];
  if (wanted) sheet.update({ selection: selectRange(wanted) });
  return wanted !== undefined;
}

/** Enter or Space presses a control that a column has drawn in the active cell. */
function pressControl(grid: Element): boolean {
  const control = grid.querySelector<HTMLElement>(
    '.sheet-cell.active > .sheet-text :is(button, a, input)',
  );
  control?.click();
  return control !== null;
}

function runKey<Row>(sheet: SheetModel<Row>, key: string, grid: Element): boolean {
  const command = commandsOf(sheet)
    .flat()
    .find(({ keys }) => keys?.includes(key));
  if (command) {
    if (!command.disabled) command.run();
    return true;
  }
  if (key === 'F2' || key === 'Alt+ArrowDown') {
    if (key === 'F2' || !openDetails(sheet)) editInPlace(sheet);
    return true;
  }
  if ((key === 'Enter' || key === 'Space') && (openCell(sheet) || pressControl(grid))) return true;
  return selectWhole(sheet, key) || navigate(sheet, key, sheet.size);
}

function isTyping(event: KeyboardEvent): boolean {
  const isCommand = (event.ctrlKey || event.metaKey) && !event.getModifierState('AltGraph');
  return !isCommand && (event.key.length === 1 || ['Backspace', 'Dead'].includes(event.key));
}

/** A key pressed on the grid. `afterEscape` lets Tab out of a sheet that would otherwise keep it. */
export function onGridKey<Row>(sheet: SheetModel<Row>, event: KeyboardEvent, afterEscape: boolean) {
  const { selection } = sheet;
  if (event.key === 'Tab' && (afterEscape || !sheet.isEditable)) return;
  if (event.key === 'Escape') return sheet.update({ selection: select(selection.active) });
  if (runKey(sheet, keyName(event), event.currentTarget)) return event.preventDefault();
  if (!isTyping(event) || !sheet.canEdit(selection.active)) return;
  // The editor takes the focus at once, so that this very keystroke lands in it.
  flushSync(() => {
    sheet.show(selection);
    sheet.update({ editing: { text: '', inPlace: false } });
  });
}
