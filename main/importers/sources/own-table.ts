import { PJM_ZONE } from '../../../core/time/zone.ts';
import type { Column } from '../mapping/columns.ts';
import { listHeadings, type Proposal, propose } from '../mapping/propose.ts';
import { Ambiguity, type ImportOptions } from '../options.ts';
import { valuesOf } from '../read/values.ts';
import type { Layout } from '../source.ts';
import { quoteCell } from '../table/cells.ts';
import type { Table } from '../table/table.ts';
import {
  marketIn,
  marketNamedIn,
  marketsSampled,
  marketWarnings,
  PLAIN_RANK,
  seriesNamed,
} from './common.ts';
import { pnodeIdIn } from './data-miner.ts';

export const OWN_TABLE = 'Your own table';

const UNIT = /\s*[([](?:MWh?|(?:\$|USD)(?:\/MWh)?)[)\]]$/i;
const MARKET = /(?<![a-z])(?:da|rt|day[ _-]?ahead|real[ _-]?time)(?![a-z])/i;

/** A heading without its unit. DA and RT prices under otherwise like headings are one node's. */
function nameIn(heading: string, isPrice: boolean): string {
  const bare = heading.replace(UNIT, '');
  const name = isPrice
    ? bare.replace(MARKET, '').replace(/^[ _-]+|[ _-]+$|(?<=[ _-])[ _-]/g, '')
    : bare;
  return name || (isPrice ? 'Price' : 'MW');
}

function describe({ time, hour, timeZone, stamps, node, prices, mw }: Proposal): string {
  const times = listHeadings(hour ? [time, hour] : [time]);
  const parts = [
    `Times are in ${times} (${timeZone ?? 'with their own offsets'}, interval ${stamps})`,
    node && `names in ${quoteCell(node.heading)}`,
    prices.length > 0 && `prices in ${listHeadings(prices)}`,
    mw.length > 0 && `MW in ${listHeadings(mw)}`,
  ];
  return `${parts.filter(Boolean).join('; ')}.`;
}

/** A table of prices or MW shapes in the user's own layout. */
export function ownTableLayout(table: Table, options: ImportOptions): Layout {
  const proposal = propose(table, options);
  const { time, hour, hourColumns, timeZone, stamps, node, marketColumn, prices, mw } = proposal;
  if (proposal.questions.length > 0) throw new Ambiguity(...proposal.questions);
  const readers = valuesOf(table);
  const valuesIn = (columns: Column[], kind: 'lmp' | 'mw') => {
    const isPrice = kind === 'lmp';
    const labels = columns.map(({ heading }) => nameIn(hourColumns[0] ? '' : heading, isPrice));
    const isAlone = new Set(labels).size === 1;
    return columns.map(({ at, heading }, i) => ({
      kind,
      // With one value to a row, the row's name or the user's is the whole name.
      label: isAlone ? (node ? '' : (options.name ?? labels[i]!)) : labels[i]!,
      market: isPrice ? marketNamedIn(heading) : ('rt' as const),
      total: (isPrice ? readers.price : readers.mw)(at),
      hour: hourColumns.find(({ column }) => column === at)?.hour,
    }));
  };
  const values = [...valuesIn(prices, 'lmp'), ...valuesIn(mw, 'mw')];
  const ofRows = marketColumn ? marketsSampled(table, marketColumn.at) : [proposal.market!];
  const markets = prices.flatMap(({ heading }) => marketNamedIn(heading) ?? ofRows);
  const repeatColumn = table.header.findIndex((heading) => /repeat/i.test(heading));
  return {
    timing: {
      column: time.at,
      zone: timeZone,
      stamps: stamps!,
      hourColumn: hour?.at,
      repeatColumn: repeatColumn < 0 ? undefined : repeatColumn,
    },
    // A fixed offset is how a file keeps time, not how a market's day runs.
    timeZone: timeZone && !/^(UTC|Etc\/|[+-])/.test(timeZone) ? timeZone : PJM_ZONE,
    keys: [node?.at, marketColumn?.at],
    readings: ([nodeText, marketText]) =>
      values.map(({ kind, label, market, total, hour: ofColumn }) => {
        const name = nodeText === '' ? '' : `${pnodeIdIn(nodeText) ?? ''} ${label}`.trim();
        const said = market ?? (marketText === undefined ? proposal.market! : marketIn(marketText));
        return { series: seriesNamed(kind, said, name), rank: PLAIN_RANK, total, hour: ofColumn };
      }),
    notes: [describe(proposal), ...proposal.notes],
    warnings: marketWarnings(markets, options),
  };
}
