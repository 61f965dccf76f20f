import { type PublishedPrices, UNCAPPED } from '../breakers/reprice.ts';
import { add, type Fraction, ZERO } from '../money/fraction.ts';
import { type Cents, sumCents, toCents } from '../money/units.ts';
import type { Calendar } from '../time/calendar.ts';
import { finest, overlaps, type Span, union } from '../time/instant.ts';
import type { Account } from './account.ts';
import { accruer } from './accrue.ts';
import { leavesOf, minutesOf } from './expression.ts';
import { dayAmount, expressionsOf, type Line, lineMinutes, type LineName } from './line.ts';

export interface LedgerLine {
  name: LineName;
  /** Cents for each of the calendar's operating days. */
  daily: BigInt64Array;
  total: Cents;
}

/** One position's amounts under one proposal. */
export interface Ledger {
  lines: readonly LedgerLine[];
  net: Cents;
  /** MWh short in RT while the breaker covers its price; negative is long. */
  shortMwh: Fraction;
}

function ledgerOf(lines: LedgerLine[], shortMwh = ZERO): Ledger {
  return { lines, net: sumCents(lines.map((line) => line.total)), shortMwh };
}

/** Settles the days that overlap `spans`; the others keep their amounts in `from`. */
function settleLine(line: Line, calendar: Calendar, spans: readonly Span[], from?: LedgerLine) {
  const amount = dayAmount(line, lineMinutes(line, calendar));
  const daily = from ? from.daily.slice() : new BigInt64Array(calendar.days.length);
  let total = from?.total ?? 0n;
  forDaysIn(calendar, spans, (day, i) => {
    const cents = toCents(amount(day));
    total += cents - daily[i]!;
    daily[i] = cents;
  });
  return { name: line.name, daily, total };
}

/** `spans` are in order and do not overlap. */
function forDaysIn(
  calendar: Calendar,
  spans: readonly Span[],
  visit: (day: Span, i: number) => void,
) {
  let next = 0;
  calendar.days.forEach((day, i) => {
    while (next < spans.length && spans[next]!.end <= day.start) next++;
    if (next < spans.length && overlaps(spans[next]!, day)) visit(day, i);
  });
}

export function settleWhole(line: Line, calendar: Calendar): LedgerLine {
  return settleLine(line, calendar, line.accruals[0]!.during ?? [calendar.period]);
}

export function settleStatusQuo(account: Account, calendar: Calendar): Ledger {
  return ledgerOf(account.lines(UNCAPPED).map((line) => settleWhole(line, calendar)));
}

/** The time in which a line can differ from the status quo. */
function changedSpans(line: Line, prices: PublishedPrices): Span[] {
  return union(
    leavesOf(...expressionsOf(line)).flatMap((leaf) => {
      if (leaf.op === 'sum' || !leaf.feed) return [];
      // A quantity that arises from a cap, such as an uplift rate, can differ wherever it accrues.
      if (leaf.op === 'computed')
        return line.accruals[0]!.during ?? prices.activationsOn(leaf.feed);
      return leaf.track === leaf.feed.series ? [] : prices.activationsOn(leaf.feed);
    }),
  );
}

function shortMwh({ short }: Account, prices: PublishedPrices, calendar: Calendar): Fraction {
  if (!short) return ZERO;
  const minutes = finest([calendar.minutes, short.feed.series.minutes, minutesOf(short.mw)]);
  const accrue = accruer({ per: 'hour', expression: short.mw }, minutes);
  let total = ZERO;
  for (const span of union(prices.activationsOn(short.feed))) {
    forDaysIn(calendar, [span], (day) => (total = add(total, accrue(day, span))));
  }
  return total;
}

/** A proposal differs from the status quo only while it is on, so only those days are settled. */
export function settleUnder(
  prices: PublishedPrices,
  account: Account,
  statusQuo: Ledger,
  calendar: Calendar,
): Ledger {
  const lines = account.lines(prices).map((line, i) => {
    const spans = changedSpans(line, prices);
    const unchanged = statusQuo.lines[i]!;
    return spans.length === 0 ? unchanged : settleLine(line, calendar, spans, unchanged);
  });
  return ledgerOf(lines, shortMwh(account, prices, calendar));
}
