import type { PublishedPrices } from '../breakers/reprice.ts';
import type { Marketplace } from '../breakers/watch.ts';
import type { FieldPath } from '../errors.ts';
import type { Position } from '../study/positions.ts';
import type { GapRule } from '../study/schema.ts';
import type { Span } from '../time/instant.ts';
import type { Assessed } from './capacity.ts';
import { energyTerms } from './energy.ts';
import { type Expression, times } from './expression.ts';
import { skippedSpans } from './gaps.ts';
import { hedgeTerms } from './hedges.ts';
import type { Line } from './line.ts';
import { reserveTerms } from './reserves.ts';
import { flag, type Terms } from './terms.ts';
import type { Uplift } from './uplift.ts';

export interface SettlementContext extends Marketplace {
  gaps: GapRule;
  uplift?: Uplift;
}

/** A position made ready to settle: its node found, its MW read, its prices checked. */
export interface Account extends Pick<Terms, 'feeds' | 'short' | 'loadMw'> {
  position: Position;
  /** Time left out for want of a price. */
  skipped: readonly Span[];
  /** The same lines, in the same order, under every proposal. */
  lines: (prices: PublishedPrices) => Line[];
  assessed?: Assessed;
}

function termsOf(position: Position, context: SettlementContext, path: FieldPath): Terms {
  switch (position.kind) {
    case 'load':
    case 'generator':
      return energyTerms(position, context, path);
    case 'reserve':
      return reserveTerms(position, context, path);
    default:
      return hedgeTerms(position, context, path);
  }
}

export function openAccount(
  position: Position,
  assessed: Assessed | undefined,
  context: SettlementContext,
  path: FieldPath,
): Account {
  const { needs, feeds, lines, short, loadMw } = termsOf(position, context, path);
  const priceField = [...path, position.kind === 'reserve' ? 'product' : 'node'];
  const skipped = skippedSpans(needs, context.gaps, context.calendar, priceField);
  const hasPrices = flag('has prices', skipped, 0);
  const counted = (expression: Expression) =>
    skipped.length === 0 ? expression : times(hasPrices, expression);
  const withoutSkipped = (line: Line): Line => ({
    ...line,
    accruals: line.accruals.map((a) => ({ ...a, expression: counted(a.expression) })),
  });
  return {
    position,
    feeds,
    skipped,
    // Capacity Performance needs no price, so nothing of it is skipped.
    lines: (prices) => [...lines(prices).map(withoutSkipped), ...(assessed?.lines ?? [])],
    short: short && { ...short, mw: counted(short.mw) },
    loadMw,
    assessed,
  };
}
