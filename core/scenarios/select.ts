import { atField, fieldError, type FieldPath } from '../errors.ts';
import { fraction, fromDecimal, multiply, round } from '../money/fraction.ts';
import type { Study } from '../study/schema.ts';
import { didYouMean, listOf } from '../text.ts';
import { parseDay } from '../time/day.ts';
import { HOUR_MS, type Span } from '../time/instant.ts';
import { Zone } from '../time/zone.ts';
import type { Scenario } from './schema.ts';
import type { Step } from './steps.ts';

/** The place of `name` among `names`, or an error at `path` that says what there is. */
export function indexOfName(names: readonly string[], name: string, noun: string, path: FieldPath) {
  const index = names.indexOf(name);
  if (index >= 0) return index;
  const known = names.length === 0 ? 'none' : listOf(names.slice(0, 12).map((n) => `"${n}"`));
  const hint = didYouMean(name, names) || ` The study has ${known}.`;
  throw fieldError(path, `Unknown ${noun} "${name}".${hint}`);
}

export function scenarioIndex({ scenarios = [] }: Study, name: string, path: FieldPath): number {
  const names = scenarios.map((scenario) => scenario.name);
  return indexOfName(names, name, 'scenario', path);
}

/** A step with its time read and its place in the study. */
export interface Placed<S extends Step = Step> {
  step: S;
  window: Span;
  path: FieldPath;
}

export interface Selected {
  scenario: Scenario;
  steps: Placed[];
  path: FieldPath;
  zone: Zone;
  period: Span;
}

export function periodOf({ period, timeZone }: Pick<Study, 'period' | 'timeZone'>): Span {
  return Zone.named(timeZone).days(parseDay(period.from), parseDay(period.to));
}

const hoursToMs = (hours: string) =>
  Number(round(multiply(fromDecimal(hours), fraction(HOUR_MS / 1000)), 0)) * 1000;

/** The scenario that the study runs on, if any. */
export function selectedScenario(study: Study): Selected | undefined {
  if (study.scenario === undefined) return undefined;
  const index = scenarioIndex(study, study.scenario, ['scenario']);
  const scenario = study.scenarios![index]!;
  const [zone, period] = [Zone.named(study.timeZone), periodOf(study)];
  const steps = scenario.steps.map((step, i) => {
    const { from, hours } = step;
    const path = ['scenarios', index, 'steps', i];
    const start =
      from === undefined ? period.start : atField([...path, 'from'], () => zone.parse(from));
    const end = hours === undefined ? Math.max(start, period.end) : start + hoursToMs(hours);
    return { step, window: { start, end }, path };
  });
  return { scenario, steps, path: ['scenarios', index], zone, period };
}

/** The nodes that the study names, the RTO's stand-in first. */
export function namedNodes({ monitor, positions }: Study): string[] {
  const { rto, subzone } = monitor;
  const held = positions.flatMap((position) => ('node' in position ? position.node : []));
  const watched = subzone ? [subzone.node, ...subzone.members] : [];
  return [...new Set([...(rto === undefined ? [] : [rto]), ...held, ...watched])];
}
