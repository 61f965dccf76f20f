import { FADE_WIDTH, GUTTER_WIDTH, ROW_HEIGHT } from './layout.ts';
import type { Place } from './selection.ts';

/** How a sheet's rows are laid out in its scrolling element. */
export interface Frame {
  headerHeight: number;
  /** Those that scroll; the totals come after them. */
  rows: number;
  totals: number;
  numbered: boolean;
}

/** A column is measured by its heading, as a cell is not drawn while its row is out of view. */
const headingOf = (grid: HTMLElement, { numbered }: Frame, col: number) =>
  grid.querySelector(`.ag-header-cell[aria-colindex="${col + (numbered ? 2 : 1)}"]`);

/** With a line under the header, and one over the totals. */
export const heightOf = ({ headerHeight, totals }: Frame, rows: number): number =>
  headerHeight + 1 + (rows + totals) * ROW_HEIGHT + Math.min(1, totals);

const bodyHeight = (grid: HTMLElement, frame: Frame) =>
  grid.clientHeight - heightOf(frame, 0) - scrollbarHeight(grid);

/** AG Grid's own horizontal scrollbar, which lies over the foot of the grid when it shows. */
export function scrollbarHeight(grid: HTMLElement): number {
  const bar = grid.parentElement?.querySelector<HTMLElement>('.ag-body-horizontal-scroll');
  return bar && !bar.matches('.ag-scrollbar-invisible') ? bar.offsetHeight : 0;
}

const pinnedRight = (grid: HTMLElement) =>
  grid.querySelector('.ag-header .ag-grid-pinned-right-cells');

/** If columns are out of view to the right: how far from the grid's right edge they are cut. */
export function cutFromRight(grid: HTMLElement): number | undefined {
  if (grid.scrollWidth - grid.scrollLeft - grid.clientWidth < 4) return undefined;
  return grid.offsetWidth - grid.clientWidth + (pinnedRight(grid)?.clientWidth ?? 0);
}

export function scrollTo(grid: HTMLElement, frame: Frame, { row, col }: Place): void {
  const top = Math.min(row, frame.rows - 1) * ROW_HEIGHT;
  const least = top + ROW_HEIGHT - bodyHeight(grid, frame);
  grid.scrollTop = Math.min(top, Math.max(grid.scrollTop, least));

  const heading = headingOf(grid, frame, col);
  const pinned = pinnedRight(grid);
  if (!heading || pinned?.contains(heading)) return;
  const [box, column] = [grid.getBoundingClientRect(), heading.getBoundingClientRect()];
  const right = box.left + grid.clientWidth - (pinned?.clientWidth ?? 0) - FADE_WIDTH;
  const hiddenLeft = column.left - box.left - (frame.numbered ? GUTTER_WIDTH : 0);
  grid.scrollLeft += Math.min(hiddenLeft, Math.max(0, column.right - right));
}

/** Lays `cursor` over a cell, or at the edge of the grid that the cell has scrolled past. */
export function placeCursor(cursor: HTMLElement, grid: HTMLElement, frame: Frame, place: Place) {
  const column = headingOf(grid, frame, place.col)?.getBoundingClientRect();
  if (!column) return;
  const lowest = bodyHeight(grid, frame) - ROW_HEIGHT;
  const down = Math.max(0, Math.min(place.row * ROW_HEIGHT - grid.scrollTop, lowest));
  Object.assign(cursor.style, {
    top: `${frame.headerHeight + 1 + down}px`,
    left: `${column.left - grid.getBoundingClientRect().left}px`,
    width: `${column.width}px`,
    height: `${ROW_HEIGHT}px`,
  });
}
