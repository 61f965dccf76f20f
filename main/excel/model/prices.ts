import type { Effect } from '../../../core/breakers/rule.ts';
import { remember } from '../../../core/memo.ts';
import { toMicros } from '../../../core/money/units.ts';
import { areaLabel, marketLabel } from '../../../core/prices/market-data.ts';
import type { Feed } from '../../../core/prices/price-book.ts';
import type { Series } from '../../../core/prices/series.ts';
import { SUBSTITUTION_RULES } from '../../../core/prices/suspension.ts';
import {
  choose,
  type Expression,
  input,
  type Leaf,
  leavesOf,
  max,
  min,
  minus,
  NOTHING,
  plus,
  positivePart,
} from '../../../core/settlement/expression.ts';
import { flag } from '../../../core/settlement/terms.ts';
import type { Frame } from '../../../core/settlement/track.ts';
import { ceilTo, contains, MINUTE_MS, overlaps, union } from '../../../core/time/instant.ts';
import { listOf } from '../../../core/text.ts';
import { asCell } from '../cells.ts';
import type { ColumnPlan, GridColumn } from './grid.ts';
import { SHEETS } from './inputs.ts';
import { fixedCells, type Scope } from './scope.ts';
import { type Operand, Speller } from './speller.ts';
import { valuesOf } from './values.ts';

/** The columns of the Proposals sheet that hold an effect's levels. */
export const EFFECT_LEVELS = {
  cap: { column: 3, name: 'Cap', heading: 'Cap' },
  floor: { column: 4, name: 'Floor', heading: 'Floor' },
  energyCap: { column: 5, name: 'EnergyCap', heading: 'Energy cap' },
  reserveCap: { column: 6, name: 'ReserveCap', heading: 'Reserve cap' },
} as const;
export type EffectLevel = keyof typeof EFFECT_LEVELS;

export const levelOf = (effect: Effect, level: EffectLevel): string | undefined =>
  (effect as Partial<Record<EffectLevel, string>>)[level];

const keyOf = ({ kind, market, node }: Feed) => `${kind}|${market}|${node}`;
const priceOf = (series: Series) => input('price', '$/MWh', series);
const priceColumn = (heading: string, series: Series): ColumnPlan => ({
  heading: `${heading} ($/MWh)`,
  style: 'price',
  cells: fixedCells(priceOf(series)),
});

function substitutionsIn({ substitutions }: Feed, { start, minutes, count }: Frame) {
  const span = { start, end: start + count * minutes * MINUTE_MS };
  const near = substitutions.filter((each) => overlaps(each, span));
  return (at: number) => near.find((each) => contains(each, at));
}

/** The stored price. Where one was substituted, it is shaded and the next column names the rule. */
export function uncappedColumn(feed: Feed, { grid }: Scope): GridColumn {
  const column = grid.column(keyOf(feed), () => {
    const plan = priceColumn(`${feed.label}, uncapped`, feed.series);
    const cells: ColumnPlan['cells'] = (frame) => {
      const [cellAt, substitution] = [plan.cells(frame), substitutionsIn(feed, frame)];
      return (i, at, row) =>
        substitution(at)
          ? { ...asCell(cellAt(i, at, row)), tone: 'substituted' }
          : cellAt(i, at, row);
    };
    return { ...plan, cells };
  });
  if (feed.substitutions.length === 0) return column;
  grid.column(`${keyOf(feed)}|rule`, () => ({
    heading: `${feed.label}: substituted by`,
    width: 32,
    cells(frame) {
      const substitution = substitutionsIn(feed, frame);
      return (_, at) => {
        const rule = substitution(at)?.rule;
        return rule && SUBSTITUTION_RULES[rule];
      };
    },
  }));
  return column;
}

const energies = new WeakMap<Feed, Series>();

/** A price with no components counts as all energy. */
function energyOf(feed: Feed): Series {
  const energy = feed.energy();
  if (energy.values.every(Number.isNaN)) return feed.series;
  const totals = feed.series.values;
  return {
    ...energy,
    values: energy.values.map((part, i) => (Number.isNaN(part) ? totals[i]! : part)),
  };
}

/** The effect of a proposal on one feed, as an expression over quantities that have cells. */
function repricing(feed: Feed, scope: Scope) {
  const { run, grid, inputs, variant } = scope;
  const { effect } = variant.outcome.proposal!.rule;
  const places = new Map<Leaf, () => Operand>();
  const placed = (leaf: Leaf, place: () => Operand) => (places.set(leaf, place), leaf);
  const stored = (of: Feed) => placed(priceOf(of.series), () => uncappedColumn(of, scope));
  const level = (key: EffectLevel) =>
    placed(input(key, '$/MWh', toMicros(levelOf(effect, key)!)), () => {
      const { name, column } = EFFECT_LEVELS[key];
      return inputs.define(name, variant.id, inputs.cell(SHEETS.proposals, variant.index, column));
    });

  const price = stored(feed);
  function energyComponent(): Expression {
    const series = remember(energies, feed, () => energyOf(feed));
    if (series === feed.series) return price;
    const plan = () => priceColumn(`${feed.label}, energy component`, series);
    return placed(priceOf(series), () => grid.column(`${keyOf(feed)}|energy`, plan));
  }

  function whileOn(): Expression {
    if (effect.type === 'cap') {
      return min(level('cap'), effect.floor === undefined ? price : max(level('floor'), price));
    }
    const rto = run.book.reserve('rto', 'synchronized', feed.market);
    const srmcp = rto.inPeriod ? stored(rto) : undefined;
    if (feed.kind === 'reserve') {
      return feed.node.endsWith('/synchronized')
        ? min(srmcp ?? price, level('reserveCap'))
        : NOTHING;
    }
    const energy = energyComponent();
    if (effect.repricing === 'ceiling' || !srmcp) {
      return minus(price, positivePart(minus(energy, level('energyCap'))));
    }
    const newSrmcp = min(srmcp, level('reserveCap'));
    const stripped = max(minus(energy, minus(srmcp, newSrmcp)), min(energy, newSrmcp));
    return plus(minus(price, energy), min(level('energyCap'), stripped));
  }

  const activations = variant.prices.activationsOn(feed);
  const { minutes } = feed.series;
  // An interval is repriced if it starts while the breaker is on.
  const spans = union(activations).map(({ start, end }) => ({
    start: ceilTo(start, minutes),
    end: ceilTo(Math.min(end, run.calendar.period.end), minutes),
  }));
  const areas = listOf([...new Set(activations.map(({ area }) => areaLabel(area)))], 'or');
  const isOn = flag('breaker on', spans);
  placed(isOn, () =>
    grid.column(`on|${variant.index}|${feed.market}|${JSON.stringify(spans)}`, () => ({
      heading: `breaker on in ${marketLabel(feed.market)}, ${areas} (1 = on)`,
      style: 'whole',
      owner: variant.index,
      cells: fixedCells(isOn),
    })),
  );
  return {
    expression: choose(isOn, whileOn(), price),
    locate: (leaf: Leaf) => places.get(leaf)!(),
  };
}

/** Whether the formula gives the engine's own price in every interval of the proposal's days. */
function reproduces(expression: Expression, published: Series, { run, grid, variant }: Scope) {
  const isFiner = (leaf: Leaf) =>
    leaf.op === 'input' && typeof leaf.track === 'object' && 'minutes' in leaf.track
      ? leaf.track.minutes < published.minutes
      : false;
  if (leavesOf(expression).some(isFiner)) return false;
  const [ours, engines] = [valuesOf(expression), valuesOf(priceOf(published))];
  return [...variant.days]
    .flatMap((day) => grid.framesOf(run.calendar.days[day]!))
    .every((frame) => {
      const expected = engines(frame);
      return ours(frame).every((price, i) => Object.is(price + 0, expected[i]! + 0));
    });
}

/**
 * The price that the proposal publishes: a formula over its cap or, where no formula gives the
 * engine's price (a fleet was cleared again, say), fixed values.
 */
export function publishedColumn(feed: Feed, scope: Scope): GridColumn {
  const { grid, variant } = scope;
  const uncapped = uncappedColumn(feed, scope);
  const published = variant.prices.of(feed);
  if (published === feed.series) return uncapped;
  return grid.alias(`${keyOf(feed)}|${variant.index}`, (key) => {
    const { expression, locate } = repricing(feed, scope);
    const fixed = priceColumn(`${feed.label}, capped`, published);
    return reproduces(expression, published, scope)
      ? new Speller(grid, feed.label, locate).column(expression, fixed.heading)
      : grid.column(key, () => ({ ...fixed, owner: variant.index }));
  });
}
