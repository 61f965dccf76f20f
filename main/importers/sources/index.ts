import type { ImportOptions } from '../options.ts';
import type { Layout, Source } from '../source.ts';
import type { Table } from '../table/table.ts';
import { aemo } from './aemo.ts';
import { dataMinerLmps } from './data-miner-lmps.ts';
import { ancillaryServices, reserveMarketResults } from './data-miner-reserves.ts';
import { eia } from './eia.ts';
import { ercot } from './ercot.ts';
import { firstDataMiner } from './first-data-miner.ts';
import { gridstatus } from './gridstatus.ts';
import { meteredLoad } from './metered-load.ts';
import { OWN_TABLE, ownTableLayout } from './own-table.ts';

export const SOURCES: readonly Source[] = [
  dataMinerLmps,
  reserveMarketResults,
  ancillaryServices,
  meteredLoad,
  firstDataMiner,
  eia,
  ercot,
  aemo,
  gridstatus,
];

interface Recognised {
  source: string;
  layout: Layout;
}

/** The first source that knows the table's headings. */
export function recognise(table: Table, options: ImportOptions): Recognised | undefined {
  for (const source of SOURCES) {
    const layout = source.layout(table, options);
    if (layout) return { source: source.name, layout };
  }
  return undefined;
}

/** Any other table is read by its mapping. */
export function layoutOf(table: Table, options: ImportOptions): Recognised {
  return recognise(table, options) ?? { source: OWN_TABLE, layout: ownTableLayout(table, options) };
}
