/** A place in the sheet as it is shown, whatever the order of its rows. */
export interface Place {
  row: number;
  col: number;
}

export interface Size {
  rows: number;
  cols: number;
}

/** All four edges are included. */
export interface Range {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export interface Selection {
  /** Where typing goes. */
  active: Place;
  /** The range's fixed corner, and the one that Shift moves. */
  anchor: Place;
  corner: Place;
  /** The column in which a run of Tabs began, and to which Enter returns. */
  homeCol?: number;
}

export const FIRST: Place = { row: 0, col: 0 };

export const select = (anchor: Place, corner = anchor): Selection => ({
  active: anchor,
  anchor,
  corner,
});

export const selectRange = ({ top, left, bottom, right }: Range): Selection =>
  select({ row: top, col: left }, { row: bottom, col: right });

export function rangeOf({ anchor, corner }: Selection): Range {
  return {
    top: Math.min(anchor.row, corner.row),
    bottom: Math.max(anchor.row, corner.row),
    left: Math.min(anchor.col, corner.col),
    right: Math.max(anchor.col, corner.col),
  };
}

export const sizeOf = ({ top, left, bottom, right }: Range): Size => ({
  rows: bottom - top + 1,
  cols: right - left + 1,
});

export const isSingle = ({ anchor, corner }: Selection): boolean =>
  anchor.row === corner.row && anchor.col === corner.col;

export const inRange = ({ top, left, bottom, right }: Range, { row, col }: Place): boolean =>
  top <= row && row <= bottom && left <= col && col <= right;

/** The whole numbers from `first` to `last`, both included. */
export const through = (first: number, last: number): number[] =>
  Array.from({ length: Math.max(0, last - first + 1) }, (_, i) => first + i);

export const placesIn = ({ top, left, bottom, right }: Range): Place[] =>
  through(top, bottom).flatMap((row) => through(left, right).map((col) => ({ row, col })));

export function clampPlace({ row, col }: Place, size: Size): Place {
  const within = (value: number, count: number) => Math.max(0, Math.min(value, count - 1));
  return { row: within(row, size.rows), col: within(col, size.cols) };
}

/** Keeps a selection inside a sheet that may have shrunk. */
export function clampSelection(selection: Selection, size: Size): Selection {
  const [active, anchor, corner] = [selection.active, selection.anchor, selection.corner].map(
    (place) => clampPlace(place, size),
  ) as [Place, Place, Place];
  return { ...selection, active, anchor, corner };
}

/** An arrow key: moves the active cell or, extending, the far corner. */
export function move(
  selection: Selection,
  to: (from: Place) => Place,
  size: Size,
  extend: boolean,
): Selection {
  return extend
    ? select(selection.anchor, clampPlace(to(selection.corner), size))
    : select(clampPlace(to(selection.active), size));
}

/** The next place in `range`, along its rows or down its columns, coming round at the end. */
function nextIn(range: Range, { row, col }: Place, along: 'row' | 'column', step: number): Place {
  const { rows, cols } = sizeOf(range);
  const [down, across] = [row - range.top, col - range.left];
  const now = along === 'row' ? down * cols + across : across * rows + down;
  const next = (now + step + rows * cols) % (rows * cols);
  return along === 'row'
    ? { row: range.top + Math.floor(next / cols), col: range.left + (next % cols) }
    : { row: range.top + (next % rows), col: range.left + Math.floor(next / rows) };
}

/** Tab: along the row and on to the next, or round a selected range. Undefined leaves the sheet. */
export function tab(selection: Selection, step: 1 | -1, size: Size): Selection | undefined {
  const { active, homeCol = active.col } = selection;
  if (!isSingle(selection)) {
    return { ...selection, active: nextIn(rangeOf(selection), active, 'row', step) };
  }
  const next = active.row * size.cols + active.col + step;
  if (next < 0 || next >= size.rows * size.cols) return undefined;
  const place = { row: Math.floor(next / size.cols), col: next % size.cols };
  return { ...select(place), homeCol: place.row === active.row ? homeCol : place.col };
}

/** Enter: down, and back to where the Tabs began; or round a selected range. */
export function enter(selection: Selection, step: 1 | -1, size: Size): Selection {
  const { active, homeCol = active.col } = selection;
  if (!isSingle(selection)) {
    return { ...selection, active: nextIn(rangeOf(selection), active, 'column', step) };
  }
  return select(clampPlace({ row: active.row + step, col: step > 0 ? homeCol : active.col }, size));
}
