import { fieldError, type FieldPath, mapAll } from '../errors.ts';
import { shapeContext } from '../fleet/demand.ts';
import { STUDY_LIMITS } from '../limits.ts';
import { add, divide, type Fraction, fraction, fromDecimal, negate } from '../money/fraction.ts';
import { formatMw, KW_PER_MW } from '../money/units.ts';
import type { MarketData } from '../prices/market-data.ts';
import { mwTrack, onFiveMinutes } from '../settlement/mw.ts';
import { type Track, trackAt } from '../settlement/track.ts';
import type { MwValue, Position } from '../study/positions.ts';
import type { Study } from '../study/schema.ts';
import { groupThousands } from '../text.ts';
import { makeCalendar } from '../time/calendar.ts';
import { contains, formatUtc, intersect, intervalStarts, type Span } from '../time/instant.ts';
import { scaleUnits } from './patches.ts';
import { indexOfName, type Placed, type Selected } from './select.ts';
import { type BookStep, changesBook } from './steps.ts';

interface Change extends Span {
  factor: Fraction;
  path: FieldPath;
}

export const kindChanged = ({ type }: BookStep): Position['kind'] =>
  type === 'outage' ? 'generator' : 'load';

/** The instants in `span` at which the track may change. */
function edgesOf(track: Track, span: Span): number[] {
  if (typeof track === 'number') return [];
  if ('values' in track) return [...intervalStarts(span, track.minutes)];
  return [...edgesOf(track.base, span), ...track.overrides.flatMap((o) => [o.start, o.end])];
}

function changedKw(kw: number, changes: readonly Change[]): number {
  return changes.reduce((before, { factor, path }) => {
    const after = scaleUnits(before, factor);
    if (Math.abs(after) <= STUDY_LIMITS.mw * KW_PER_MW) return after;
    throw fieldError([...path, 'percent'], `Gives over ${groupThousands(STUDY_LIMITS.mw)} MW.`);
  }, kw);
}

/** The MW value with the changes written out as exceptions, just as a user could have typed them. */
function withChanges(value: MwValue, track: Track, changes: readonly Change[]): MwValue {
  const edges = changes.flatMap((span) => [span.start, span.end, ...edgesOf(track, span)]);
  const cuts = [...new Set(edges)].sort((a, b) => a - b);
  const runs: (Span & { kw: number })[] = [];
  cuts.slice(1).forEach((end, i) => {
    const start = cuts[i]!;
    const inForce = changes.filter((change) => contains(change, start));
    if (inForce.length === 0) return;
    const [kw, last] = [changedKw(trackAt(track, start), inForce), runs.at(-1)];
    if (last?.end === start && last.kw === kw) last.end = end;
    else runs.push({ start, end, kw });
  });
  const except = runs.map(({ start, end, kw }) => ({
    from: formatUtc(start),
    to: formatUtc(end),
    mw: formatMw(kw),
  }));
  if (typeof value === 'string') return { mw: value, except };
  return { ...value, except: [...(value.except ?? []), ...except] };
}

/** The changes to each position's RT MW, by its id. */
function changesOf(steps: readonly Placed<BookStep>[], { positions }: Study, period: Span) {
  const changes = mapAll(steps, ({ step, window, path }) => {
    const kind = kindChanged(step);
    const ids = positions.filter((position) => position.kind === kind).map(({ id }) => id);
    step.positions?.forEach((id, i) => indexOfName(ids, id, kind, [...path, 'positions', i]));
    const share = divide(fromDecimal(step.percent), fraction(100));
    const factor = add(fraction(1), step.type === 'outage' ? negate(share) : share);
    const span = intersect(onFiveMinutes(window), period);
    if (span.end <= span.start || share.num === 0n) return [];
    return [...new Set(step.positions ?? ids)].map((id) => ({ id, ...span, factor, path }));
  });
  return Map.groupBy(changes.flat(), ({ id }) => id);
}

/** The study's positions after the scenario's outages and changes of load. Only RT MW change. */
export function scenarioPositions(selected: Selected, study: Study, data: MarketData): Position[] {
  const steps = selected.steps.filter((each): each is Placed<BookStep> => changesBook(each.step));
  const changes = changesOf(steps, study, selected.period);
  if (changes.size === 0) return study.positions;
  const context = shapeContext(data, makeCalendar(study));
  return mapAll(study.positions, (position, i) => {
    const own = changes.get(position.id);
    if (!own || !('rtMw' in position)) return position;
    const track = mwTrack(position.rtMw, context, ['positions', i, 'rtMw']);
    return { ...position, rtMw: withChanges(position.rtMw, track, own) };
  });
}
