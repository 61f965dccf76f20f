import { dollars } from '../money/words.ts';
import { MARKETS } from '../prices/market-data.ts';
import type { Run } from '../study/settle.ts';
import { overlaps } from '../time/instant.ts';
import { durationOf, someOf } from './price-warnings.ts';
import type { PositionFacts } from './types.ts';

function skipped({ accounts, calendar }: Run, facts: readonly PositionFacts[]): string[] {
  const notes = accounts.flatMap(({ position, skipped: spans }, i) => {
    if (spans.length === 0) return [];
    const first = calendar.zone.describe(spans[0]!.start);
    const text = `${durationOf(spans)} left out for want of a price, first at ${first}; coverage is ${facts[i]!.coveragePercent}% of the period.`;
    return [{ id: position.id, text }];
  });
  return [...Map.groupBy(notes, ({ text }) => text)].map(
    ([text, same]) => `${someOf(same.map(({ id }) => id))}: ${text}`,
  );
}

function capacity({ study, calendar }: Run, facts: readonly PositionFacts[]): (string | false)[] {
  const committed = facts.filter((position) => position.capacity);
  const { assessments, bonusPool } = study;
  if (committed.length === 0) {
    return [
      assessments.length > 0 &&
        'No generator has a Capacity Performance commitment, so the assessment windows change nothing.',
    ];
  }
  return [
    committed.every((position) => position.capacity!.stopLosses.length === 0) &&
      'No assessment window falls in the period, so there is no Capacity Performance charge or bonus.',
    bonusPool === 'stated' &&
      assessments.some((window) => window.bonusRate === undefined) &&
      'An assessment window states no bonus rate, so its bonus is 0.',
    bonusPool === 'study' &&
      assessments.some((w) => w.marketCharges === undefined || w.marketBonusMw === undefined) &&
      "An assessment window lacks the rest of the market's charges or bonus MW, so the pooled bonus treats this book as the whole market.",
    ...committed.flatMap(({ id, capacity: own }) => [
      ...own!.stopLosses.map(
        ({ reachedAt, limit, deliveryYear }) =>
          reachedAt !== null &&
          `${id} reaches its ${deliveryYear} stop-loss of ${dollars(limit)} in the interval from ${calendar.zone.describe(Date.parse(reachedAt))}.`,
      ),
      own!.bonusLostToStopLoss !== undefined &&
        `${id} earns ${dollars(own!.bonusLostToStopLoss)} less bonus because stop-losses cut the charges that fund it.`,
    ]),
  ];
}

function uplift(run: Run): (string | false)[] {
  const { study, outcomes, book, monitor } = run;
  const activations = outcomes.flatMap(({ replay }) => replay?.activations ?? []);
  if (activations.length === 0 || !study.positions.some(({ kind }) => kind === 'load')) return [];
  if (!study.uplift) {
    return [
      "A load's saving is an upper bound: costs above a cap come back to load as uplift, and the study gives no high-cost blocks and system load to estimate it from.",
    ];
  }
  return MARKETS.map((market) => {
    const feed = book.lmp(monitor.rto, market);
    return (
      activations.some(
        (on) => on.market === market && feed.gaps.some((gap) => overlaps(gap, on)),
      ) &&
      `${feed.label} is absent for part of the time that a breaker is on. No uplift is estimated there, so a load's saving is an upper bound.`
    );
  });
}

function erasedSpread({ outcomes, accounts }: Run): string | false {
  const feeds = [...new Set(accounts.flatMap((account) => account.feeds))];
  return (
    outcomes.some(({ proposal, prices }) => {
      if (proposal?.rule.effect.type !== 'cap') return false;
      const published = prices();
      const covered = feeds.filter((feed) => published.activationsOn(feed).length > 0);
      return new Set(covered.map((feed) => feed.node)).size > 1;
    }) &&
    'The book holds several capped nodes. A cap on total LMP erases the spread between them while they are above it.'
  );
}

function unpaidInSuspension({ accounts }: Run): string | false {
  const unpaid = accounts.filter(
    ({ position, feeds }) =>
      position.kind === 'generator' &&
      position.cost === undefined &&
      feeds.some((feed) => feed.substitutions.some(({ rule }) => rule === 'zero')),
  );
  return (
    unpaid.length > 0 &&
    `${someOf(unpaid.map(({ position }) => position.id))}: without a "cost", a generator is not made whole for the suspension priced at $0.`
  );
}

/** What the reader should know about the book's amounts. */
export function bookWarnings(run: Run, facts: readonly PositionFacts[]): string[] {
  return [
    ...skipped(run, facts),
    ...uplift(run),
    erasedSpread(run),
    unpaidInSuspension(run),
    ...capacity(run, facts),
  ].filter((warning) => warning !== false);
}
