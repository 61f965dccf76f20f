import { DocProperties, type Format, Formula, Workbook, type Worksheet } from 'wasm-xlsxwriter';
import { InputError } from '../../core/errors.ts';
import { remember } from '../../core/memo.ts';
import { asCell, type Cell, EXCEL_LIMITS, type Row, TOP, type Value } from './cells.ts';
import { type Patch, patched } from './patch.ts';
import { isNumeric, makeFormat, type Style, type Tone } from './styles.ts';

export interface Column {
  heading: string;
  style?: Style;
  /** In characters. */
  width?: number;
}

export interface SheetPlan {
  /** Never a user's text, so it is always legal and unique. */
  name: string;
  /** What it holds, in a line. */
  about: string;
  fill: (page: Page) => void;
}

interface TableOptions {
  note?: string;
  /** Columns that stay in view. */
  frozen?: number;
  /** Off where sorting the rows would misdirect other sheets' formulas. */
  filter?: boolean;
}

/** What a cell costs in peak memory while the file is saved, as test/bench/export.ts measures it. */
export const CELL_BYTES = { value: 330, formula: 480, sum: 900 } as const;
const MOST_BYTES = 2 * 2 ** 30;

const LINE_POINTS = 15;
const MOST_ROW_POINTS = 409;
const NOTE_WIDTH = 120;
/** The most characters that are shrunk to fit across one printed page. */
const PRINTED_WIDTH = 270;
const WIDTHS: Partial<Record<Style, number>> = { money: 17, day: 13, time: 23, saving: 28 };
const widthOf = ({ width, style = 'text' }: Column) => width ?? WIDTHS[style] ?? 13;

/** Excel does not size a merged or formula cell's row to its text, so the lines are estimated. */
export function linesOf(text: string, width: number): number {
  return text.split('\n').reduce((n, part) => n + Math.max(1, Math.ceil(part.length / width)), 0);
}

const fitted = (text: string) =>
  text.length > EXCEL_LIMITS.textLength ? `${text.slice(0, EXCEL_LIMITS.textLength - 1)}…` : text;

const tooLarge = () =>
  new InputError('The study is too large for one workbook. Split its positions or its proposals.');

/** One worksheet. Rows and columns count from 0. */
export class Page {
  readonly sheet: Worksheet;
  readonly #file: WorkbookFile;

  constructor(file: WorkbookFile, name: string) {
    this.#file = file;
    this.sheet = file.workbook.addWorksheet().setName(name);
    this.sheet.setMargins(0.5, 0.5, 0.5, 0.7, 0.3, 0.3).setFooter('&L&A&RPage &P of &N');
  }

  put(row: number, column: number, entry: Value | Cell, columnStyle: Style = 'text'): void {
    const { value, formula, style = columnStyle, tone } = asCell(entry);
    if (value === undefined && !tone) return;
    if (typeof value === 'number' && !Number.isFinite(value)) {
      throw new Error(`${this.sheet.name()}, row ${row + 1}: ${value} cannot go in a cell.`);
    }
    if (row >= EXCEL_LIMITS.rows || column >= EXCEL_LIMITS.columns) throw tooLarge();
    this.#file.spend(formula ? CELL_BYTES.formula : CELL_BYTES.value);
    const format = this.#file.format(style, tone);
    // Each call returns a handle into WebAssembly memory, which must be freed by hand.
    if (formula !== undefined) {
      const bare = new Formula(formula);
      const cached = bare.setResult(String(value));
      this.sheet.writeFormulaWithFormat(row, column, cached, format).free();
      bare.free();
      cached.free();
    } else if (typeof value === 'number') {
      this.sheet.writeNumberWithFormat(row, column, value + 0, format).free();
    } else this.sheet.writeStringWithFormat(row, column, fitted(value ?? ''), format).free();
  }

  height(row: number, lines: number, linePoints = LINE_POINTS): void {
    this.sheet.setRowHeight(row, Math.min(MOST_ROW_POINTS, lines * linePoints + 2)).free();
  }

  /** One cell across the first `count` columns. */
  across(row: number, count: number, cell: Cell & { style: Style }): void {
    if (count > 1) this.sheet.mergeRange(row, 0, row, count - 1, '', this.#file.format(cell.style));
    this.put(row, 0, cell);
  }

  headings(row: number, columns: readonly Column[]): void {
    columns.forEach((column, i) => {
      const style = isNumeric(column.style ?? 'text') ? 'number' : 'text';
      this.put(row, i, { value: column.heading, style, tone: 'heading' });
      this.sheet.setColumnWidth(i, widthOf(column)).free();
    });
    // Words wrap early, and a filter's button takes room.
    const lines = columns.map((column) => linesOf(column.heading, widthOf(column) * 0.8));
    this.height(row, Math.min(7, Math.max(...lines)));
  }

  /** Writes a row, as tall as its wrapped text needs. */
  row(row: number, columns: readonly Column[], cells: Row): void {
    let lines = 1;
    cells.forEach((cell, i) => {
      const column = columns[i]!;
      this.put(row, i, cell, column.style);
      if (column.style !== 'prose') return;
      lines = Math.max(lines, linesOf(String(asCell(cell).value ?? ''), widthOf(column)));
    });
    if (lines > 1) this.height(row, lines);
  }

  /** Lays out a sheet that is one table, whose `rowCount` rows of data start at `TOP`. */
  frame(columns: readonly Column[], rowCount: number, options: TableOptions): void {
    const { note = '', frozen = 1, filter = true } = options;
    const title = [this.sheet.name(), ...this.#file.labels].join(' · ');
    this.put(0, 0, { value: title, style: 'title' });
    this.height(0, 1, 21);
    let [count, width] = [0, 0];
    while (count < columns.length && width < NOTE_WIDTH) width += widthOf(columns[count++]!);
    this.across(1, count, { value: note, style: 'note' });
    this.height(1, linesOf(note, width * 1.15), 12.5);
    this.headings(TOP - 1, columns);
    this.sheet
      .setFreezePanes(TOP, frozen)
      .setRepeatRows(TOP - 1, TOP - 1)
      .setLandscape();
    this.sheet.setPrintFitToPages(
      Math.ceil(columns.reduce((total, column) => total + widthOf(column), 0) / PRINTED_WIDTH),
      0,
    );
    if (frozen > 0) this.sheet.setRepeatColumns(0, 0);
    if (filter && rowCount > 0) {
      this.sheet.autofilter(TOP - 1, 0, TOP + rowCount - 1, columns.length - 1);
    }
  }

  table(columns: readonly Column[], rows: readonly Row[], options: TableOptions = {}): void {
    rows.forEach((cells, i) => this.row(TOP + i, columns, cells));
    this.frame(columns, rows.length, options);
  }
}

/** A sheet that is one table. Its rows are made when it is written, and then let go. */
export function tableSheet(
  name: string,
  about: string,
  table: TableOptions & { columns: readonly Column[]; rows: () => readonly Row[] },
): SheetPlan {
  const note = table.note ? `${about} ${table.note}` : about;
  return {
    name,
    about,
    fill: (page) => page.table(table.columns, table.rows(), { ...table, note }),
  };
}

interface WorkbookPlan {
  title: string;
  /** Shown in the title of every sheet. */
  labels?: readonly string[];
  sheets: readonly SheetPlan[];
  /** Defined names, and the cells that they stand for. */
  names?: ReadonlyMap<string, string>;
  patches?: readonly Patch[];
  /** Called as the cells are written. It may throw to cancel. */
  onProgress?: (bytes: number) => void;
}

const CELLS_BETWEEN_REPORTS = 4096;
const CELLS_BETWEEN_GROWTHS = 16 * CELLS_BETWEEN_REPORTS;

/**
 * The library's memory grows 64 kB at a time, and V8 answers such growth with full collections: 500
 * of them, a third of the time, in test/bench/export.ts. Taking and freeing a block grows it at once.
 */
function growMemory(): void {
  new Formula(' '.repeat(12 * 2 ** 20)).free();
}

class WorkbookFile {
  readonly workbook = new Workbook();
  readonly labels: readonly string[];
  readonly #onProgress: WorkbookPlan['onProgress'];
  readonly #formats = new Map<string, Format>();
  #bytes = 0;
  #cells = 0;

  constructor({ labels = [], onProgress }: WorkbookPlan) {
    this.labels = labels;
    this.#onProgress = onProgress;
  }

  format(style: Style, tone?: Tone): Format {
    return remember(this.#formats, tone ? style + tone : style, () => makeFormat(style, tone));
  }

  spend(bytes: number): void {
    this.#bytes += bytes;
    if (this.#bytes > MOST_BYTES) throw tooLarge();
    if (++this.#cells % CELLS_BETWEEN_REPORTS === 0) this.#onProgress?.(this.#bytes);
    if (this.#cells % CELLS_BETWEEN_GROWTHS === 0) growMemory();
  }
}

function write(plan: WorkbookPlan): Uint8Array {
  const file = new WorkbookFile(plan);
  const { workbook } = file;
  try {
    workbook.setProperties(new DocProperties().setTitle(plan.title.replace(/\p{Cc}/gu, ' ')));
    for (const { name, fill } of plan.sheets) fill(new Page(file, name));
    for (const [name, cell] of plan.names ?? []) workbook.defineName(name, `=${cell}`);
    return workbook.saveToBufferSync();
  } finally {
    workbook.free();
  }
}

/** The bytes of an .xlsx file. */
export async function writeWorkbook(plan: WorkbookPlan): Promise<Uint8Array> {
  return await patched(write(plan), plan.patches ?? []);
}
