import { useMemo } from 'react';
import { plural } from '../../core/text.ts';
import { copyTable, linesIn, saveTable } from './actions.ts';
import { summarise } from './cells.ts';
import type { Table } from './edits.ts';
import { isSingle, select } from './selection.ts';
import type { Column } from './types.ts';
import type { SheetModel } from './use-sheet.ts';

const MOST_PROBLEMS_LISTED = 3;

function problemsIn<Row>({ rows, order }: Table<Row>, columns: readonly Column<Row>[]) {
  if (!columns.some(({ problem }) => problem)) return [];
  return order.flatMap((index, row) =>
    columns.flatMap(({ problem, header }, col) => {
      const message = problem?.(rows[index]!, index);
      return message === undefined ? [] : { row, col, header, message };
    }),
  );
}

function summaryOf<Row>(sheet: SheetModel<Row>): string {
  const { range, selection, props } = sheet;
  if (isSingle(selection)) return '';
  const lines = linesIn(sheet, range);
  // A total beside its own parts would be counted twice.
  const counted = lines.filter(({ isTotal }) => isTotal === lines[0]?.isTotal);
  const columns = props.columns.slice(range.left, range.right + 1);
  return summarise(
    counted.flatMap(({ row }) => columns.map((column) => ({ column, text: column.get(row) }))),
  );
}

/** Under the grid: the sum of the selection, the exports, and why each bad cell is bad. */
export function Foot<Row>({ sheet, focusGrid }: { sheet: SheetModel<Row>; focusGrid: () => void }) {
  const { table, props, note, selection } = sheet;
  const { columns, visibleRows = Infinity } = props;
  const problems = useMemo(() => problemsIn(table, columns), [table, columns]);
  const { row, col } = selection.active;
  // The list starts at the active cell, or at the next bad one after it.
  const next = problems.findIndex(
    (each) => each.row > row || (each.row === row && each.col >= col),
  );
  const first = Math.min(Math.max(0, next), Math.max(0, problems.length - MOST_PROBLEMS_LISTED));
  const listed = problems.slice(first, first + MOST_PROBLEMS_LISTED);
  const count = table.rows.length > visibleRows ? plural(table.rows.length, 'row') : '';

  return (
    <>
      <div className="sheet-foot">
        <span role="status">{note || count}</span>
        <span className="sheet-sum">{summaryOf(sheet)}</span>
        {table.rows.length > 0 && (
          <span className="sheet-exports">
            <button className="quiet" onClick={() => copyTable(sheet)}>
              Copy table
            </button>
            <button className="quiet" onClick={() => saveTable(sheet)}>
              Save CSV
            </button>
          </span>
        )}
      </div>
      {problems.length > 0 && (
        <ul className="sheet-problems problem" aria-label="Bad cells" aria-live="polite">
          {listed.map(({ header, message, ...place }) => (
            <li key={`${place.row},${place.col}`}>
              <button
                className="link"
                onClick={() => {
                  sheet.show(select(place));
                  focusGrid();
                }}
              >
                Row {place.row + 1}, {header}
              </button>
              : {message}
            </li>
          ))}
          {problems.length > listed.length && (
            <li>{plural(problems.length - listed.length, 'more bad cell')}.</li>
          )}
        </ul>
      )}
    </>
  );
}
