import { InputError } from '../../../core/errors.ts';
import { DAY_MS } from '../../../core/time/instant.ts';
import {
  DATE_ORDERS,
  type DateOrder,
  orderShownBy,
  parseDate,
  splitStamp,
} from '../../../core/time/stamps.ts';
import { Ambiguity } from '../options.ts';
import type { Timing } from '../source.ts';
import { quoteCell } from '../table/cells.ts';
import { type RowRange, rowsFrom, withRows } from '../table/rows.ts';
import { sampleOf, type Table } from '../table/table.ts';

const PROBES = 32;
const PROBE_BYTES = 2 ** 16;

/** The different dates in a column: all of a small table's, and a spread of a large one's. */
function datesIn({ body }: Table, column: number, isEnough: (date: string) => boolean): string[] {
  const dates = new Set<string>();
  const collect = (range: RowRange) =>
    withRows(range, (rows) => {
      while (rows.next()) {
        const [date] = splitStamp(rows.text(column));
        if (!dates.has(date) && dates.add(date) && isEnough(date)) return true;
      }
      return false;
    });
  const stride = Math.max(PROBE_BYTES, Math.ceil((body.end - body.start) / PROBES));
  for (let from = body.start; from < body.end; from += stride) {
    try {
      if (collect({ ...rowsFrom(body, from), end: from + PROBE_BYTES })) break;
    } catch (error) {
      // A probe may begin inside quotes. A real fault is met again, with its row number.
      if (!(error instanceof InputError)) throw error;
    }
  }
  return [...dates];
}

/** How many of the dates are followed by the next day, when read in `order`. */
function runningDays(dates: readonly string[], order: DateOrder): number {
  const days = new Set(dates.map((date) => parseDate(date, order)?.wallMs ?? NaN));
  return [...days].filter((day) => day > 0 && days.has(day + DAY_MS)).length;
}

const isProof = (date: string) => DATE_ORDERS.some((order) => order === orderShownBy(date));

/** Whether 01/02/2024 is in January or February, from the evidence in the table. */
export function findDateOrder(
  table: Table,
  { column, monthFirstForm }: Timing,
  remembered?: DateOrder,
): { order: DateOrder; note?: string } {
  const sample = sampleOf(table, column);
  if (!sample.some((text) => /^\D*\d\d?[-/.] ?\d\d?[-/.]/.test(text)))
    return { order: 'month-first' };

  const dates = datesIn(table, column, isProof);
  const proof = dates.find(isProof);
  if (proof) return { order: orderShownBy(proof) as DateOrder };
  const example = dates.find((date) => orderShownBy(date) === 'either')?.trim();
  if (!example) return { order: 'month-first' };

  const isUsual = sample.some((text) => monthFirstForm?.test(text));
  const readAs = (order: DateOrder, why: string) => ({
    order,
    note: `Dates such as ${example} were read ${order.replace('-', ' ')}, ${why}.`,
  });
  const running = DATE_ORDERS.filter((order) => runningDays(dates, order) > 0);
  if (isUsual && running[0] !== 'day-first') return { order: 'month-first' };
  if (running.length === 1) return readAs(running[0]!, 'as only then do the days run on');
  if (remembered) return readAs(remembered, 'as they were last time');
  throw new Ambiguity({
    option: 'dateOrder',
    cause: `The date ${quoteCell(example)} could have the month or the day first, and no other date tells.`,
    choices: DATE_ORDERS,
  });
}
