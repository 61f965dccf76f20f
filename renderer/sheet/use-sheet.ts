import { useMemo, useState } from 'react';
import { sortedIndexes } from './cells.ts';
import { type Rules, type Table, unsorted } from './edits.ts';
import {
  clampSelection,
  FIRST,
  type Place,
  type Range,
  rangeOf,
  select,
  type Selection,
  type Size,
} from './selection.ts';
import type { SheetProps } from './types.ts';

export interface Sort {
  key: string;
  direction: 1 | -1;
}

export interface Editing {
  text: string;
  /** After F2 the arrow keys move the caret; after typing they end the edit and move on. */
  inPlace: boolean;
}

/** A row as shown. Totals are numbered on from the rows; the blank row for new entries has none. */
export interface Line<Row> {
  row: Row;
  index: number;
  isTotal: boolean;
}

/** What a sheet holds between renders, beside the rows, which are its owner's. */
interface State {
  /** Undefined until the sheet is first used. */
  selection?: Selection;
  /** The place to scroll to, each time that this is a new object. */
  shown?: Place;
  editing?: Editing;
  /** Where a drag of the fill handle has reached. */
  filling?: Range;
  menu?: { x: number; y: number };
  /** What the last action did. */
  note?: string;
  sort?: Sort;
  /** The order at the last sort or edit, so that a row never jumps away while it is typed in. */
  heldOrder?: readonly number[];
}

export interface SheetModel<Row> extends State {
  props: SheetProps<Row>;
  priceLabels: readonly string[];
  table: Table<Row>;
  rules: Rules<Row>;
  isEditable: boolean;
  isUsed: boolean;
  selection: Selection;
  range: Range;
  /** The rows, then a blank one if rows can be added, then the totals. */
  size: Size;
  lineAt: (row: number) => Line<Row> | undefined;
  canEdit: (place: Place) => boolean;
  /** The size once `table` is in place. */
  sizeWith: (table: Table<Row>) => Size;
  update: (change: Partial<State>) => void;
  /** Selects the first cell, unless something has been selected. */
  begin: () => void;
  /** Selects, and scrolls to the place that moved. */
  show: (selection: Selection, place?: Place) => void;
  /** Hands the changed rows to their owner, as one step of undo. */
  commit: (table: Table<Row>) => void;
  sortBy: (sort: Sort | undefined) => void;
}

function sortedOrder<Row>(
  rows: readonly Row[],
  columns: SheetProps<Row>['columns'],
  sort: Sort | undefined,
) {
  const column = sort && columns.find(({ key }) => key === sort.key);
  if (!column) return unsorted(rows).order;
  const texts = rows.map((row) => column.get(row));
  return sortedIndexes(column, texts, sort.direction);
}

export function useSheet<Row>(
  props: SheetProps<Row>,
  priceLabels: readonly string[],
): SheetModel<Row> {
  const { columns, rows, totals = [], onChange, copyRow, mostRows } = props;
  const [state, setState] = useState<State>({});
  const { sort, heldOrder } = state;
  const isEditable = onChange !== undefined;
  const newRow = isEditable ? props.newRow : undefined;

  const table = useMemo(() => {
    const isHeld = isEditable && sort && heldOrder?.length === rows.length;
    return { rows, order: isHeld ? heldOrder : sortedOrder(rows, columns, sort) };
  }, [rows, columns, sort, heldOrder, isEditable]);

  const blankRows = newRow ? 1 : 0;
  const sizeWith = (of: Table<Row>) => ({
    rows: of.rows.length + blankRows + totals.length,
    cols: columns.length,
  });
  const size = sizeWith(table);
  const selection = clampSelection(state.selection ?? select(FIRST), size);
  const update = (change: Partial<State>) => setState((before) => ({ ...before, ...change }));

  return {
    ...state,
    props,
    priceLabels,
    table,
    rules: { columns, newRow, copyRow, mostRows },
    isEditable,
    isUsed: state.selection !== undefined,
    selection,
    range: rangeOf(selection),
    size,
    sizeWith,
    update,
    begin: () => setState((now) => (now.selection ? now : { ...now, selection })),
    lineAt(row) {
      const index = table.order[row];
      if (index !== undefined) return { row: rows[index]!, index, isTotal: false };
      const total = row - rows.length - blankRows;
      if (total < 0 || total >= totals.length) return undefined;
      return { row: totals[total]!, index: rows.length + total, isTotal: true };
    },
    canEdit: ({ row, col }) =>
      isEditable && row < rows.length + blankRows && columns[col]?.set !== undefined,
    show: (next, place = next.active) =>
      update({ selection: next, shown: { ...place }, note: undefined }),
    commit(next) {
      if (next === table) return;
      update({ heldOrder: next.order });
      onChange?.([...next.rows]);
    },
    sortBy: (next) => update({ sort: next, heldOrder: sortedOrder(rows, columns, next) }),
  };
}
