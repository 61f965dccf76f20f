import { type Fraction, sum, toFixed } from '../money/fraction.ts';
import { type Cents, formatCents, sumCents } from '../money/units.ts';
import type { Ledger } from '../settlement/ledger.ts';
import { LINE_NAMES, type LineName } from '../settlement/line.ts';
import type { Amounts, LineAmounts, Stance } from './types.ts';

function lineTotals(ledgers: readonly Ledger[]): Map<LineName, Cents> {
  const totals = new Map<LineName, Cents>();
  for (const { lines } of ledgers) {
    for (const { name, total } of lines) totals.set(name, (totals.get(name) ?? 0n) + total);
  }
  return totals;
}

export const netOf = (ledgers: readonly Ledger[]): Cents => sumCents(ledgers.map(({ net }) => net));

/** The totals of some positions, beside the same positions under the status quo. */
export function amountsOf(ledgers: readonly Ledger[], statusQuo: readonly Ledger[]): Amounts {
  const [totals, before] = [lineTotals(ledgers), lineTotals(statusQuo)];
  const lines: LineAmounts = {};
  const lineSavings: LineAmounts = {};
  for (const name of LINE_NAMES) {
    const total = totals.get(name) ?? 0n;
    const saving = (before.get(name) ?? 0n) - total;
    if (total !== 0n) lines[name] = formatCents(total);
    if (saving !== 0n) lineSavings[name] = formatCents(saving);
  }
  const net = netOf(ledgers);
  return { net: formatCents(net), saving: formatCents(netOf(statusQuo) - net), lines, lineSavings };
}

export function stanceOf(ledgers: readonly Ledger[]): Stance {
  const { num, den }: Fraction = sum(ledgers.map(({ shortMwh }) => shortMwh));
  return {
    side: num === 0n ? 'flat' : num > 0n ? 'short' : 'long',
    mwh: toFixed({ num: num < 0n ? -num : num, den }, 3),
  };
}

/** Each operating day's sum of the chosen lines. */
export function dailyTotals(
  ledgers: readonly Ledger[],
  dayCount: number,
  includes: (line: LineName) => boolean = () => true,
): Cents[] {
  const totals = Array.from({ length: dayCount }, () => 0n);
  for (const { lines } of ledgers) {
    for (const { name, daily } of lines) {
      if (includes(name)) for (let i = 0; i < dayCount; i++) totals[i] = totals[i]! + daily[i]!;
    }
  }
  return totals;
}
