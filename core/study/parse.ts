import { resolveProposals } from '../breakers/proposals.ts';
import { atField, fieldError, type FieldPath, mapAll } from '../errors.ts';
import { STUDY_LIMITS } from '../limits.ts';
import { groupThousands } from '../text.ts';
import { parseDay } from '../time/day.ts';
import { Zone } from '../time/zone.ts';
import type { Position } from './positions.ts';
import { type Study, studySchema } from './schema.ts';
import { readSpan } from './spans.ts';
import { validate } from './validate.ts';

function checkOrder({ from, to }: { from?: string; to?: string }, path: FieldPath): void {
  if (from !== undefined && to !== undefined && to < from) {
    throw fieldError([...path, 'to'], `Must not be before "from" (${from}).`);
  }
}

function checkSize({ period, positions, proposals }: Study): void {
  checkOrder(period, ['period']);
  const days = parseDay(period.to) - parseDay(period.from) + 1;
  const { periodDays, positionDays } = STUDY_LIMITS;
  if (days > periodDays) {
    throw fieldError(['period'], `Over the limit of ${groupThousands(periodDays)} days.`);
  }
  if (days * positions.length * (proposals.length + 1) > positionDays) {
    throw fieldError(
      ['positions'],
      `Positions × days × (proposals + 1) is over the limit of ${groupThousands(positionDays)}. Split the study.`,
    );
  }
}

function checkPosition(position: Position, path: FieldPath): void {
  if ('side' in position) checkOrder(position, path);
  if (position.kind !== 'reserve' || !position.events?.length) return;
  if (position.product !== 'synchronized' || position.role !== 'supply') {
    throw fieldError([...path, 'events'], 'Only a supplier of synchronized reserve has events.');
  }
}

function checkPositions({ positions }: Study): void {
  const seen = new Set<string>();
  mapAll(positions, (position, i) => {
    if (seen.has(position.id)) {
      throw fieldError(['positions', i, 'id'], `Another position is also named "${position.id}".`);
    }
    seen.add(position.id);
    checkPosition(position, ['positions', i]);
  });
}

function checkAssessments({ assessments }: Study, zone: Zone): void {
  const windows = mapAll(assessments, (window, index) => ({
    index,
    ...readSpan(window, zone, ['assessments', index]),
  })).sort((a, b) => a.start - b.start);
  mapAll(windows.slice(1), (window, i) => {
    const before = windows[i]!;
    if (window.start >= before.end) return;
    throw fieldError(
      ['assessments', window.index, 'from'],
      `Overlaps assessments[${before.index}], which runs to ${zone.describe(before.end)}.`,
    );
  });
}

/** Checks all that can be checked without prices, and names each bad field. */
export function parseStudy(input: unknown): Study {
  const study = validate(studySchema, input);
  const zone = atField(['timeZone'], () => Zone.named(study.timeZone));
  const checks = [
    checkSize,
    checkPositions,
    checkAssessments,
    () => void resolveProposals(study.proposals, zone),
  ];
  mapAll(checks, (check) => check(study, zone));
  return study;
}
