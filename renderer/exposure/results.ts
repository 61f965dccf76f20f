import { parseCents } from '../../core/money/units.ts';
import { areaLabel, marketLabel } from '../../core/prices/market-data.ts';
import type {
  ActivationRow,
  EvaluatedProposal,
  ProposalResult,
  Report,
} from '../../core/report/types.ts';
import { describeDay, parseDay } from '../../core/time/day.ts';
import type { Span } from '../../core/time/instant.ts';
import { Zone } from '../../core/time/zone.ts';

export const isEvaluated = (result: ProposalResult): result is EvaluatedProposal =>
  result.status !== 'not-evaluable';

export const trippedOf = ({ proposals }: Report): EvaluatedProposal[] =>
  proposals.filter(isEvaluated).filter(({ status }) => status === 'tripped');

/** Best for the book first. Of equal savings: a trip, the nearer miss, then the status quo. */
export function ranked({ proposals }: Report): ProposalResult[] {
  const nearness = ({ status, closest }: EvaluatedProposal) =>
    status === 'tripped' ? 1000 : status === 'baseline' ? -1000 : Number(closest?.percent ?? 0);
  const best = proposals
    .filter(isEvaluated)
    .sort(
      (a, b) => Number(parseCents(b.saving) - parseCents(a.saving)) || nearness(b) - nearness(a),
    );
  return [...best, ...proposals.filter((result) => !isEvaluated(result))];
}

/** The proposal that was chosen, else the one that the headline speaks of. */
export function chosenOf({ proposals, headline }: Report, id?: string): ProposalResult {
  return (
    proposals.find((result) => result.id === id) ??
    proposals.find(({ summary }) => summary === headline) ??
    proposals[0]
  );
}

export function firstTrip({ activations }: ProposalResult): ActivationRow | undefined {
  // Of rows that tripped together, the one that acts at once says best why.
  return activations.toSorted((a, b) => a.trippedAt.localeCompare(b.trippedAt))[0];
}

export function spanOf({ start, end }: ActivationRow, period: Span): Span {
  return { start: Date.parse(start), end: end === null ? period.end : Date.parse(end) };
}

export const localTime = (utc: string, timeZone: string): string =>
  Zone.named(timeZone).describe(Date.parse(utc));

export function daysWords({ from, to }: { from: string; to: string }): string {
  const [first, last] = [describeDay(parseDay(from)), describeDay(parseDay(to))];
  return from === to ? first : `${first} to ${last}`;
}

export const laneName = ({ area, market }: ActivationRow): string =>
  `${areaLabel(area)} ${marketLabel(market)}`;

export const untilWords = ({ end }: ActivationRow, timeZone: string): string =>
  end === null ? 'after the period' : localTime(end, timeZone);

/** "The breaker is on in RTO RT from 24 Dec 2022 03:00 until 3 Jan 2023 00:00." */
export function activationWords(row: ActivationRow, timeZone: string): string {
  const from = localTime(row.start, timeZone);
  return `The breaker is on in ${laneName(row)} from ${from} until ${untilWords(row, timeZone)}.`;
}
