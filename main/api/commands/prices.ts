import * as z from 'zod';
import { MARKETS } from '../../../core/prices/market-data.ts';
import { priceStatistics } from '../../../core/prices/statistics.ts';
import { nameField } from '../../../core/study/fields.ts';
import { PJM_ZONE, Zone } from '../../../core/time/zone.ts';
import { readDataMiner } from '../../importers/data-miner.ts';
import { storeFiles } from '../../store/imports.ts';
import { listSeries, marketData } from '../../store/prices.ts';
import { command } from '../command.ts';

export const importPaths = command({
  name: 'prices.importPaths',
  input: z.strictObject({ paths: z.array(z.string()), market: z.enum(MARKETS).optional() }),
  run: ({ paths, market }, context) =>
    storeFiles(
      context.db,
      paths.map((path) => readDataMiner(path, path, market)),
    ),
});

export const storedSeries = command({
  name: 'prices.series',
  lane: 'read',
  input: z.strictObject({}),
  run: (_, { db }) => ({ series: listSeries(db) }),
});

export const statistics = command({
  name: 'prices.statistics',
  lane: 'read',
  input: z.strictObject({
    node: nameField,
    market: z.enum(MARKETS),
    timeZone: nameField.default(PJM_ZONE),
  }),
  run: ({ node, market, timeZone }, { db }) =>
    priceStatistics(marketData(db), { node, market, zone: Zone.named(timeZone) }),
});

export const priceCommands = [importPaths, storedSeries, statistics] as const;
