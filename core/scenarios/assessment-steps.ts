import { mapAll } from '../errors.ts';
import { onFiveMinutes } from '../settlement/mw.ts';
import type { Assessment, Study } from '../study/schema.ts';
import { readSpan } from '../study/spans.ts';
import { formatUtc, type Span, union } from '../time/instant.ts';
import type { Selected } from './select.ts';

/** The parts of `span` that `taken` leaves free. */
function outside(span: Span, taken: readonly Span[]): Span[] {
  const edges = union(taken);
  const starts = [span.start, ...edges.map(({ end }) => Math.max(span.start, end))];
  return starts
    .map((start, i) => ({ start, end: Math.min(span.end, edges[i]?.start ?? span.end) }))
    .filter(({ start, end }) => start < end);
}

/** The study's Performance Assessment windows, and the scenario's wherever there is none yet. */
export function scenarioAssessments({ steps, zone }: Selected, study: Study): Assessment[] {
  return steps.reduce((assessments, { step, window }) => {
    if (step.type !== 'assess') return assessments;
    const taken = mapAll(assessments, (each, i) => readSpan(each, zone, ['assessments', i]));
    const { balancingRatio, bonusRate } = step;
    const added = outside(onFiveMinutes(window), taken).map(({ start, end }) => ({
      from: formatUtc(start),
      to: formatUtc(end),
      balancingRatio,
      bonusRate,
    }));
    return [...assessments, ...added];
  }, study.assessments);
}
