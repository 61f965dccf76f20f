import { fraction, round } from '../money/fraction.ts';
import { type Cents, formatPrice, type Micros, toMicros } from '../money/units.ts';
import type { RiskSpec } from './analysis-schema.ts';
import { ascending, cvarEstimate, rankAt } from './estimates.ts';
import { type PathOutcome, PROBE_MW } from './paths.ts';
import type { BestSwap } from './results.ts';

type Path = PathOutcome & { intervals: readonly number[] };

const MICROS_PER_CENT = 10_000;
const CURVE_STEPS = 20;

const total = (values: readonly number[]) => values.reduce((sum, value) => sum + value, 0);

/** The price, to the cent, at which the swap breaks even on average. */
function fairPrice(paths: readonly Path[]): Micros {
  let [sum, intervals] = [0n, 0];
  for (const path of paths) {
    for (const day of path.indexSums) sum += BigInt(day);
    intervals += total(path.intervals);
  }
  if (intervals === 0) return 0;
  return (
    Number(round(fraction(sum, BigInt(intervals) * BigInt(MICROS_PER_CENT)), 0)) * MICROS_PER_CENT
  );
}

/** A path's net with a swap added, rounded each day just as the position would be. */
function netWithSwap({ net, indexSums, intervals }: Path, mw: number, price: Micros): Cents {
  const [volume, den] = [BigInt(mw), BigInt(PROBE_MW)];
  return indexSums.reduce((sum, index, day) => {
    const num = (BigInt(price) * BigInt(intervals[day]!) - BigInt(index)) * volume;
    return sum + round({ num, den }, 0);
  }, net);
}

/** CVaR in cents by volume, in floating point: it steers the search, and settles nothing. */
function roughCvar(paths: readonly Path[], price: Micros, level: number): (mw: number) => number {
  const nets = Float64Array.from(paths, ({ net }) => Number(net));
  const perMw = paths.map(
    (path) => (price * total(path.intervals) - total(path.indexSums)) / PROBE_MW,
  );
  const rank = rankAt(level, nets.length);
  return (mw) => {
    const sorted = nets.map((net, i) => net + mw * perMw[i]!).sort();
    const atRisk = sorted[rank - 1]!;
    const excess = sorted.subarray(rank).reduce((sum, net) => sum + net - atRisk, 0);
    return atRisk + (excess * 100) / (nets.length * (100 - level));
  };
}

/** The minimum of a convex function of whole MW; of equals, the volume nearest zero. */
function leastAt(cvar: (mw: number) => number, maxMw: number): number {
  const improves = (from: number, to: number) => cvar(to) < cvar(from) - 0.5;
  const side = improves(0, 1) ? 1 : -1;
  let [low, high] = [0, maxMw];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (improves(side * middle, side * (middle + 1))) low = middle + 1;
    else high = middle;
  }
  return side * low + 0;
}

/** The volume of one more swap that gives the book its lowest CVaR on these paths. */
export function bestSwap(paths: readonly Path[], { swap }: RiskSpec): BestSwap {
  const price = swap.price === undefined ? fairPrice(paths) : toMicros(swap.price);
  const rough = roughCvar(paths, price, swap.level);
  const mw = leastAt(rough, swap.maxMw);
  const cvarOf = (nets: Cents[]) => cvarEstimate(nets.sort(ascending), swap.level).value;
  const step = Math.ceil(Math.max(Math.abs(mw), 50) / (CURVE_STEPS / 2));
  return {
    mw: String(mw),
    price: formatPrice(price),
    cvarBefore: cvarOf(paths.map(({ net }) => net)),
    cvar: cvarOf(paths.map((path) => netWithSwap(path, mw, price))),
    atLimit: Math.abs(mw) === swap.maxMw,
    curve: Array.from({ length: CURVE_STEPS + 1 }, (_, i) => {
      const volume = mw + (i - CURVE_STEPS / 2) * step;
      return { mw: String(volume), cvar: String(BigInt(Math.round(rough(volume) / 100))) };
    }),
  };
}
