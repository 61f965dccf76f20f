import {
  add,
  divide,
  type Fraction,
  fraction,
  fromDecimal,
  multiply,
  sum,
  toFixed,
  ZERO,
} from '../money/fraction.ts';
import { type Cents, formatCents, parseCents, sumCents, toCents } from '../money/units.ts';
import { accruer } from '../settlement/accrue.ts';
import { minutesOf } from '../settlement/expression.ts';
import type { Ledger } from '../settlement/ledger.ts';
import { dayAmount, LINES } from '../settlement/line.ts';
import type { Outcome, Run } from '../study/settle.ts';
import type { OperatingDay } from '../time/calendar.ts';
import { weekStart } from '../time/day.ts';
import { finest, formatUtc, HOUR_MS, type Instant, MINUTE_MS } from '../time/instant.ts';
import { remember } from '../memo.ts';
import type { Account } from '../settlement/account.ts';
import { dailyTotals } from './amounts.ts';
import type { Cash, CashSpan } from './types.ts';

/** PJM-RTO's mean RT price from 2011 to June 2022, as the Joint Stakeholders published it. */
export const NORMAL_PRICE = '35.10';
const HOURS_PER_YEAR = 8760;

const loadMwh = new WeakMap<Account, Fraction>();

function mwhOf(account: Account, { calendar }: Run): Fraction {
  const { loadMw } = account;
  if (!loadMw) return ZERO;
  return remember(loadMwh, account, () => {
    const minutes = finest([calendar.minutes, minutesOf(loadMw)]);
    const accrue = accruer({ per: 'hour', expression: loadMw }, minutes);
    return calendar.days.reduce((total, day) => add(total, accrue(day)), ZERO);
  });
}

/** As entered; otherwise the book's mean load for a year at the normal price. */
export function normalYearCost(run: Run): Cents | undefined {
  const { normalYearCost: entered, normalPrice = NORMAL_PRICE } = run.study.cash;
  if (entered !== undefined) return parseCents(entered);
  const { start, end } = run.calendar.period;
  const mwh = sum(run.accounts.map((account) => mwhOf(account, run)));
  const yearMwh = multiply(mwh, fraction(HOURS_PER_YEAR * HOUR_MS, end - start));
  return mwh.num > 0n ? toCents(multiply(yearMwh, fromDecimal(normalPrice))) : undefined;
}

/** The consecutive `length` days that cost the most; the whole period if it is shorter. */
function worst(daily: readonly Cents[], days: readonly OperatingDay[], length: number): CashSpan {
  const count = Math.min(length, daily.length);
  let running = sumCents(daily.slice(0, count));
  let [first, highest] = [0, running];
  for (let i = count; i < daily.length; i++) {
    running += daily[i]! - daily[i - count]!;
    if (running > highest) [first, highest] = [i - count + 1, running];
  }
  return { from: days[first]!.date, to: days[first + count - 1]!.date, net: formatCents(highest) };
}

function weeksOf(daily: readonly Cents[], billed: readonly Cents[], days: readonly OperatingDay[]) {
  const weeks = Map.groupBy(days.keys(), (i) => weekStart(days[i]!.day));
  return [...weeks.values()].map((indexes) => {
    const [net, onBill] = [daily, billed].map((all) => sumCents(indexes.map((i) => all[i]!))) as [
      Cents,
      Cents,
    ];
    return {
      from: days[indexes[0]!]!.date,
      to: days[indexes.at(-1)!]!.date,
      billed: formatCents(onBill),
      outside: formatCents(net - onBill),
      net: formatCents(net),
    };
  });
}

/** The index of the first day at whose close the running total is above `liquidity`, or -1. */
export function dayLiquidityRunsOut(daily: readonly Cents[], liquidity: Cents): number {
  let spent = 0n;
  return daily.findIndex((cents) => (spent += cents) > liquidity);
}

/** The end of the five-minute interval in which the day's amounts first pass `left`. */
function momentPassed(left: Cents, day: OperatingDay, run: Run, outcome: Outcome): Instant {
  const prices = outcome.prices();
  const amounts = run.accounts.flatMap((account) =>
    account.lines(prices).map((line) => dayAmount(line, 5)),
  );
  const isPassedBy = (end: Instant) =>
    sumCents(amounts.map((amount) => toCents(amount(day, { start: day.start, end })))) > left;
  let end = day.start;
  while (end + HOUR_MS < day.end && !isPassedBy(end + HOUR_MS)) end += HOUR_MS;
  do end += 5 * MINUTE_MS;
  while (end < day.end && !isPassedBy(end));
  return end;
}

export function cashOf(
  run: Run,
  outcome: Outcome,
  ledgers: readonly Ledger[],
  daily: readonly Cents[],
): Cash {
  const { days } = run.calendar;
  const outside = dailyTotals(ledgers, days.length, (line) => !LINES[line].billed);
  const billed = daily.map((cents, i) => cents - outside[i]!);
  const cash: Cash = {
    weeks: weeksOf(daily, billed, days),
    worstDay: worst(daily, days, 1),
    worstWeek: worst(daily, days, 7),
    worstThreeWeeks: worst(daily, days, 21),
  };

  if (run.study.cash.liquidity !== undefined) {
    const liquidity = parseCents(run.study.cash.liquidity);
    const index = dayLiquidityRunsOut(daily, liquidity);
    const left = liquidity - sumCents(daily.slice(0, index));
    cash.liquidityRunsOutAt =
      index < 0 ? null : formatUtc(momentPassed(left, days[index]!, run, outcome));
  }

  const normal = normalYearCost(run);
  const worstDay = parseCents(cash.worstDay.net);
  if (normal !== undefined) cash.normalYearCost = formatCents(normal);
  if (normal !== undefined && worstDay > 0n) {
    cash.daysToSpendNormalYear = toFixed(divide(fraction(normal), fraction(worstDay)), 2);
  }
  return cash;
}
