import type { ReactNode } from 'react';

/** A cell is text. Its column's type decides how it is aligned, shown, sorted, summed and pasted. */
export type CellType = 'text' | 'number' | 'money' | 'date' | 'instant' | 'choice';

export interface Column<Row> {
  key: string;
  header: string;
  /** Shown with the header: `MW`, `$/MWh`. */
  unit?: string;
  /** Shown when the pointer rests on the header. */
  help?: string;
  /** Default: `text`. A `number` or `money` cell holds plain decimal text, such as `-1234.50`. */
  type?: CellType;
  /** In pixels. Without it, the column shares the spare width. */
  width?: number;
  /** For names that must keep their room when amounts crowd the sheet. */
  fitsText?: boolean;
  /** For the last column: keeps it in view while the others scroll sideways. */
  pinned?: boolean;
  get: (row: Row) => string;
  /** Makes the column editable. It returns a changed copy, and keeps text that is not valid. */
  set?: (row: Row, text: string) => Row;
  /** The values of a `choice`; for `text`, completions. */
  choices?: readonly string[];
  /** What a blank cell stands for. */
  placeholder?: string | ((row: Row) => string);
  /** Other headings that a pasted header row may give it, beside its `header` and `key`. */
  aliases?: readonly string[];
  /** In a sheet of fixed rows: pasted rows go to the rows that this column names. */
  identifies?: boolean;
  /** Changes how a cell looks, but not what is copied or saved. */
  render?: (row: Row) => ReactNode;
  /** The pixels that `render` adds beside a number, so that its column is made wide enough. */
  renderExtra?: number;
  /** Further columns for a table that is copied or saved whole: what `render` adds, say. */
  savedBeside?: readonly Column<Row>[];
  /** Why the cell is bad. `index` is the row's place in `rows`, whatever the sort. */
  problem?: (row: Row, index: number) => string | undefined;
  /** For a click, or Enter, on a cell that cannot be edited: to explain it, say. */
  onOpen?: (row: Row, index: number) => void;
  /** A fuller editor, behind a button in the cell and Alt+Down. */
  details?: {
    label: string;
    open: (row: Row, index: number) => void;
    /** Whether the value is too much for a line of text, so that F2 opens this editor too. */
    holds: (row: Row) => boolean;
  };
}

export interface SheetProps<Row> {
  /** Its accessible name, and the name of its CSV file. */
  label: string;
  columns: readonly Column<Row>[];
  rows: readonly Row[];
  /** Called once for each edit, paste, fill, insert or delete, so that each is one step of undo. */
  onChange?: (rows: Row[]) => void;
  /** Lets rows be added and removed. It is given the rows so far, to choose a free name. */
  newRow?: (rows: readonly Row[]) => Row;
  /** A paste adds no rows beyond this many. */
  mostRows?: number;
  /** A duplicate of `row`; by default, the same again. */
  copyRow?: (row: Row, rows: readonly Row[]) => Row;
  /** Pinned under the rows. */
  totals?: readonly Row[];
  /** The most rows shown before it scrolls. Default: 14. */
  visibleRows?: number;
  /** Shown when there are no rows. */
  empty?: string;
  /** Buttons for its toolbar. */
  actions?: ReactNode;
  /** The indexes, in `rows`, of the selected rows. */
  onSelect?: (indexes: number[]) => void;
  /** A cell to select and bring into view, each time that this is a new object. */
  reveal?: { index: number; key: string };
  /** Turns sorting off, for rows whose order is their meaning. */
  ordered?: boolean;
}
