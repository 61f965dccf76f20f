import { type Command, Option } from 'commander';
import type { Market } from '../../../core/prices/market-data.ts';
import { execute } from '../../api/command.ts';
import { action } from '../action.ts';
import { table } from '../table.ts';

const service = () => import('../../api/commands/prices.ts');
const marketOption = (help: string) => new Option('--market <market>', help).choices(['da', 'rt']);

export function addPriceCommands(program: Command): void {
  action<{ market?: Market }>(
    program
      .command('import')
      .description('recognise each file by its content and store it')
      .argument('<file...>')
      .addOption(marketOption('for a file that does not say')),
    async ({ args, options: { market }, context }) => {
      const imports = await execute(
        (await service()).importPaths,
        { paths: args, market },
        context,
      );
      return {
        json: { imports },
        text: () =>
          table(
            ['File', 'Added'],
            imports.map((i) => [i.file, i.added]),
          ),
      };
    },
  );

  action(program.command('series').description('list what is stored'), async ({ context }) => {
    const json = await execute((await service()).storedSeries, {}, context);
    const rows = json.series.map((s) => [
      s.name,
      s.node,
      s.market,
      s.minutes,
      s.first,
      s.last,
      s.count,
      s.missing,
    ]);
    return {
      json,
      text: () =>
        table(['Name', 'Node', 'Market', 'Minutes', 'First', 'Last', 'Count', 'Missing'], rows),
    };
  });

  action<{ node: string; market: Market; timeZone?: string }>(
    program
      .command('stats')
      .description("a node's highest and mean prices, by year")
      .requiredOption('--node <node>', 'an id or a name')
      .addOption(marketOption('day-ahead or real-time').makeOptionMandatory())
      .option('--time-zone <zone>', 'the zone of the operating day'),
    async ({ options: { node, market, timeZone }, context }) => {
      const json = await execute((await service()).statistics, { node, market, timeZone }, context);
      const rows = json.years.map((y) => [
        y.year,
        y.highestHour,
        y.highestDay,
        y.highestWeek,
        y.meanDay,
        y.meanWeek,
      ]);
      return {
        json,
        text: () =>
          table(
            ['Year', 'Highest hour', 'Highest day', 'Highest week', 'Mean day', 'Mean week'],
            rows,
          ),
      };
    },
  );
}
