import { resolveProposals } from '../breakers/proposals.ts';
import { fieldError, type FieldPath, InputError } from '../errors.ts';
import {
  add,
  divide,
  type Fraction,
  fraction,
  fromDecimal,
  multiply,
  subtract,
  toFixed,
  toShortest,
} from '../money/fraction.ts';
import { formatCents, parseCents } from '../money/units.ts';
import type { MarketData } from '../prices/market-data.ts';
import { parseStudy } from '../study/parse.ts';
import type { Study } from '../study/schema.ts';
import { groupThousands } from '../text.ts';
import type { Axis, SweepSpec } from './analysis-schema.ts';
import { SCENARIO_LIMITS } from './limits.ts';
import { settingWords } from './result-words.ts';
import type { Settled, SweepResult } from './results.ts';
import { findSetting, namedSetting, type Setting, settingKey, settingsOf } from './settings.ts';
import {
  type AnalysisOptions,
  answerOf,
  nameOf,
  standAlone,
  Trials,
  trying,
  underOne,
} from './trials.ts';

const USUAL_COUNT = 10;

interface Swept {
  setting: Setting;
  values: string[];
  path: FieldPath;
}

function between(from: string, to: string, share: Fraction, decimals: number): string {
  const start = fromDecimal(from);
  const value = add(start, multiply(subtract(fromDecimal(to), start), share));
  return decimals === 0 ? toFixed(value, 0) : toShortest(value, decimals);
}

function valuesOf({ from, to, count, values }: Axis, setting: Setting, path: FieldPath): string[] {
  if (values && (from ?? to ?? count) === undefined) return [...new Set(values)];
  if (values || from === undefined || to === undefined) {
    throw fieldError(
      [...path, values ? 'values' : from ? 'to' : 'from'],
      'Give "from" and "to", or else "values".',
    );
  }
  const last = (count ?? USUAL_COUNT) - 1;
  const decimals = setting.whole ? 0 : Math.abs(Number(to) - Number(from)) >= last ? 2 : 3;
  const all = Array.from({ length: last + 1 }, (_, i) =>
    between(from, to, fraction(i, last), decimals),
  );
  return [...new Set(all)];
}

function axesOf(study: Study): { spec: SweepSpec; x: Swept; y?: Swept } {
  const spec = study.sweep;
  if (!spec)
    throw new InputError('The study has no "sweep". Give it an "x" and, for a grid, a "y".');
  const all = settingsOf(study);
  const swept = (axis: Axis, path: FieldPath): Swept => {
    const setting = findSetting(all, axis, path);
    if (setting.choices) throw fieldError([...path, 'setting'], 'Only a number can be swept.');
    return { setting, values: valuesOf(axis, setting, path), path };
  };
  const [x, y] = [swept(spec.x, ['sweep', 'x']), spec.y && swept(spec.y, ['sweep', 'y'])];
  if (y && settingKey(x.setting) === settingKey(y.setting)) {
    throw fieldError([...y.path, 'setting'], 'The other axis varies this setting too.');
  }
  const cells = x.values.length * (y?.values.length ?? 1);
  if (cells > SCENARIO_LIMITS.sweepCells) {
    const [asked, most] = [cells, SCENARIO_LIMITS.sweepCells].map(groupThousands);
    throw fieldError(['sweep'], `${asked} cells are over the limit of ${most}. Use fewer values.`);
  }
  return { spec, x, y };
}

/**
 * The order in which axes are applied. New prices or MW cost more than a new rule, so they change
 * least often; and a size applies to the MW that the other axis gives.
 */
function inOrder(x: Swept, y?: Swept): Swept[] {
  const rank = ({ setting }: Swept) =>
    setting.proposal ? 3 : setting.position ? (setting.setting === 'size' ? 2 : 1) : 0;
  return (y ? [x, y] : [x]).sort((a, b) => rank(a) - rank(b));
}

/** One cell as a study of its own. The values need not be on the grid. */
export function cellStudy(study: Study, values: { x: string; y?: string }): Study {
  const { x, y } = axesOf(study);
  if ((y === undefined) !== (values.y === undefined)) {
    throw new InputError(`A cell of this sweep has ${y ? 'two values, x and y' : 'one value'}.`);
  }
  const valueOn = (axis: Swept) => (axis === x ? values.x : values.y!);
  const words = (y ? [x, y] : [x])
    .map((axis) => settingWords(axis.setting, valueOn(axis)))
    .join('; ');
  return trying(
    [],
    () => `With ${words}`,
    () => {
      const varied = inOrder(x, y).reduce(
        (each, axis) => axis.setting.set(each, valueOn(axis)),
        study,
      );
      return parseStudy(standAlone(varied, words));
    },
  );
}

function breakEvenPoints(gaps: readonly bigint[][], x: Swept, y?: Swept) {
  const points = new Map<string, { x: string; y?: string }>();
  const cross = ([i, j]: [number, number], [k, l]: [number, number]) => {
    const [here, there] = [gaps[j]![i]!, gaps[l]?.[k]];
    if (there === undefined || Math.sign(Number(here)) === Math.sign(Number(there))) return;
    const share = divide(fraction(here), fraction(here - there));
    const point = {
      x: between(x.values[i]!, x.values[k]!, share, 3),
      y: y && between(y.values[j]!, y.values[l]!, share, 3),
    };
    points.set(`${point.x} ${point.y}`, point);
  };
  gaps.forEach((row, j) =>
    row.forEach((_, i) => {
      cross([i, j], [i + 1, j]);
      cross([i, j], [i, j + 1]);
    }),
  );
  return [...points.values()];
}

function shownStudy(study: Study, spec: SweepSpec, axes: readonly Swept[]): Study {
  const id = spec.proposal ?? spec.x.proposal ?? spec.y?.proposal;
  const shown = underOne(study, { ...spec, proposal: id }, 'sweep');
  const idle = axes.find(
    ({ setting }) => setting.proposal !== undefined && setting.proposal !== id,
  );
  if (idle) {
    throw fieldError(
      [...idle.path, 'proposal'],
      `The sweep shows "${id}", on which this has no effect.`,
    );
  }
  return shown;
}

/** The book under one proposal, for each pair of values of two settings. */
export function runSweep(
  study: Study,
  stored: MarketData,
  options: AnalysisOptions = {},
): SweepResult {
  const { spec, x, y } = axesOf(study);
  const axes = inOrder(x, y);
  const shown = shownStudy(study, spec, axes);
  const trials = new Trials(stored, options);
  const { run, labels, warnings } = trials.report(shown);
  answerOf(run, ['sweep', 'proposal']);

  const cells = (y?.values ?? ['']).map((): Settled[] => []);
  let done = 0;
  const visit = (varied: Study, [axis, ...inner]: readonly Swept[], column: number, row: number) =>
    axis!.values.forEach((value, i) => {
      const place = axis === x ? ([i, row] as const) : ([column, i] as const);
      const attempt = <T>(work: () => T) =>
        trying(axis!.path, () => `With ${settingWords(axis!.setting, value)}`, work);
      const next = attempt(() => axis!.setting.set(varied, value));
      if (inner.length > 0) {
        attempt(() => resolveProposals(next.proposals, run.calendar.zone));
        return visit(next, inner, ...place);
      }
      trials.advance(done++ / (cells.length * x.values.length));
      cells[place[1]]![place[0]] = attempt(() => answerOf(trials.settle(next), []));
    });
  visit(shown, axes, 0, 0);

  const amount = parseCents(spec.breakEven);
  const gaps = cells.map((row) => row.map((cell) => parseCents(cell[spec.measure]) - amount));
  const described = ({ setting, values }: Swept) => ({ ...namedSetting(setting), values });
  return {
    labels,
    warnings,
    proposal: nameOf(run.outcomes.at(-1)!),
    measure: spec.measure,
    x: described(x),
    y: y && described(y),
    cells,
    breakEven: { amount: formatCents(amount), points: breakEvenPoints(gaps, x, y) },
  };
}
