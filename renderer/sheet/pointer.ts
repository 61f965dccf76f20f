import type { MouseEvent as ReactMouseEvent } from 'react';
import { repeatCells, withinRows } from './edits.ts';
import { inRange, type Place, type Range, select, selectRange } from './selection.ts';
import type { SheetModel } from './use-sheet.ts';

const SCROLL_EVERY_MS = 40;
/** The `col` of a row's number. */
export const GUTTER = -1;

export function placeOf(target: EventTarget | null | undefined): Place | undefined {
  const cell = (target as Element | null)?.closest<HTMLElement>('[data-place]');
  const [row, col] = cell?.dataset.place?.split(',').map(Number) ?? [];
  return row === undefined || col === undefined ? undefined : { row, col };
}

export const isControl = (target: EventTarget): boolean =>
  (target as Element).closest('button, a, input, select, label') !== null;

/** Follows the pointer until it is released, scrolling while it is outside the grid. */
function drag(grid: HTMLElement, onMove: (place: Place) => void, onEnd?: () => void): void {
  let pointer: MouseEvent | undefined;
  const follow = () => {
    if (!pointer) return;
    const { left, right, top, bottom } = grid.getBoundingClientRect();
    const firstRow = grid.querySelector('.ag-header')?.getBoundingClientRect().bottom ?? top;
    const x = Math.max(left + 2, Math.min(pointer.clientX, right - 2));
    const y = Math.max(firstRow + 2, Math.min(pointer.clientY, bottom - 2));
    grid.scrollBy(pointer.clientX - x, pointer.clientY - y);
    // The last one found is a row that has scrolled under the totals, if there is one.
    const found = document.elementsFromPoint(x, y).filter((each) => each.matches('[data-place]'));
    const place = placeOf(found.at(-1));
    if (place) onMove(place);
  };
  const timer = setInterval(follow, SCROLL_EVERY_MS);
  const done = new AbortController();
  const onPointerMove = (event: MouseEvent) => {
    pointer = event;
    follow();
  };
  const onRelease = () => {
    clearInterval(timer);
    done.abort();
    onEnd?.();
  };
  addEventListener('mousemove', onPointerMove, { signal: done.signal });
  addEventListener('mouseup', onRelease, { signal: done.signal });
}

/** Repeats the selected cells down or up as far as `row`. */
export function fillTo<Row>(sheet: SheetModel<Row>, row: number): void {
  const target = reaching(sheet, row);
  sheet.commit(repeatCells(sheet.table, sheet.rules, sheet.range, target));
  sheet.update({ selection: selectRange(target), filling: undefined });
}

function reaching<Row>({ range, table }: SheetModel<Row>, row: number): Range {
  const [top, bottom] = [Math.min(range.top, row), Math.max(range.bottom, row)];
  return withinRows({ ...range, top, bottom }, table);
}

function dragFillHandle<Row>(sheet: SheetModel<Row>, grid: HTMLElement): void {
  let reached = sheet.range.bottom;
  const onMove = ({ row }: Place) => {
    if (row !== reached) sheet.update({ filling: reaching(sheet, row) });
    reached = row;
  };
  drag(grid, onMove, () => fillTo(sheet, reached));
}

export const isFillHandle = (target: EventTarget): boolean =>
  (target as Element).matches('.sheet-handle');

export function onGridPress<Row>(
  sheet: SheetModel<Row>,
  event: ReactMouseEvent,
  grid: HTMLElement,
) {
  const start = placeOf(event.target);
  if (!start || isControl(event.target)) return;
  // No text selection, and the focus stays on the grid as a whole.
  event.preventDefault();
  grid.focus({ preventScroll: true });
  if (isFillHandle(event.target)) return dragFillHandle(sheet, grid);
  const wholeRows = start.col === GUTTER;
  const { anchor } = event.shiftKey ? sheet.selection : { anchor: start };
  let last: Place | undefined;
  const extend = (place: Place) => {
    if (place.row === last?.row && place.col === last.col) return;
    last = place;
    const selection = wholeRows
      ? select({ row: anchor.row, col: 0 }, { row: place.row, col: sheet.size.cols - 1 })
      : select(anchor, { row: place.row, col: Math.max(0, place.col) });
    sheet.update({ selection, note: undefined });
  };
  // A right click inside the selection keeps it, for the menu to act on.
  const cols = wholeRows ? [0, sheet.size.cols - 1] : [start.col];
  const isSelected = cols.every((col) => inRange(sheet.range, { row: start.row, col }));
  if (event.button === 0 || !isSelected) extend(start);
  if (event.button === 0) drag(grid, extend);
}
