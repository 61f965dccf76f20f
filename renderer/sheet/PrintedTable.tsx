import { useEffect, useState } from 'react';
import { flushSync } from 'react-dom';
import { plural } from '../../core/text.ts';
import { everything, linesIn } from './actions.ts';
import { headingOf, isNumeric, shownText } from './cells.ts';
import type { Column } from './types.ts';
import type { SheetModel } from './use-sheet.ts';

const MOST_ROWS_PRINTED = 1000;
/** As many amounts as cross a portrait page, beside the first column. */
const COLUMNS_ON_A_PAGE = 7;

function usePrinting(): boolean {
  const [isPrinting, setPrinting] = useState(false);
  useEffect(() => {
    const done = new AbortController();
    const { signal } = done;
    addEventListener('beforeprint', () => flushSync(() => setPrinting(true)), { signal });
    addEventListener('afterprint', () => setPrinting(false), { signal });
    return () => done.abort();
  }, []);
  return isPrinting;
}

function Panel<Row>({ sheet, columns }: { sheet: SheetModel<Row>; columns: Column<Row>[] }) {
  const lines = linesIn(sheet, everything(sheet));
  const leftOut = sheet.props.rows.length - MOST_ROWS_PRINTED;
  const alignments = columns.map((column) => (isNumeric(column) ? 'number' : undefined));
  return (
    <table className="sheet-printed">
      {leftOut > 0 && <caption>{plural(leftOut, 'more row')} not printed.</caption>}
      <thead>
        <tr>
          {columns.map((column, col) => (
            <th key={column.key} className={alignments[col]}>
              {headingOf(column)}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {lines
          .filter(({ isTotal }, i) => isTotal || i < MOST_ROWS_PRINTED)
          .map(({ row, index, isTotal }) => (
            <tr key={index} className={isTotal ? 'total' : undefined}>
              {columns.map((column, col) => (
                <td key={column.key} className={alignments[col]}>
                  {column.render?.(row) ?? shownText(column, column.get(row))}
                </td>
              ))}
            </tr>
          ))}
      </tbody>
    </table>
  );
}

/**
 * The grid draws only the rows in view, so paper gets a plain table of them all. One that is too
 * wide continues in further panels, each with the first column again.
 */
export function PrintedTable<Row>({ sheet }: { sheet: SheetModel<Row> }) {
  if (!usePrinting()) return null;
  const [first, ...others] = sheet.props.columns;
  const count = Math.max(1, Math.ceil(others.length / COLUMNS_ON_A_PAGE));
  const each = Math.ceil(others.length / count);
  return Array.from({ length: count }, (_, i) => (
    <Panel key={i} sheet={sheet} columns={[first!, ...others.slice(i * each, (i + 1) * each)]} />
  ));
}
