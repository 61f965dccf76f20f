import {
  ClientSideRowModelModule,
  type ColDef,
  type GridOptions,
  PinnedRowModule,
  themeQuartz,
} from 'ag-grid-community';
import { AgGridReact } from 'ag-grid-react';
import { memo, useMemo } from 'react';
import { Cell, CornerHeading, Heading, RowNumber, type Slot } from './Cell.tsx';
import { GUTTER_WIDTH, ROW_HEIGHT } from './layout.ts';
import { through } from './selection.ts';

const MODULES = [ClientSideRowModelModule, PinnedRowModule];

/** AG Grid draws and sizes the cells. Focus, selection, editing and sorting are the sheet's own. */
const OPTIONS: GridOptions<Slot> = {
  theme: themeQuartz.withParams({
    backgroundColor: 'var(--surface)',
    foregroundColor: 'var(--text)',
    accentColor: 'var(--accent)',
    borderColor: 'var(--border)',
    headerBackgroundColor: 'var(--sunken)',
    browserColorScheme: 'inherit',
    fontFamily: 'inherit',
    fontSize: 13,
    cellHorizontalPadding: 0,
    columnBorder: true,
    headerColumnBorder: true,
    headerColumnResizeHandleColor: 'transparent',
    wrapperBorder: false,
    wrapperBorderRadius: 0,
  }),
  rowHeight: ROW_HEIGHT,
  defaultColDef: { sortable: false, suppressKeyboardEvent: () => true },
  getRowId: ({ data, rowPinned }) => `${rowPinned ?? ''}${data.row}`,
  tabIndex: -1,
  animateRows: false,
  suppressCellFocus: true,
  suppressHeaderFocus: true,
  suppressMovableColumns: true,
  suppressColumnVirtualisation: true,
  suppressNoRowsOverlay: true,
  suppressRowHoverHighlight: true,
  suppressScrollOnNewData: true,
};

const GUTTER_COLUMN: ColDef<Slot> = {
  colId: 'row-number',
  width: GUTTER_WIDTH,
  minWidth: GUTTER_WIDTH,
  pinned: 'left',
  resizable: false,
  cellRenderer: RowNumber,
  headerComponent: CornerHeading,
};

interface GridProps {
  /** From `measure`. */
  layout: string;
  numbered: boolean;
  rows: number;
  totals: number;
  headerHeight: number;
  onReady: () => void;
}

const slots = (first: number, count: number) =>
  through(first, first + count - 1).map((row) => ({ row }));

export const Grid = memo(function Grid(props: GridProps) {
  const { layout, numbered, rows, totals, headerHeight, onReady } = props;
  const columnDefs = useMemo(() => {
    const columns = (JSON.parse(layout) as ColDef<Slot>[]).map((column, col) => ({
      ...column,
      cellRenderer: Cell,
      cellRendererParams: { col },
      headerComponent: Heading,
      headerComponentParams: { col },
    }));
    return numbered ? [GUTTER_COLUMN, ...columns] : columns;
  }, [layout, numbered]);
  const rowData = useMemo(() => slots(0, rows), [rows]);
  const totalData = useMemo(() => slots(rows, totals), [rows, totals]);
  return (
    <AgGridReact
      modules={MODULES}
      gridOptions={OPTIONS}
      columnDefs={columnDefs}
      rowData={rowData}
      pinnedBottomRowData={totalData}
      headerHeight={headerHeight}
      onGridReady={onReady}
    />
  );
});
