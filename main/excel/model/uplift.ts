import { type Computed, input } from '../../../core/settlement/expression.ts';
import type { Market } from '../../../core/prices/market-data.ts';
import { mwTrack } from '../../../core/settlement/mw.ts';
import { formulaCells, type GridColumn, ROW } from './grid.ts';
import { SHEETS } from './inputs.ts';
import { publishedColumn, uncappedColumn } from './prices.ts';
import { fixedCells, type Scope } from './scope.ts';
import type { Operand } from './speller.ts';
import { valuesOf } from './values.ts';

/** Load's uplift rate, as a formula over the Uplift sheet's blocks, so that it follows the cap. */
export function upliftRate(rate: Computed, scope: Scope): Operand {
  const { run, grid, inputs, variant } = scope;
  const { blocks, systemLoadMw } = run.study.uplift!;
  const feed = rate.feed!;
  if (blocks.length === 0 || variant.prices.of(feed) === feed.series) return '0';

  return grid.column(`uplift|${feed.market}|${variant.index}`, () => {
    const [mw, cost] = [1, 2].map((column) => inputs.range(SHEETS.uplift, blocks.length, column));
    const here = ({ letter }: GridColumn) => letter + ROW;
    const feedIn = (market: Market) => run.book.lmp(run.monitor.rto, market);
    const isPaidIn = (market: Market) =>
      `(${cost}>${here(publishedColumn(feedIn(market), scope))})*(${cost}<=${here(uncappedColumn(feedIn(market), scope))})`;
    const unpaid = feed.market === 'rt' && feedIn('da').inPeriod ? `*(1-${isPaidIn('da')})` : '';
    const capped = here(publishedColumn(feed, scope));
    const load = grid.column('system load', () => ({
      heading: 'System load MW',
      style: 'mw',
      cells: fixedCells(input('system load', 'MW', mwTrack(systemLoadMw, run, ['uplift']))),
    }));
    const uncovered = `SUMPRODUCT(${isPaidIn(feed.market)}${unpaid}*${mw}*(${cost}-${capped}))`;
    const isCapped = `${capped}<${here(uncappedColumn(feed, scope))}`;
    return {
      heading: `${rate.label} ($/MWh)`,
      style: 'price',
      isFormula: true,
      owner: variant.index,
      cells: formulaCells(
        `IF(AND(${isCapped},${here(load)}>0),${uncovered}/${here(load)},0)`,
        valuesOf(rate),
      ),
    };
  });
}
