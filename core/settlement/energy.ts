import type { PublishedPrices } from '../breakers/reprice.ts';
import type { Marketplace } from '../breakers/watch.ts';
import { atField, type FieldPath } from '../errors.ts';
import type { Feed } from '../prices/price-book.ts';
import type { PositionOf } from '../study/positions.ts';
import {
  choose,
  type Expression,
  min,
  minus,
  negative,
  plus,
  positivePart,
  times,
} from './expression.ts';
import { type Line, line } from './line.ts';
import { isZeroThroughout } from './mw.ts';
import {
  daOpenFlag,
  fixedPrice,
  flag,
  marketPrice,
  mwInput,
  type Need,
  type Terms,
} from './terms.ts';
import type { Uplift } from './uplift.ts';

interface Schedule {
  daMw: Expression;
  rtMw: Expression;
  daLmp: Expression;
  rtLmp: Expression;
}

/** Two-settlement, as load pays it: deviations from the DA schedule settle at the RT price. */
function twoSettlement({ daMw, rtMw, daLmp, rtLmp }: Schedule, signed: typeof negative): Line[] {
  return [
    line('da-energy', signed(times(daMw, daLmp))),
    line('balancing-energy', signed(times(minus(rtMw, daMw), rtLmp))),
  ];
}

/** A day's costs that its revenue does not cover: first on the DA schedule, then in all. */
function makeWhole({ daMw, rtMw, daLmp, rtLmp }: Schedule, cost: Expression): Line {
  const scheduledAndRun = min(daMw, rtMw);
  const daLoss = times(scheduledAndRun, minus(cost, daLmp));
  const wholeLoss = minus(
    minus(times(rtMw, cost), times(scheduledAndRun, daLmp)),
    times(positivePart(minus(rtMw, daMw)), rtLmp),
  );
  const daCredit = positivePart({ op: 'sum', index: 0, label: 'DA loss' });
  const balancingCredit = positivePart(
    minus({ op: 'sum', index: 1, label: 'total loss' }, daCredit),
  );
  return {
    name: 'make-whole',
    accruals: [
      { label: 'DA loss', per: 'hour', expression: daLoss },
      { label: 'total loss', per: 'hour', expression: wholeLoss },
    ],
    daily: negative(plus(daCredit, balancingCredit)),
  };
}

/** In a long suspension priced at $0, only the lesser of dispatched and actual MW is made whole. */
function mwMadeWhole(rtMw: Expression, dispatchedMw: Expression | undefined, rt: Feed): Expression {
  const zeroPriced = rt.substitutions.filter(({ rule }) => rule === 'zero');
  if (!dispatchedMw || zeroPriced.length === 0) return rtMw;
  return choose(flag('suspended at $0', zeroPriced), min(dispatchedMw, rtMw), rtMw);
}

export function energyTerms(
  position: PositionOf<'load' | 'generator'>,
  marketplace: Marketplace & { uplift?: Uplift },
  path: FieldPath,
): Terms {
  const { book, calendar, uplift } = marketplace;
  const node = atField([...path, 'node'], () => book.node(position.node));
  const scheduledMw = mwInput('DA MW', position.daMw, marketplace, [...path, 'daMw']);
  const rtMw = mwInput('RT MW', position.rtMw, marketplace, [...path, 'rtMw']);
  const [da, rt] = [book.lmp(node, 'da'), book.lmp(node, 'rt')];
  const scheduled = !isZeroThroughout(scheduledMw.track, calendar.period);
  const daOpen = scheduled ? daOpenFlag(da) : undefined;
  const daMw = daOpen ? times(scheduledMw, daOpen) : scheduledMw;

  const generator = position.kind === 'generator' ? position : undefined;
  const signed = generator ? negative : (expression: Expression) => expression;
  const cost =
    generator?.cost === undefined ? undefined : fixedPrice('cost', 'cost', generator.cost);
  const dispatchedMw =
    generator?.dispatchedMw === undefined
      ? undefined
      : mwInput('dispatched MW', generator.dispatchedMw, marketplace, [...path, 'dispatchedMw']);

  const lines = (prices: PublishedPrices) => {
    const rtLmp = marketPrice(rt, prices);
    const daPrice = marketPrice(da, prices);
    const schedule = {
      daMw,
      rtMw,
      rtLmp,
      daLmp: daOpen ? choose(daOpen, daPrice, rtLmp) : daPrice,
    };
    const all = twoSettlement(schedule, signed);
    if (cost) all.push(makeWhole({ ...schedule, rtMw: mwMadeWhole(rtMw, dispatchedMw, rt) }, cost));
    if (!generator && uplift) all.push(uplift.line(prices, daMw, rtMw));
    return all;
  };
  const needs: Need[] = [{ feed: rt }];
  if (scheduled && !daOpen) needs.unshift({ feed: da });
  // Unscheduled, only a unit that draws power (negative MW) has a make-whole term at the DA price.
  else if (cost && !daOpen) needs.push({ feed: da, when: min(daMw, rtMw) });
  return {
    needs,
    feeds: scheduled ? [da, rt] : [rt],
    lines,
    short: { mw: signed(minus(rtMw, daMw)), feed: rt },
    loadMw: generator ? undefined : rtMw,
  };
}
