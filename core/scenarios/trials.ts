import { proposalId, STATUS_QUO } from '../breakers/proposals.ts';
import { fieldError, type FieldPath, InputError } from '../errors.ts';
import { STUDY_LIMITS } from '../limits.ts';
import { RunMemo } from '../memo.ts';
import { formatCents } from '../money/units.ts';
import type { MarketData } from '../prices/market-data.ts';
import { netOf } from '../report/amounts.ts';
import { unevaluableReason } from '../report/events.ts';
import { buildReport, outcomeId, outcomeName } from '../report/report.ts';
import { runStudy, settleOnScenario, type StudyOptions, type StudyRun } from '../study/run.ts';
import type { Study } from '../study/schema.ts';
import type { Outcome, Run } from '../study/settle.ts';
import type { Measure } from './analysis-schema.ts';
import { readingOnce } from './patches.ts';
import type { Amount, Caveats, Named, Settled } from './results.ts';
import { indexOfName } from './select.ts';

export type AnalysisOptions = Pick<StudyOptions, 'solver' | 'onProgress'>;

/** Runs variants of one study, each reusing what the one before it computed. */
export class Trials {
  readonly #stored: MarketData;
  readonly #options: StudyOptions;
  readonly #onProgress: AnalysisOptions['onProgress'];
  #share = 0;

  constructor(stored: MarketData, { solver, onProgress }: AnalysisOptions) {
    this.#stored = readingOnce(stored);
    this.#onProgress = onProgress;
    // A long run reports no progress of its own, but must still notice a cancellation.
    this.#options = { solver, memo: new RunMemo(), onProgress: () => onProgress?.(this.#share) };
  }

  advance(share: number): void {
    this.#share = share;
    this.#onProgress?.(share);
  }

  settle(study: Study): StudyRun {
    return settleOnScenario(study, this.#stored, this.#options);
  }

  /** A run, with what its report would say beside the numbers. */
  report(study: Study): Caveats & { run: StudyRun; assumptions: string[] } {
    const run = runStudy(study, this.#stored, this.#options);
    const { labels, warnings } = buildReport(run);
    return { run, labels, warnings, assumptions: run.basis.assumptions };
  }
}

export const nameOf = (outcome: Outcome): Named => ({
  id: outcomeId(outcome),
  name: outcomeName(outcome),
});

export const isTripped = ({ replay }: Outcome): boolean => Boolean(replay?.activations.length);

export function amountOf(run: Run, outcome: Outcome): Amount {
  const { proposal, replay, ledgers } = outcome;
  if (!ledgers) return { status: 'not-evaluable', reason: unevaluableReason(proposal!, replay!) };
  const net = netOf(ledgers);
  return {
    status: !proposal ? 'baseline' : isTripped(outcome) ? 'tripped' : 'not-tripped',
    net: formatCents(net),
    saving: formatCents(netOf(run.outcomes[0].ledgers) - net),
  };
}

/** The study with only the proposal that the analysis under `key` shows: by default, its first. */
export function underOne(
  study: Study,
  shown: { proposal?: string; measure: Measure },
  key: string,
): Study {
  const ids = study.proposals.map(proposalId).filter((each) => each !== STATUS_QUO);
  const id = shown.proposal ?? ids[0] ?? STATUS_QUO;
  indexOfName([STATUS_QUO, ...ids], id, 'proposal', [key, 'proposal']);
  if (id === STATUS_QUO && shown.measure === 'saving') {
    throw fieldError(
      [key, 'measure'],
      'The status quo has no saving. Choose a proposal, or "net".',
    );
  }
  return { ...study, proposals: study.proposals.filter((spec) => proposalId(spec) === id) };
}

/** The amounts of a run that `underOne` made. */
export function answerOf(run: Run, path: FieldPath): Settled {
  const outcome = run.outcomes.at(-1)!;
  const amount = amountOf(run, outcome);
  if (amount.status !== 'not-evaluable') return amount;
  throw fieldError(path, `${outcomeName(outcome)} cannot be evaluated. ${amount.reason}`);
}

/** Runs `work`, and blames an input error on the field at `path`, saying what was being tried. */
export function trying<T>(path: FieldPath, words: () => string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw fieldError(path, `${words()}: ${error.problems[0]?.message ?? error.message}`);
  }
}

/** A variant as a study of its own, which `run` settles. */
export function standAlone(study: Study, words: string): Study {
  const { matrix: _m, sweep: _w, sensitivity: _s, risk: _r, ...plain } = study;
  const suffix = ` (${words})`.slice(0, STUDY_LIMITS.nameLength - 20);
  return { ...plain, name: study.name.slice(0, STUDY_LIMITS.nameLength - suffix.length) + suffix };
}
