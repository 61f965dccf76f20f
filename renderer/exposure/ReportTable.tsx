import { Sheet } from '../sheet/Sheet.tsx';
import type { Column, SheetProps } from '../sheet/types.ts';
import { usePrinting } from './printing.ts';

/** What fits across a page, beside the first column. */
const COLUMNS_PER_PAGE = 5;

function PaperTable<Row>({ columns, rows, totals = [] }: SheetProps<Row>) {
  const alignment = ({ type }: Column<Row>) =>
    type === 'money' || type === 'number' ? 'number' : undefined;
  const tableRow = (row: Row, index: number, isTotal: boolean) => (
    <tr key={`${isTotal} ${index}`} className={isTotal ? 'total' : undefined}>
      {columns.map((column) => (
        <td key={column.key} className={alignment(column)}>
          {column.render ? column.render(row) : column.get(row)}
        </td>
      ))}
    </tr>
  );
  return (
    <table className="paper-table">
      <thead>
        <tr>
          {columns.map((column) => (
            <th key={column.key} className={alignment(column)}>
              {column.header}
              {column.unit && ` (${column.unit})`}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, i) => tableRow(row, i, false))}
        {totals.map((row, i) => tableRow(row, i, true))}
      </tbody>
    </table>
  );
}

/** A sheet on screen. A grid draws only the rows in view, so paper gets plain tables of them all. */
export function ReportTable<Row>(props: SheetProps<Row>) {
  const isPrinting = usePrinting();
  const [first, ...rest] = props.columns;
  const across = Math.ceil(rest.length / Math.ceil(rest.length / COLUMNS_PER_PAGE));
  const pages = Map.groupBy(rest, (_, i) => Math.floor(i / across));
  return (
    <>
      <div className="screen-only">
        <Sheet {...props} />
      </div>
      {isPrinting &&
        [...pages].map(([page, columns]) => (
          <PaperTable key={page} {...props} columns={[first!, ...columns]} />
        ))}
    </>
  );
}
