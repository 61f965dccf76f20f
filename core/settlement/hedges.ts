import { type PublishedPrices, UNCAPPED } from '../breakers/reprice.ts';
import type { Marketplace } from '../breakers/watch.ts';
import { atField, type FieldPath } from '../errors.ts';
import { remember } from '../memo.ts';
import { divide, fraction, sum } from '../money/fraction.ts';
import type { Feed } from '../prices/price-book.ts';
import { buildSeries, type Series } from '../prices/series.ts';
import type { Hedge, PositionOf } from '../study/positions.ts';
import { type Block, inBlock } from '../time/blocks.ts';
import type { Calendar } from '../time/calendar.ts';
import { parseDay } from '../time/day.ts';
import { type Instant, intersect, type Span } from '../time/instant.ts';
import { hourValues } from './evaluate.ts';
import {
  choose,
  exercisedHourly,
  type Expression,
  input,
  minus,
  minutesOf,
  negative,
  NOTHING,
  times,
} from './expression.ts';
import { type Line, line } from './line.ts';
import {
  daOpenFlag,
  fixedPrice,
  flag,
  marketPrice,
  mwInput,
  type Terms,
  uncappedPrice,
} from './terms.ts';

const blockHours = new WeakMap<Calendar, Map<Block, Series>>();

function blockSeries(block: Block, calendar: Calendar): Series {
  const known = remember(blockHours, calendar, () => new Map<Block, Series>());
  return remember(known, block, () =>
    buildSeries(calendar.period, calendar.minutes, (at) =>
      Number(inBlock(block, at, calendar.zone)),
    ),
  );
}

function termOf({ from, to }: Hedge, { zone, period }: Calendar): Span {
  return intersect(period, {
    start: from === undefined ? period.start : zone.at(parseDay(from)),
    end: to === undefined ? period.end : zone.at(parseDay(to) + 1),
  });
}

/** The contract's MW in the hours of its block and dates, and 0 in the others. */
function deliveredMw(hedge: Hedge, marketplace: Marketplace, path: FieldPath): Expression {
  const { calendar } = marketplace;
  const term = termOf(hedge, calendar);
  const mw = mwInput('MW', hedge.mw, marketplace, [...path, 'mw'], term);
  const dated = hedge.from !== undefined || hedge.to !== undefined;
  const inTerm = dated ? choose(flag('within its dates', [term]), mw, NOTHING) : mw;
  if (hedge.block === '7x24') return inTerm;
  return times(inTerm, input(`in ${hedge.block}`, 'flag', blockSeries(hedge.block, calendar)));
}

/** An option is exercised on whole hours, so MW that change within one count at their mean. */
function hourlyMw(mw: Expression, { period, minutes }: Calendar): Expression {
  if (minutesOf(mw) >= minutes) return mw;
  const at = (instant: Instant) => {
    const values = hourValues(mw, period.start, instant);
    return divide(sum(values), fraction(values.length));
  };
  return { op: 'computed', label: "hour's mean MW", unit: 'MW', minutes, at };
}

function intrinsicValue(option: PositionOf<'option'>, index: Expression, calendar: Calendar) {
  const strike = fixedPrice('strike', 'strike', option.strike);
  const gain = option.type === 'call' ? minus(index, strike) : minus(strike, index);
  return exercisedHourly(gain, calendar.period.start);
}

function buyersLines(hedge: Hedge, mw: Expression, index: Expression, calendar: Calendar): Line[] {
  if (hedge.kind === 'option') {
    return [
      line(
        'option-payoff',
        negative(times(hourlyMw(mw, calendar), intrinsicValue(hedge, index, calendar))),
      ),
      line('option-premium', times(mw, fixedPrice('premium', 'premium', hedge.premium))),
    ];
  }
  const price = fixedPrice('fixed price', 'price', hedge.price);
  if (hedge.kind === 'swap') return [line('swap', times(mw, minus(price, index)))];
  return [
    line('bilateral-energy', negative(times(mw, index))),
    line('bilateral-contract', times(mw, price)),
  ];
}

function opposite(of: Line): Line {
  return {
    ...of,
    accruals: of.accruals.map((a) => ({ ...a, expression: negative(a.expression) })),
  };
}

export function hedgeTerms(hedge: Hedge, marketplace: Marketplace, path: FieldPath): Terms {
  const { book, calendar } = marketplace;
  const node = atField([...path, 'node'], () => book.node(hedge.node));
  const mw = deliveredMw(hedge, marketplace, path);
  const feed = book.lmp(node, hedge.index);
  // A suspended DA market uses RT.
  const daOpen = hedge.index === 'da' ? daOpenFlag(feed) : undefined;
  const rt = daOpen ? book.lmp(node, 'rt') : feed;

  const followsBreaker = hedge.kind === 'bilateral' || hedge.followsBreaker;
  const indexUnder = (prices: PublishedPrices) => {
    const price = (of: Feed) => (followsBreaker ? marketPrice(of, prices) : uncappedPrice(of));
    return daOpen ? choose(daOpen, price(feed), price(rt)) : price(feed);
  };

  // A buyer is long; an option is exposed only while in the money, and a put the other way.
  const exposedMw =
    hedge.kind === 'option'
      ? choose(intrinsicValue(hedge, indexUnder(UNCAPPED), calendar), mw, NOTHING)
      : mw;
  const isLong = (hedge.side === 'buy') !== (hedge.kind === 'option' && hedge.type === 'put');
  const shortMw = isLong ? negative(exposedMw) : exposedMw;

  return {
    needs: [{ feed: rt, when: daOpen ? choose(daOpen, NOTHING, mw) : mw }],
    feeds: daOpen ? [feed, rt] : [feed],
    lines(prices) {
      const lines = buyersLines(hedge, mw, indexUnder(prices), calendar);
      return hedge.side === 'buy' ? lines : lines.map(opposite);
    },
    short: hedge.index === 'rt' && followsBreaker ? { mw: shortMw, feed } : undefined,
  };
}
