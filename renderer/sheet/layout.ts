import type { ColDef } from 'ag-grid-community';
import { isDecimal, isNumeric, shownText } from './cells.ts';
import type { Column } from './types.ts';

// In pixels.
export const ROW_HEIGHT = 25;
export const GUTTER_WIDTH = 40;
/** The fade over columns that run on out of view. */
export const FADE_WIDTH = 26;
const LEAST_SHARED_WIDTH = 120;
const PADDING = 17;
const [HEADING_LINE, HEADING_ENDS] = [14, 11];
/** Above its unit, a heading widens its column up to this, before it takes a second line. */
const WIDEST_ON_ONE_LINE = 160;
const WIDEST_NUMBER = 240;
const WIDEST_TEXT = 220;
const ROWS_MEASURED = 500;
/** As in sheet.css. */
const FONTS = { heading: '600 12px', unit: '11px', cell: '13px', total: '600 13px' };

const ruler = document.createElement('canvas').getContext('2d')!;
const family = () => getComputedStyle(document.body).fontFamily;

function widthOf(text: string, font: keyof typeof FONTS): number {
  ruler.font = `${FONTS[font]} ${family()}`;
  return Math.ceil(ruler.measureText(text).width) + PADDING;
}

/** The width that a heading needs, and on how many lines. */
function headingSize<Row>({ header, unit = '', width = LEAST_SHARED_WIDTH }: Column<Row>) {
  const whole = widthOf(header, 'heading');
  const fits = whole <= Math.max(width, unit ? WIDEST_ON_ONE_LINE : 0);
  const wrapped = [...(fits ? [] : header.matchAll(/[ -]/g))].map(({ index }) => {
    const halves = [header.slice(0, index + 1), header.slice(index + 1)];
    return Math.max(...halves.map((half) => widthOf(half.trim(), 'heading')));
  });
  return {
    width: Math.max(width, Math.min(whole, ...wrapped), widthOf(unit, 'unit')),
    lines: (wrapped.length > 0 ? 2 : 1) + (unit ? 1 : 0),
  };
}

/** A number cut short could be misread, so its column is never narrower than it. */
function numberWidth<Row>(column: Column<Row>, rows: readonly Row[], font: keyof typeof FONTS) {
  if (!isNumeric(column)) return 0;
  const { renderExtra } = column;
  const render = renderExtra === undefined ? column.render : undefined;
  const longest = rows.slice(0, ROWS_MEASURED).reduce((widest, row) => {
    const text = column.get(row);
    const shown = isDecimal(text) && (render?.(row) ?? shownText(column, text));
    return typeof shown === 'string' && shown.length > widest.length ? shown : widest;
  }, '');
  // Tabular figures are all as wide as a nought.
  return Math.min(WIDEST_NUMBER, widthOf(longest.replace(/\d/g, '0'), font)) + (renderExtra ?? 0);
}

function textWidth<Row>(column: Column<Row>, rows: readonly Row[]): number {
  if (!column.fitsText) return 0;
  const longest = rows
    .slice(0, ROWS_MEASURED)
    .map((row) => column.get(row))
    .reduce((widest, text) => (text.length > widest.length ? text : widest), '');
  return Math.min(WIDEST_TEXT, widthOf(longest, 'cell'));
}

/** `layout` is the columns' keys and widths as text, which changes only when AG Grid has to know. */
export function measure<Row>(
  columns: readonly Column<Row>[],
  rows: readonly Row[],
  totals: readonly Row[] = [],
): { layout: string; headerHeight: number } {
  const headings = columns.map(headingSize);
  const sized = columns.map((column, col): ColDef => {
    const { width } = headings[col]!;
    const least = Math.max(
      numberWidth(column, rows, 'cell'),
      numberWidth(column, totals, 'total'),
      textWidth(column, rows),
    );
    const place = { colId: column.key, pinned: column.pinned ? ('right' as const) : null };
    return column.width === undefined
      ? { ...place, initialFlex: 1, minWidth: Math.max(width, least) }
      : { ...place, initialWidth: width, minWidth: least > width ? least : GUTTER_WIDTH };
  });
  const lines = Math.max(1, ...headings.map((heading) => heading.lines));
  return { layout: JSON.stringify(sized), headerHeight: lines * HEADING_LINE + HEADING_ENDS };
}
