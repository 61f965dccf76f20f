import { type Cents, sumCents } from '../../../core/money/units.ts';
import type { LedgerLine } from '../../../core/settlement/ledger.ts';
import { dayAmount, LINES, type LineName } from '../../../core/settlement/line.ts';
import { overlaps } from '../../../core/time/instant.ts';
import {
  type Cell,
  daySerial,
  local,
  moneyValue,
  rangeOf,
  type Row,
  type Rows,
  TOP,
} from '../cells.ts';
import { LINE_KEY_COLUMNS } from '../model/detail.ts';
import { SHEETS } from '../model/inputs.ts';
import type { Entry, Model } from '../model/model.ts';
import { guardDecimals, roundedToCents } from '../model/rounding.ts';
import type { Variant } from '../model/variants.ts';
import type { Column, Page, SheetPlan } from '../writer.ts';
import { netColumns } from './amounts.ts';

const KEY_COLUMNS: Column[] = [
  { heading: 'Day', style: 'day' },
  { heading: 'Position', width: 24 },
  { heading: 'Line', width: 29 },
  { heading: 'Line no.', style: 'whole', width: 9 },
  { heading: 'Settled', width: 14 },
  { heading: 'Basis', width: 26 },
];
const [DAY, NUMBER, SETTLED] = [0, 3, 4];
const OUTSIDE = 'Outside PJM';

/** Past this many comparisons, totals add up ranges and do not look their rows up. */
const MOST_LOOKUPS = 2e7;

export const settledWhere = (line: LineName): string =>
  LINES[line].billed ? "PJM's bill" : OUTSIDE;

export const ledgerLine = ({ ledgers }: Variant, { account, lineIndex }: Entry): LedgerLine =>
  ledgers[account]!.lines[lineIndex]!;

/** One line's rows. A row with no day is the sum of `summed`. */
interface Block extends Rows {
  days: (number | undefined)[];
  summed: number[];
}

const isLive = ({ spelled }: Entry, day: number) =>
  spelled.some(({ grid, template }) => template !== undefined && grid.days.has(day));

/** The sheet of daily amounts, and the formulas by which other sheets add them up. */
export class LinesByDay {
  readonly #model: Model;
  readonly #blocks: Block[];
  readonly #all: Rows = { first: 0, count: 0 };

  constructor(model: Model) {
    this.#model = model;
    const allDays = [...model.run.calendar.days.keys()];
    this.#blocks = model.entries.map((entry) => {
      const dailies = model.variants.map((variant) => ledgerLine(variant, entry).daily);
      const kept = allDays.filter(
        (day) => isLive(entry, day) || dailies.some((cents) => cents[day]),
      );
      const isSummed = (day: number) =>
        model.detail.isRolledUp && !model.detail.days.has(day) && !isLive(entry, day);
      const summed = kept.filter(isSummed);
      const days = [
        ...kept.filter((day) => !isSummed(day)),
        ...(summed.length > 0 ? [undefined] : []),
      ];
      const first = this.#all.count;
      this.#all.count += days.length;
      return { first, count: days.length, days, summed };
    });
  }

  #range(column: number, rows = this.#all): string {
    return rangeOf(SHEETS.linesByDay, rows, column);
  }

  /** The sum of the model's entry at `entry`, whose number is in `numberCell`. */
  lineTotal(entry: number, variant: number, numberCell: string): string {
    const block = this.#blocks[entry]!;
    const column = LINE_KEY_COLUMNS + variant;
    if (this.#all.count * this.#blocks.length <= MOST_LOOKUPS) {
      return `SUMIF(${this.#range(NUMBER)},${numberCell},${this.#range(column)})`;
    }
    return block.count === 0 ? '0' : `SUM(${this.#range(column, block)})`;
  }

  /** A day's net, and the part of it that settles outside PJM. */
  dayTotals(variant: number, dayCell: string): { net: string; outside: string } {
    const onDay = `${this.#range(LINE_KEY_COLUMNS + variant)},${this.#range(DAY)},${dayCell}`;
    return {
      net: `SUMIFS(${onDay})`,
      outside: `SUMIFS(${onDay},${this.#range(SETTLED)},"${OUTSIDE}")`,
    };
  }

  #keys(entry: Entry, number: number, day: number | undefined): Row {
    const { accounts, calendar } = this.#model.run;
    const { position, feeds } = accounts[entry.account]!;
    const line = [position.id, LINES[entry.name].label, number, settledWhere(entry.name)];
    if (day === undefined) return ['Other days', ...line, 'Fixed'];
    const span = calendar.days[day]!;
    const basis = isLive(entry, day) ? 'Formula' : 'Fixed';
    const isSubstituted =
      entry.spelled[0]!.line.accruals[0]!.per === 'hour' &&
      feeds.some(({ substitutions }) => substitutions.some((each) => overlaps(each, span)));
    const substituted: Cell = { value: `${basis}; substituted prices`, tone: 'substituted' };
    return [daySerial(span.date), ...line, isSubstituted ? substituted : basis];
  }

  /** Gives the cells of one line under one proposal. */
  #amounts(entry: Entry, block: Block, i: number): (day: number | undefined, row: number) => Cell {
    const { variants, run } = this.#model;
    const variant = variants[i]!;
    const { daily } = ledgerLine(variant, entry);
    const { line, grid, template } = entry.spelled[i]!;
    const largest = ledgerLine(variants[0]!, entry).daily.reduce(
      largerInSize,
      daily.reduce(largerInSize),
    );
    const decimals = guardDecimals(largest);
    const exactOn = dayAmount(line, grid.minutes);
    const isSame = template === entry.spelled[0]!.template;
    return (day, row) => {
      if (day === undefined)
        return { value: moneyValue(sumCents(block.summed.map((d) => daily[d]!))) };
      const value = moneyValue(daily[day]!);
      if (!isLive(entry, day)) return { value };
      if (i > 0 && (isSame || !variant.days.has(day))) {
        return { value, formula: local(row, LINE_KEY_COLUMNS) };
      }
      const sum = template && grid.onDay(template, day);
      return {
        value,
        formula: sum && roundedToCents(sum, exactOn(run.calendar.days[day]!), decimals),
      };
    };
  }

  #fill(page: Page, about: string): void {
    const { entries, variants } = this.#model;
    entries.forEach((entry, e) => {
      const { first, days } = this.#blocks[e]!;
      days.forEach((day, i) =>
        page.row(TOP + first + i, KEY_COLUMNS, this.#keys(entry, e + 1, day)),
      );
    });
    for (const variant of variants.keys()) {
      entries.forEach((entry, e) => {
        const block = this.#blocks[e]!;
        const cellOn = this.#amounts(entry, block, variant);
        block.days.forEach((day, i) => {
          const row = block.first + i;
          page.put(TOP + row, LINE_KEY_COLUMNS + variant, cellOn(day, row), 'money');
        });
      });
    }
    const note = `${about} A formula sums MW × price × minutes ÷ 60 over the day's rows of an interval sheet. Fixed days on which a line is zero are left out. Filter these rows, but do not sort them.`;
    page.frame([...KEY_COLUMNS, ...netColumns(this.#model)], this.#all.count, { note, frozen: 3 });
  }

  get sheet(): SheetPlan {
    const about = 'Each line of each position on each operating day, rounded once to the cent.';
    return { name: SHEETS.linesByDay, about, fill: (page) => this.#fill(page, about) };
  }
}

const sizeOf = (cents: Cents) => (cents < 0n ? -cents : cents);
const largerInSize = (a: Cents, b: Cents) => (sizeOf(b) > sizeOf(a) ? sizeOf(b) : sizeOf(a));
