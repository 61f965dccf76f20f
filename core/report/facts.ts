import { fraction, toFixed } from '../money/fraction.ts';
import { formatCents } from '../money/units.ts';
import { reserveName } from '../prices/market-data.ts';
import { type Feed, totalMs } from '../prices/price-book.ts';
import type { Account } from '../settlement/account.ts';
import type { Assessed } from '../settlement/capacity.ts';
import { type Ledger, settleWhole } from '../settlement/ledger.ts';
import { bookOf } from '../study/positions.ts';
import type { Run } from '../study/settle.ts';
import type { Calendar } from '../time/calendar.ts';
import { formatUtc, intersect, type Span } from '../time/instant.ts';
import type { CapacityFacts, PositionFacts, SeriesUse } from './types.ts';

/** Rounded down, so that only a whole period reads as 100%. */
export function coveragePercent(gaps: readonly Span[], span: Span): string {
  const whole = span.end - span.start;
  const covered = whole - totalMs(gaps.map((gap) => intersect(gap, span)));
  return toFixed(fraction((BigInt(covered) * 10_000n) / BigInt(whole), 100), 2);
}

function capacityFacts(assessed: Assessed, ledger: Ledger, calendar: Calendar): CapacityFacts {
  const { chargeRate, stopLosses, uncutBonus } = assessed;
  const bonus = ledger.lines.find(({ name }) => name === 'cp-bonus')!.total;
  const lost = uncutBonus ? bonus - settleWhole(uncutBonus, calendar).total : 0n;
  return {
    chargeRate,
    stopLosses: stopLosses.map(({ deliveryYear, limit, chargesToDate, charged, reachedAt }) => ({
      deliveryYear: `${deliveryYear}/${String(deliveryYear + 1).slice(2)}`,
      limit: toFixed(limit, 2),
      chargesToDate: toFixed(chargesToDate, 2),
      charged: toFixed(charged, 2),
      reachedAt: reachedAt === undefined ? null : formatUtc(reachedAt),
    })),
    bonusLostToStopLoss: lost === 0n ? undefined : formatCents(lost),
  };
}

export function positionFacts(
  account: Account,
  statusQuo: Ledger,
  calendar: Calendar,
): PositionFacts {
  const { position, feeds, skipped, assessed } = account;
  return {
    id: position.id,
    kind: position.kind,
    book: bookOf(position),
    location:
      position.kind === 'reserve' ? reserveName(position.area, position.product) : feeds[0]!.name,
    coveragePercent: coveragePercent(skipped, calendar.period),
    capacity: assessed && capacityFacts(assessed, statusQuo, calendar),
  };
}

/** Every series that the run settles on or watches. */
export function feedsOf({ accounts, outcomes }: Run): Feed[] {
  const settled = accounts.flatMap((account) => account.feeds);
  const watched = outcomes.flatMap(({ replay }) => replay?.watched.filter((f) => f.inPeriod) ?? []);
  return [...new Set([...settled, ...watched])];
}

export function seriesUse(feed: Feed, { period }: Calendar): SeriesUse {
  const { label, kind, node, market, series, gaps, substitutions } = feed;
  return {
    label,
    kind,
    node,
    market,
    minutes: series.minutes,
    coveragePercent: coveragePercent(gaps, period),
    substitutions: substitutions.map(({ start, end, rule }) => ({
      start: formatUtc(start),
      end: formatUtc(end),
      rule,
    })),
  };
}
