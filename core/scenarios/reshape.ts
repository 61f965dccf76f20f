import { atField, fieldError, type FieldPath, mapAll } from '../errors.ts';
import { STUDY_LIMITS } from '../limits.ts';
import { divide, fraction, fromDecimal } from '../money/fraction.ts';
import { MICROS_PER_DOLLAR, type Micros, toMicros } from '../money/units.ts';
import { dollars } from '../money/words.ts';
import type { MarketData, SeriesKey } from '../prices/market-data.ts';
import { findNode, namesakes } from '../prices/nodes.ts';
import { buildSeries, filledSeries, valueAt } from '../prices/series.ts';
import { HOUR_MS, type Span } from '../time/instant.ts';
import { type Patcher, sampler, scaleUnits, startingIn } from './patches.ts';
import { designFor, energyOf, reservePricer, scarcityOf } from './scarcity.ts';
import type { Placed } from './select.ts';
import { SCENARIO_LIMITS } from './limits.ts';
import type { StepOf } from './steps.ts';

/** Beyond the limit on prices, sums would no longer be exact. */
export function withinLimit(price: Micros, path: FieldPath): Micros {
  const { priceDollars } = STUDY_LIMITS;
  if (!(Math.abs(price) > priceDollars * MICROS_PER_DOLLAR)) return price;
  throw fieldError([...path, 'factor'], `Gives a price over ${dollars(`${priceDollars}`)}/MWh.`);
}

/** Whether a series is in the step's markets and, if it is an LMP, at one of its nodes. */
function reach(
  { step, path }: Placed<StepOf<'hold' | 'scale'>>,
  { catalog }: MarketData,
  period: Span,
) {
  const ids =
    step.nodes &&
    mapAll(step.nodes, (typed, i) =>
      atField([...path, 'nodes', i], () => findNode(catalog, typed, 'lmp', period)),
    ).flatMap((node) => [node.id, ...namesakes(catalog, node).map((info) => info.node)]);
  return ({ kind, node, market }: SeriesKey) =>
    step.markets.includes(market) && (kind !== 'lmp' || !ids || ids.includes(node));
}

/** A held price's energy component and the scarcity that its reserve prices share. */
export function heldParts(step: StepOf<'hold'>) {
  const total = toMicros(step.price);
  const design = step.design ?? designFor(total);
  const scarcity = step.srmcp === undefined ? scarcityOf(total, design) : toMicros(step.srmcp);
  return { total, energy: energyOf(total, design), design, scarcity };
}

export function hold(placed: Placed<StepOf<'hold'>>, base: MarketData, period: Span): Patcher {
  const reaches = reach(placed, base, period);
  const held = heldParts(placed.step);
  return (key, part) => {
    if (!reaches(key)) return [];
    const price =
      key.kind === 'reserve' ? reservePricer(key.node, held.design)(held.scarcity) : held[part];
    return [filledSeries(startingIn(placed.window, key.minutes), key.minutes, price)];
  };
}

export function scale(placed: Placed<StepOf<'scale'>>, base: MarketData, period: Span): Patcher {
  const { step, window, path } = placed;
  const reaches = reach(placed, base, period);
  const factor = fromDecimal(step.factor);
  const ceiling = step.ceiling === undefined ? Infinity : toMicros(step.ceiling);
  return (key, part, before) => {
    if (!reaches(key)) return [];
    const above = key.kind === 'lmp' ? toMicros(step.above) : 0;
    const scaled = (price: Micros) =>
      price > above ? above + scaleUnits(price - above, factor) : price;
    const series = before.read(key, startingIn(window, key.minutes), part);
    const values = series.values.map((price) =>
      withinLimit(Math.min(ceiling, scaled(price)), path),
    );
    return [{ ...series, values }];
  };
}

/** The time that a stretched event takes. */
export function stretchedWindow({ step, window, path }: Placed<StepOf<'stretch'>>): Span {
  const ms = scaleUnits(window.end - window.start, fromDecimal(step.factor));
  if (ms > SCENARIO_LIMITS.stepHours * HOUR_MS) {
    throw fieldError([...path, 'factor'], 'Stretches the event to over a year.');
  }
  return { start: window.start, end: window.start + ms };
}

/** A longer event covers what followed it. After a shorter one, the price that followed it holds. */
export function stretch(placed: Placed<StepOf<'stretch'>>): Patcher {
  const { window } = placed;
  const { num, den } = fromDecimal(placed.step.factor);
  const end = Math.max(window.end, stretchedWindow(placed).end);
  return (key, part, before) => {
    const event = startingIn(window, key.minutes);
    const source = before.read(key, { start: event.start, end: event.end + 1 }, part);
    const sourceTime = (at: number) =>
      num === 0n ? event.end : event.start + Number((BigInt(at - event.start) * den) / num);
    return [
      buildSeries(startingIn({ start: window.start, end }, key.minutes), key.minutes, (at) =>
        valueAt(source, Math.min(event.end, sourceTime(at))),
      ),
    ];
  };
}

export function repeat({ step, window }: Placed<StepOf<'repeat'>>): Patcher {
  return (key, part, before) => {
    const event = before.read(key, startingIn(window, key.minutes), part);
    return Array.from({ length: step.times }, (_, i) => ({
      ...event,
      start: event.start + (i + 1) * step.everyHours * HOUR_MS,
    }));
  };
}

export function daFollows({ step, window }: Placed<StepOf<'da-follows'>>): Patcher {
  const share = divide(fromDecimal(step.percent), fraction(100));
  const lagMs = step.lagHours * HOUR_MS;
  return (key, part, before) => {
    if (key.market !== 'da' || share.num === 0n) return [];
    const span = startingIn(window, key.minutes);
    const earlier = { start: span.start - lagMs, end: span.end - lagMs };
    const rtTotal = sampler(before, { ...key, market: 'rt' }, earlier);
    const rtEnergy = part === 'energy' && sampler(before, { ...key, market: 'rt' }, earlier, part);
    const da = before.read(key, span, part);
    return [
      buildSeries(span, key.minutes, (at) => {
        const hour = { start: at - lagMs, end: at - lagMs + HOUR_MS };
        const [own, total] = [valueAt(da, at), rtTotal(hour)];
        if (Number.isNaN(total)) return own;
        const rt = rtEnergy ? rtEnergy(hour) : total;
        return share.num === share.den ? rt : own + scaleUnits(rt - own, share);
      }),
    ];
  };
}
