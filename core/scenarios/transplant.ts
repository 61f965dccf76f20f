import { atField, fieldError, mapAll } from '../errors.ts';
import { fromDecimal } from '../money/fraction.ts';
import { type MarketData, seriesLabel } from '../prices/market-data.ts';
import { findNode } from '../prices/nodes.ts';
import { buildSeries, gapsIn, meanOver, tally } from '../prices/series.ts';
import { MINUTE_MS } from '../time/instant.ts';
import type { Zone } from '../time/zone.ts';
import { type Patcher, sampler, scaleUnits, startingIn } from './patches.ts';
import { withinLimit } from './reshape.ts';
import { energyOf, reservePricer, scarcityOf } from './scarcity.ts';
import type { Placed } from './select.ts';
import type { StepOf } from './steps.ts';

type Transplant = Placed<StepOf<'transplant'>>;

/** The source's prices in each market, as five-minute series at their new time. */
export function transplanted({ step, window, path }: Transplant, stored: MarketData, zone: Zone) {
  const sourceStart = atField([...path, 'sourceFrom'], () => zone.parse(step.sourceFrom));
  const shiftMs = sourceStart - window.start;
  const span = startingIn(window, 5);
  const sourceSpan = { start: sourceStart, end: span.end + shiftMs };
  const node = atField([...path, 'source'], () =>
    findNode(stored.catalog, step.source, 'lmp', sourceSpan),
  );
  const factor = fromDecimal(step.factor);
  return mapAll(step.markets, (market) => {
    const key = { kind: 'lmp', node: node.id, name: node.name, market } as const;
    const source = sampler(stored, key, sourceSpan);
    const series = buildSeries(span, 5, (at) =>
      withinLimit(scaleUnits(source({ start: at + shiftMs, end: at + shiftMs }), factor), path),
    );
    const label = seriesLabel(key);
    if (span.end > span.start && tally(series, span).count === 0) {
      const message = `${label} has no price in the ${step.hours} hours from ${zone.describe(sourceStart)}.`;
      throw fieldError([...path, 'sourceFrom'], message);
    }
    const gaps = gapsIn(series, span);
    const { values } = series;
    for (let i = 1; step.fillGaps && i < values.length; i++) {
      if (Number.isNaN(values[i])) values[i] = values[i - 1]!;
    }
    return { market, label, series, gaps };
  });
}

export function transplant(placed: Transplant, stored: MarketData, zone: Zone): Patcher {
  const { design } = placed.step;
  const sources = transplanted(placed, stored, zone);
  return ({ kind, node, market, minutes }, part) => {
    const source = sources.find((each) => each.market === market);
    if (!source) return [];
    const reservePrice = kind === 'reserve' && reservePricer(node, design);
    return [
      buildSeries(startingIn(placed.window, minutes), minutes, (start) => {
        const price = meanOver(source.series, { start, end: start + minutes * MINUTE_MS });
        if (reservePrice) return reservePrice(scarcityOf(price, design));
        return part === 'energy' ? energyOf(price, design) : price;
      }),
    ];
  };
}
