import { describeProposal } from '../breakers/describe.ts';
import { STATUS_QUO, STATUS_QUO_NAME } from '../breakers/proposals.ts';
import { formatCents, parseCents } from '../money/units.ts';
import type { Ledger } from '../settlement/ledger.ts';
import { bookOf } from '../study/positions.ts';
import type { StudyRun } from '../study/run.ts';
import type { Outcome, Run } from '../study/settle.ts';
import { plural } from '../text.ts';
import { amountsOf, dailyTotals, stanceOf } from './amounts.ts';
import { assumptionsOf } from './assumptions.ts';
import { bookWarnings } from './book-warnings.ts';
import { cashOf } from './cash.ts';
import { activationRow, closestReading, closestRow, unevaluableReason } from './events.ts';
import { feedsOf, positionFacts, seriesUse } from './facts.ts';
import { priceWarnings } from './price-warnings.ts';
import { bookSentence, missSentence, statusQuoSentence, tripSentence } from './sentences.ts';
import type { EvaluatedProposal, ProposalResult, Report } from './types.ts';

export const SYNTHETIC_LABEL = 'Synthetic prices';

export const outcomeId = ({ proposal }: Outcome): string => proposal?.id ?? STATUS_QUO;
export const outcomeName = ({ proposal }: Outcome): string => proposal?.name ?? STATUS_QUO_NAME;

/** The indexes of each book's accounts, in order of first appearance. */
export function booksOf({ accounts }: Run): Map<string, number[]> {
  return Map.groupBy(accounts.keys(), (i) => bookOf(accounts[i]!.position));
}

function evaluated(run: Run, outcome: Outcome, ledgers: readonly Ledger[]): EvaluatedProposal {
  const { calendar, accounts } = run;
  const { proposal, replay } = outcome;
  const statusQuo = run.outcomes[0].ledgers;
  const activations = replay?.activations ?? [];
  const tripped = activations.length > 0;
  const resultOf = (indexes: readonly number[]) => {
    const own = indexes.map((i) => ledgers[i]!);
    const before = indexes.map((i) => statusQuo[i]!);
    return { ...amountsOf(own, before), stance: tripped ? stanceOf(own) : undefined };
  };
  const name = outcomeName(outcome);
  const amounts = amountsOf(ledgers, statusQuo);
  const closest = replay && !tripped ? closestReading(replay, calendar) : undefined;
  const daily = dailyTotals(ledgers, calendar.days.length);
  return {
    id: outcomeId(outcome),
    name,
    status: !proposal ? 'baseline' : tripped ? 'tripped' : 'not-tripped',
    summary: !proposal
      ? statusQuoSentence(amounts.net, run)
      : tripped
        ? tripSentence(name, activations, amounts.saving, run)
        : missSentence(name, replay!, closest, calendar),
    activations: activations.map((activation) => activationRow(activation, calendar)),
    closest: closest && closestRow(closest),
    ...amounts,
    positions: accounts.map(({ position }, i) => ({ id: position.id, ...resultOf([i]) })),
    books: [...booksOf(run)].map(([book, indexes]) => {
      const result = resultOf(indexes);
      return { name: book, ...result, summary: bookSentence(book, result) };
    }),
    daily: daily.map(formatCents),
    cash: cashOf(run, outcome, ledgers, daily),
    description: proposal ? describeProposal(proposal) : [],
  };
}

function proposalResult(run: Run, outcome: Outcome): ProposalResult {
  if (outcome.ledgers) return evaluated(run, outcome, outcome.ledgers);
  const [proposal, replay] = [outcome.proposal!, outcome.replay!];
  const reason = unevaluableReason(proposal, replay);
  return {
    id: proposal.id,
    name: proposal.name,
    status: 'not-evaluable',
    reason,
    summary: `${proposal.name} cannot be evaluated. ${reason}`,
    activations: [],
    description: describeProposal(proposal),
  };
}

/** The sentence of the proposal that moves the book most; failing that, of the nearest miss. */
function headline([statusQuo, ...proposals]: Report['proposals']): string {
  const weight = (result: ProposalResult) => {
    if (result.status === 'not-evaluable') return -Infinity;
    if (result.status === 'tripped') return Math.abs(Number(parseCents(result.saving)));
    return Number(result.closest?.percent ?? 0) - 1000;
  };
  return proposals.length === 0
    ? statusQuo.summary
    : proposals.reduce((a, b) => (weight(b) > weight(a) ? b : a)).summary;
}

/** What every output must say about the prices that its numbers rest on. */
export function labelsOf(run: StudyRun): string[] {
  const synthetic = feedsOf(run).some((feed) => feed.stored?.synthetic) ? [SYNTHETIC_LABEL] : [];
  const gapped = run.accounts.filter(({ skipped }) => skipped.length > 0).length;
  const partial =
    gapped > 0 ? [`Partial: gaps in ${gapped} of ${plural(run.accounts.length, 'position')}`] : [];
  return [...new Set([...run.basis.labels, ...synthetic, ...partial])];
}

/** The one report that the window, the workbook and the command line all read. */
export function buildReport(run: StudyRun): Report {
  const { study, calendar, basis } = run;
  const [statusQuo, ...others] = run.outcomes;
  const proposals: Report['proposals'] = [
    evaluated(run, statusQuo, statusQuo.ledgers),
    ...others.map((outcome) => proposalResult(run, outcome)),
  ];
  const positions = run.accounts.map((account, i) =>
    positionFacts(account, statusQuo.ledgers[i]!, calendar),
  );
  return {
    name: study.name,
    period: study.period,
    timeZone: study.timeZone,
    labels: labelsOf(run),
    headline: headline(proposals),
    proposals,
    positions,
    days: calendar.days.map(({ date }) => date),
    series: feedsOf(run).map((feed) => seriesUse(feed, calendar)),
    warnings: [
      ...new Set([...basis.warnings, ...bookWarnings(run, positions), ...priceWarnings(run)]),
    ],
    assumptions: [...basis.assumptions, ...assumptionsOf(run)],
  };
}
