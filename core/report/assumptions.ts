import { describeProposal } from '../breakers/describe.ts';
import { dollars } from '../money/words.ts';
import { SHORT_SUSPENSION_HOURS } from '../prices/suspension.ts';
import type { Position } from '../study/positions.ts';
import type { Study } from '../study/schema.ts';
import type { Run } from '../study/settle.ts';
import { listOf, plural } from '../text.ts';
import { NORMAL_PRICE } from './cash.ts';

function ofProposals({ outcomes, study }: Run): string[] {
  const proposals = outcomes.flatMap(({ proposal }) => proposal ?? []);
  if (proposals.length === 0) return [];
  const clauses = proposals.flatMap((proposal) =>
    describeProposal(proposal)
      .filter(({ provenance }) => provenance !== 'published')
      .map(({ text }) => ({ name: proposal.name, text })),
  );
  const holidays = study.holidays.length > 0 ? ` or one of ${listOf(study.holidays)}` : '';
  return [
    'Each breaker is replayed from 30 days before the period, starting off. Triggers are tested on uncapped prices at the end of each interval, and the effect starts with the next.',
    ...[...Map.groupBy(clauses, ({ text }) => text)].map(
      ([text, same]) => `${listOf(same.map(({ name }) => name))}: ${text}`,
    ),
    ...(proposals.some(({ rule }) => rule.release.type === 'unused')
      ? [
          `A business day is a weekday that is not a NERC holiday${holidays}. The cap is used when the watched node's uncapped price is above it in a market being capped. The breaker ends at midnight, and trips anew if a trigger is met then.`,
        ]
      : []),
    ...(proposals.some(({ rule }) => rule.invoke.length > 0)
      ? [
          'An invocation trips the RTO in both markets, but leaves DA prices that are already posted.',
        ]
      : []),
    'No MW changes under a proposal: nobody bids, consumes or hedges differently because of it.',
  ];
}

function ofGaps({ gaps, shortSuspensionHours }: Study): string[] {
  if (gaps === 'refuse') return [];
  if (gaps === 'skip') {
    return [
      'Where a position lacks a price, all its lines but Capacity Performance leave that interval out.',
    ];
  }
  return [
    `A RT suspension of up to ${plural(shortSuspensionHours ?? SHORT_SUSPENSION_HOURS[gaps], 'hour')} is short. In an hour with fewer than 7 intervals missing, each takes the last price before it. With one neighbouring hour absent, the other is used. Substituted RT prices feed the triggers.`,
    'In an hour with no DA price, DA MW count as zero and a DA-indexed hedge takes the RT price. Dispatched MW are RT MW unless given.',
  ];
}

function ofPositions({ positions, uplift, cash }: Study): (string | false)[] {
  const holds = (test: (position: Position) => unknown) => positions.some(test);
  const hasLoad = holds(({ kind }) => kind === 'load');
  return [
    holds((position) =>
      Object.values(position).some((v) => typeof v === 'object' && 'except' in v),
    ) && 'A five-minute interval takes the MW in force at its start.',
    holds((p) => p.kind === 'generator' && p.cp) &&
      "Capacity Performance takes a generator's RT MW as its actual MW. Excused MW reduce a shortfall and earn no bonus.",
    holds((p) => p.kind === 'generator' && p.cost !== undefined) &&
      "Make-whole is a daily simplification of PJM's operating reserve credits. MW that did not run earn none, and a buy-back is not made whole.",
    holds((p) => p.kind === 'reserve' && p.events?.length) &&
      "A reserve shortfall is the assignment at the event's start less the response 10 minutes in, or at its end if sooner. Of several events in a day, the largest shortfall counts.",
    hasLoad &&
      uplift !== undefined &&
      "Load's uplift is an estimate: the high-cost blocks' uncovered cost in each capped interval, shared over system load.",
    'Cash weeks run Sunday to Saturday. The worst week and three weeks are any 7 and 21 consecutive days. Billing lags and collateral calls are left out.',
    cash.liquidity !== undefined &&
      `Liquidity of ${dollars(cash.liquidity)} runs out on the first day that closes with the period's net cost above it. Retail revenue is not counted.`,
    hasLoad &&
      cash.normalYearCost === undefined &&
      `A normal year's cost is the book's mean load for 8,760 hours at ${dollars(cash.normalPrice ?? NORMAL_PRICE)}/MWh.`,
  ];
}

/** The points that the rules leave open and that this run rests on. */
export function assumptionsOf(run: Run): string[] {
  return [
    'Each amount is computed exactly and rounded once to the cent, per position, line and operating day. Totals are sums of those cents. Positive is a charge, negative a credit.',
    ...ofProposals(run),
    ...ofGaps(run.study),
    ...ofPositions(run.study),
  ].filter((assumption) => assumption !== false);
}
