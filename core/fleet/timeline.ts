import { type FieldPath, mapAll } from '../errors.ts';
import { type Area, type Market, MARKETS } from '../prices/market-data.ts';
import { readSpan } from '../study/spans.ts';
import { contains, type Instant, type Span } from '../time/instant.ts';
import type { Zone } from '../time/zone.ts';
import type { Fleet } from './schema.ts';
import type { Settings, Unit } from './unit-schema.ts';
import { checkSettings, type UnitState, unitState } from './unit-state.ts';
import { readUpdate, type UpdateRules } from './updates.ts';

interface Phase extends Span {
  state: UnitState;
}

/** A unit through all time, in each market. */
export interface Timeline {
  id: string;
  area: Area;
  /** In order, with no gaps. */
  phases: Record<Market, readonly Phase[]>;
}

/** The index of the last of `spans`, which are in order, that starts at or before `instant`. */
function indexHolding(spans: readonly Span[], instant: Instant): number {
  let [low, high] = [0, spans.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (spans[middle]!.start <= instant) low = middle;
    else high = middle;
  }
  return low;
}

export function stateAt({ phases }: Timeline, market: Market, instant: Instant): UnitState {
  return phases[market][indexHolding(phases[market], instant)]!.state;
}

/** All time, cut at each edge of `spans`. */
export function cutAt(spans: readonly Span[]): Span[] {
  const edges = new Set([-Infinity, ...spans.flatMap(({ start, end }) => [start, end]), Infinity]);
  const sorted = [...edges].sort((a, b) => a - b);
  return sorted.slice(1).map((end, i) => ({ start: sorted[i]!, end }));
}

interface Change extends Span {
  settings: Partial<Settings>;
  path: FieldPath;
}

/** Lays the changes over the unit in order, so that the last one to set a value wins. */
function phasesOf(unit: Unit, changes: readonly Change[], exceptions: readonly Span[]): Phase[] {
  const pieces = cutAt([...changes, ...exceptions]).map((span) => ({
    ...span,
    settings: { ...unit },
    path: undefined as FieldPath | undefined,
  }));
  for (const { start, end, settings, path } of changes) {
    const given = Object.entries(settings).filter(([, value]) => value !== undefined);
    for (let i = indexHolding(pieces, start); i < pieces.length && pieces[i]!.start < end; i++) {
      Object.assign(pieces[i]!.settings, Object.fromEntries(given));
      pieces[i]!.path = path;
    }
  }
  return pieces.map(({ start, end, settings, path }) => {
    if (path) checkSettings(settings, path);
    const holdsException = exceptions.some((span) => contains(span, start));
    return { start, end, state: unitState(settings, holdsException) };
  });
}

export function timelineOf(unit: Unit, rules: UpdateRules, path: FieldPath): Timeline {
  checkSettings(unit, path);
  const exceptions = mapAll(unit.exceptions ?? [], (exception, i) =>
    readSpan(exception, rules.zone, [...path, 'exceptions', i]),
  );
  const changes = mapAll(unit.updates ?? [], (update, i) => {
    const place = [...path, 'updates', i];
    const market = update.submitted === undefined ? update.market : 'rt';
    return { ...readUpdate(update, rules, place), market, settings: update, path: place };
  });
  const differs = changes.some(({ market }) => market !== undefined);
  const [da, rt = da] = (differs ? MARKETS : [undefined]).map((wanted) =>
    phasesOf(
      unit,
      changes.filter(({ market = wanted }) => market === wanted),
      exceptions,
    ),
  );
  return { id: unit.id, area: unit.area ?? 'rto', phases: { da: da!, rt: rt! } };
}

/** Reads every unit's updates and exceptions, and names each that is wrong. */
export function timelinesOf({ units, intradayOpens }: Fleet, zone: Zone): Timeline[] {
  return mapAll(units, (unit, i) =>
    timelineOf(unit, { zone, intradayOpens }, ['fleet', 'units', i]),
  );
}
