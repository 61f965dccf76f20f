import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { fieldError, InputError } from '../errors.ts';
import { STUDY_LIMITS } from '../limits.ts';
import { toMicros } from '../money/units.ts';
import { describePrice } from '../money/words.ts';
import type { Study } from '../study/schema.ts';
import { groupThousands } from '../text.ts';
import { parseDay } from '../time/day.ts';
import { HOUR_MS, type Instant, type Span } from '../time/instant.ts';
import { Zone } from '../time/zone.ts';
import { riskSchema, type RiskSpec, type Spread } from './analysis-schema.ts';
import { type Scenario, scenarioSchema } from './schema.ts';
import { periodOf, selectedScenario } from './select.ts';
import type { Step } from './steps.ts';
import { standAlone } from './trials.ts';

const DA_LAG_HOURS = 24;

/** One path's random values, already as a study would hold them. */
export interface Draw {
  /** From 1. */
  path: number;
  storm?: { start: Instant; hours: string; price: string; loadPercent: string };
  loadPercent: string;
  outages: { position: string; start: Instant; hours: string }[];
}

export const riskSpecOf = (study: Study): RiskSpec => study.risk ?? riskSchema.parse({});

/** The value at quantile `u` of a triangular distribution. It needs only correctly rounded operations. */
function triangular(spread: Spread, u: number, decimals: number): string {
  const [low, likely, high] = [Number(spread.low), Number(spread.likely), Number(spread.high)];
  if (low === high) return spread.low;
  const width = high - low;
  const value =
    u * width < likely - low
      ? low + Math.sqrt(u * width * (likely - low))
      : high - Math.sqrt((1 - u) * width * (high - likely));
  return String(Number(value.toFixed(decimals)));
}

const hourIn = ({ start, end }: Span, u: number): Instant =>
  start + Math.floor((u * (end - start)) / HOUR_MS) * HOUR_MS;

function stormStarts({ period, timeZone }: Study, { storm }: RiskSpec): Span {
  const { earliest = period.from, latest = period.to } = storm;
  for (const [key, day] of Object.entries({ earliest, latest })) {
    if (period.from <= day && day <= period.to) continue;
    throw fieldError(
      ['risk', 'storm', key],
      `Must be in the period, ${period.from} to ${period.to}.`,
    );
  }
  if (latest < earliest) {
    throw fieldError(['risk', 'storm', 'latest'], `Must not be before "earliest" (${earliest}).`);
  }
  return Zone.named(timeZone).days(parseDay(earliest), parseDay(latest));
}

/** Makes a path from a stream. It takes the same count of numbers whatever they turn out to be. */
function drawer(study: Study, spec: RiskSpec): (path: number, next: () => number) => Draw {
  const [period, starts] = [periodOf(study), stormStarts(study, spec)];
  const generators = study.positions.filter(({ kind }) => kind === 'generator');
  return (path, next) => {
    const happens = (percent: string) => next() * 100 < Number(percent);
    const isStormy = happens(spec.storm.chancePercent);
    const storm = {
      start: hourIn(starts, next()),
      hours: triangular(spec.storm.hours, next(), 0),
      price: triangular(spec.storm.price, next(), 0),
      loadPercent: triangular(spec.storm.loadPercent, next(), 1),
    };
    const loadPercent = triangular(spec.loadPercent, next(), 1);
    const during = { start: storm.start, end: storm.start + Number(storm.hours) * HOUR_MS };
    const outage = (position: string, percent: string, span: Span) => {
      const fails = happens(percent);
      const [start, hours] = [hourIn(span, next()), triangular(spec.outages.hours, next(), 0)];
      return fails && start < period.end ? [{ position, start, hours }] : [];
    };
    const outages = generators.flatMap(({ id }) => [
      ...outage(id, spec.outages.calmPercent, period),
      ...outage(id, isStormy ? spec.outages.stormPercent : '0', during),
    ]);
    return { path, storm: isStormy ? storm : undefined, loadPercent, outages };
  };
}

/** Each path has a stream of its own, a jump after the last, so no split of the work can change it. */
export function* drawsOf(study: Study, first: number, count: number): Generator<Draw> {
  const spec = riskSpecOf(study);
  const draw = drawer(study, spec);
  const streams = xoroshiro128plus(spec.seed);
  for (let path = 1; path < first + count; path++) {
    streams.jump();
    if (path < first) continue;
    const stream = streams.clone();
    yield draw(path, () => uniformFloat64(stream));
  }
}

function stepsOf({ storm, loadPercent, outages }: Draw, spec: RiskSpec, study: Study): Step[] {
  const zone = Zone.named(study.timeZone);
  const { design, balancingRatio, daFollowsPercent: percent, price: prices } = spec.storm;
  // A calm path holds a price for no time, so that it has the same series as a stormy one.
  const { start, hours, price } = storm ?? {
    start: periodOf(study).start,
    hours: '0',
    price: prices.low,
  };
  const from = zone.format(start);
  const steps: Step[] = [{ type: 'hold', from, hours, price, markets: ['rt'], design }];
  if (storm && percent !== '0') {
    const later = zone.format(start + DA_LAG_HOURS * HOUR_MS);
    steps.push({ type: 'da-follows', from: later, hours, lagHours: DA_LAG_HOURS, percent });
  }
  if (storm && balancingRatio) steps.push({ type: 'assess', from, hours, balancingRatio });
  if (study.positions.some(({ kind }) => kind === 'load')) {
    if (loadPercent !== '0') steps.push({ type: 'load', percent: loadPercent });
    if (storm) steps.push({ type: 'load', from, hours, percent: storm.loadPercent });
  }
  for (const outage of outages) {
    const window = { from: zone.format(outage.start), hours: outage.hours };
    steps.push({ type: 'outage', ...window, percent: '100', positions: [outage.position] });
  }
  return steps;
}

/** The study on the prices that the storms are laid on. */
export function underPaths(study: Study): Study {
  const { flat } = riskSpecOf(study);
  if (flat === undefined) return study;
  const scenario = scenarioSchema.parse({
    name: `a flat ${describePrice(toMicros(flat))}`,
    base: { flat },
  });
  return { ...study, scenarios: [scenario], scenario: scenario.name };
}

/** Turns a draw into the study that settles it: the selected scenario, with the path's steps added. */
export function pathMaker(study: Study): (draw: Draw) => Study {
  const spec = riskSpecOf(study);
  const under = selectedScenario(underPaths(study))?.scenario;
  if (under?.base === 'fleet') {
    throw fieldError(
      ['scenario'],
      'Tail risk lays its storms on history or a flat base, not on the fleet. Select another scenario, or give "risk" a "flat" price.',
    );
  }
  return (draw) => {
    const words = `path ${draw.path} of seed ${spec.seed}`;
    const scenario: Scenario = {
      name: `Random ${words}${under ? `, on ${under.name}` : ''}`
        .slice(0, STUDY_LIMITS.nameLength)
        .trim(),
      base: under?.base ?? 'history',
      steps: [...(under?.steps ?? []), ...stepsOf(draw, spec, study)],
    };
    return { ...standAlone(study, words), scenarios: [scenario], scenario: scenario.name };
  };
}

/** One path as a study of its own. */
export function pathStudy(study: Study, path: number): Study {
  const { paths } = riskSpecOf(study);
  if (path > paths) throw new InputError(`There are only ${groupThousands(paths)} paths.`);
  const [draw] = drawsOf(study, path, 1);
  return pathMaker(study)(draw!);
}
