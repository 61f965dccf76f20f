import type { ColDef } from 'ag-grid-community';
import type { Column } from './types.ts';

// In pixels.
export const ROW_HEIGHT = 25;
export const GUTTER_WIDTH = 40;
const LEAST_SHARED_WIDTH = 120;
const HEADING = { letter: 6.8, unitLetter: 5.8, sides: 18, line: 14, ends: 11 };
/** Above its unit, a heading widens its column up to this, before it takes a second line. */
const WIDEST_ON_ONE_LINE = 160;

/** The width that a heading needs, and on how many lines. */
function headingSize<Row>({ header, unit, width = LEAST_SHARED_WIDTH }: Column<Row>) {
  const widthOf = (letters: number) => Math.ceil(letters * HEADING.letter) + HEADING.sides;
  const breaks = [...header.matchAll(/[ -]/g)].map(({ index }) => index + 1);
  const fits = widthOf(header.length) <= Math.max(width, unit ? WIDEST_ON_ONE_LINE : 0);
  const letters = Math.min(
    header.length,
    ...(fits ? [] : breaks.map((at) => Math.max(at, header.length - at))),
  );
  const unitWidth = Math.ceil((unit?.length ?? 0) * HEADING.unitLetter) + HEADING.sides;
  return {
    width: Math.max(width, widthOf(letters), unitWidth),
    lines: (letters < header.length ? 2 : 1) + (unit ? 1 : 0),
  };
}

export function headerHeightOf<Row>(columns: readonly Column<Row>[]): number {
  const lines = Math.max(1, ...columns.map((column) => headingSize(column).lines));
  return lines * HEADING.line + HEADING.ends;
}

/** The columns' keys and widths, as text: it changes only when AG Grid has to know. */
export function layoutOf<Row>(columns: readonly Column<Row>[]): string {
  const sized = columns.map((column): ColDef => {
    const { width } = headingSize(column);
    const place = { colId: column.key, pinned: column.pinned ? ('right' as const) : null };
    return column.width === undefined
      ? { ...place, initialFlex: 1, minWidth: width }
      : { ...place, initialWidth: width, minWidth: GUTTER_WIDTH };
  });
  return JSON.stringify(sized);
}
