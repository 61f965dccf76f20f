import { Decimal } from 'decimal.js';
import { period, SLOTS, START } from './random-market.ts';

// The rules written out interval by interval in decimal.js, sharing no code with the product.

const Exact = Decimal.clone({ precision: 60, rounding: Decimal.ROUND_HALF_UP });
const positive = (value) => Exact.max(0, value);

const slots = Array.from({ length: SLOTS }, (_, i) => {
  const at = START + i * 300_000;
  const [date, time] = new Date(at)
    .toLocaleString('sv', { timeZone: 'America/New_York' })
    .split(' ');
  const isDaytime = time >= '07' && time < '23';
  const isWeekday = date === period.to;
  const block = !isDaytime ? '7x8' : isWeekday ? '5x16' : '2x16';
  return { at, date, blocks: ['7x24', block, block === '5x16' ? '' : 'offpeak'] };
});

function mwAt(value, at) {
  if (typeof value === 'string') return new Exact(value);
  return new Exact(
    value.except.findLast(({ from, to }) => Date.parse(from) <= at && at < Date.parse(to))?.mw ??
      value.mw,
  );
}

function priceAt({ total, market }, at, { activations, cap }) {
  const index = Math.floor((at - START) / (total.minutes * 60_000));
  const begun = START + index * total.minutes * 60_000;
  const isOn = activations.some(
    (a) =>
      a.market === market && Date.parse(a.start) <= begun && (!a.end || begun < Date.parse(a.end)),
  );
  const price = new Exact(total.values[index]).div(1e6);
  return isOn ? Exact.min(price, cap) : price;
}

/** Dollars per hour of each line at one instant, for a buyer or a load. */
function ratesAt(position, { at, blocks }, [daSeries, rtSeries], breaker) {
  if (position.daMw !== undefined) {
    const [daMw, rtMw] = [mwAt(position.daMw, at), mwAt(position.rtMw, at)];
    const [da, rt] = [priceAt(daSeries, at, breaker), priceAt(rtSeries, at, breaker)];
    const energy = { 'da-energy': daMw.times(da), 'balancing-energy': rtMw.minus(daMw).times(rt) };
    if (position.cost === undefined) return energy;
    const ran = Exact.min(daMw, rtMw);
    return {
      ...energy,
      daLoss: ran.times(da.neg().plus(position.cost)),
      loss: rtMw
        .times(position.cost)
        .minus(ran.times(da))
        .minus(positive(rtMw.minus(daMw)).times(rt)),
    };
  }
  const mw = blocks.includes(position.block) ? mwAt(position.mw, at) : new Exact(0);
  const seen = position.followsBreaker === false ? { activations: [] } : breaker;
  const indexAt = (instant) =>
    priceAt(position.index === 'da' ? daSeries : rtSeries, instant, seen);
  if (position.kind === 'swap') return { swap: mw.times(indexAt(at).neg().plus(position.price)) };
  if (position.kind === 'bilateral') {
    return {
      'bilateral-energy': mw.times(indexAt(at)).neg(),
      'bilateral-contract': mw.times(position.price),
    };
  }
  const premium = { 'option-premium': mw.times(position.premium) };
  if (at % 3_600_000 !== 0) return premium;
  // The whole hour's payoff is booked in its first five minutes: twelve times the mean.
  const twelveMeans = Exact.sum(...Array.from({ length: 12 }, (_, i) => indexAt(at + i * 300_000)));
  const twelveMw = Exact.sum(
    ...Array.from({ length: 12 }, (_, i) => mwAt(position.mw, at + i * 300_000)),
  );
  const meanMw = blocks.includes(position.block) ? twelveMw.div(12) : new Exact(0);
  const gain = twelveMeans.minus(new Exact(position.strike).times(12));
  return {
    ...premium,
    'option-payoff': meanMw.times(positive(position.type === 'call' ? gain : gain.neg())).neg(),
  };
}

/** A position's non-zero lines, given when a cap is on. */
export function plainLines(position, series, breaker) {
  const sign = position.kind === 'generator' || position.side === 'sell' ? -1 : 1;
  const totals = {};
  for (const day of Map.groupBy(slots, ({ date }) => date).values()) {
    const sums = {};
    for (const slot of day) {
      for (const [line, rate] of Object.entries(ratesAt(position, slot, series, breaker)))
        sums[line] = rate.plus(sums[line] ?? 0);
    }
    const { daLoss, loss, ...lines } = sums;
    if (loss) lines['make-whole'] = positive(daLoss).plus(positive(loss.minus(positive(daLoss))));
    for (const [line, sum] of Object.entries(lines))
      totals[line] = sum
        .times(sign)
        .div(12)
        .toDecimalPlaces(2)
        .plus(totals[line] ?? 0);
  }
  return Object.fromEntries(
    Object.entries(totals)
      .filter(([, total]) => !total.isZero())
      .map(([line, total]) => [line, total.toFixed(2)]),
  );
}

/** The end of the first interval at which a series' rolling average reaches `level`. */
export function plainFirstTrip({ total }, windowHours, level) {
  const length = (windowHours * 60) / total.minutes;
  let sum = new Exact(0);
  const index = [...total.values].findIndex((micros, i) => {
    sum = sum.plus(micros).minus(i >= length ? total.values[i - length] : 0);
    return sum.div(1e6).div(length).gte(level);
  });
  return index < 0 ? Infinity : START + (index + 1) * total.minutes * 60_000;
}
