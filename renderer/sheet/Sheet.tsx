import {
  ClientSideRowModelModule,
  CellStyleModule,
  type ColDef,
  TextEditorModule,
  themeQuartz,
} from 'ag-grid-community';
import { AgGridReact } from 'ag-grid-react';
import type { Column, SheetProps } from './types.ts';

const MODULES = [ClientSideRowModelModule, CellStyleModule, TextEditorModule];
const ROW_HEIGHT = 25;
const theme = themeQuartz.withParams({
  backgroundColor: 'var(--surface)',
  foregroundColor: 'var(--text)',
  accentColor: 'var(--accent)',
  borderColor: 'var(--border)',
  browserColorScheme: 'inherit',
  fontFamily: 'inherit',
  fontSize: 13,
  spacing: 4,
  rowHeight: ROW_HEIGHT,
  headerHeight: ROW_HEIGHT,
});

function definitionOf<Row>(column: Column<Row>): ColDef<{ row: Row; index: number }> {
  const { key, header, unit, type, width, get, set, render, onOpen } = column;
  return {
    colId: key,
    headerName: unit ? `${header} (${unit})` : header,
    ...(width ? { width } : { flex: 1 }),
    editable: set !== undefined,
    cellClass: type === 'number' || type === 'money' ? 'number' : undefined,
    valueGetter: ({ data }) => get(data!.row),
    cellRenderer: render && (({ data }: { data: { row: Row } }) => render(data.row)),
    onCellClicked: ({ data }) => onOpen?.(data!.row, data!.index),
  };
}

export function Sheet<Row>(props: SheetProps<Row>) {
  const { label, columns, rows, onChange, totals = [], visibleRows = 14, actions } = props;
  const shown = Math.max(1, Math.min(rows.length, visibleRows)) + totals.length + 1;
  return (
    <div role="group" aria-label={label} className="stack tight">
      {actions && <div className="row">{actions}</div>}
      <div style={{ height: shown * ROW_HEIGHT + 20 }}>
        <AgGridReact
          modules={MODULES}
          theme={theme}
          columnDefs={columns.map(definitionOf)}
          rowData={rows.map((row, index) => ({ row, index }))}
          pinnedBottomRowData={totals.map((row, index) => ({ row, index }))}
          getRowId={({ data, rowPinned }) => `${rowPinned ?? ''}${data.index}`}
          readOnlyEdit
          onCellEditRequest={({ data, column, newValue }) => {
            const { set } = columns.find(({ key }) => key === column.getColId())!;
            onChange?.(rows.with(data.index, set!(data.row, String(newValue ?? ''))));
          }}
        />
      </div>
    </div>
  );
}
