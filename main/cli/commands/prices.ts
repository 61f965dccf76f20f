import { type Command, Option } from 'commander';
import { type Market, marketLabel } from '../../../core/prices/market-data.ts';
import type { priceStatistics } from '../../../core/prices/statistics.ts';
import { describeDay, parseDay } from '../../../core/time/day.ts';
import { execute } from '../../api/command.ts';
import type { SeriesListing } from '../../store/catalog.ts';
import { action } from '../action.ts';
import { paragraphs, table } from '../table.ts';
import { localClock } from '../words.ts';

const service = () => import('../../api/commands/prices.ts');

function seriesText(series: readonly SeriesListing[]): string {
  if (series.length === 0) return 'Nothing is stored. Add prices with: breakerbench import FILE';
  return table(
    [
      'Name',
      'Node',
      'Kind',
      'Market',
      'Minutes',
      'First',
      'Last',
      'Count',
      'Missing',
      'Lowest',
      'Highest',
      'Mean',
    ],
    series.map((s) => [
      s.name,
      s.node,
      s.kind,
      s.market,
      s.minutes,
      s.first,
      s.last,
      s.count,
      s.missing,
      s.min,
      s.max,
      s.mean,
    ]),
  );
}

function statisticsText({ node, market, timeZone, years }: ReturnType<typeof priceStatistics>) {
  const date = (day: string) => describeDay(parseDay(day));
  return paragraphs(
    `${node.name} ${marketLabel(market)} total LMP in $/MWh, by operating day in ${timeZone}`,
    table(
      [
        'Year',
        'Days',
        'Highest hour',
        'Beginning',
        'Highest day',
        'On',
        'Highest week',
        'From',
        'Mean day',
        'Mean week',
      ],
      years.map((y) => [
        y.year,
        y.days,
        y.highestHour,
        localClock(timeZone)(y.highestHourAt),
        y.highestDay,
        date(y.highestDayOn),
        y.highestWeek,
        date(y.highestWeekFrom),
        y.meanDay,
        y.meanWeek,
      ]),
    ),
  );
}

export function addPriceCommands(program: Command): void {
  action(program.command('series').description('list what is stored'), async ({ context }) => {
    const json = await execute((await service()).storedSeries, {}, context);
    return { json, text: () => seriesText(json.series) };
  });

  action<{ node: string; market: Market; timeZone?: string }>(
    program
      .command('stats')
      .description("a node's highest and mean prices, by year")
      .requiredOption('--node <node>', 'an id or a name')
      .addOption(
        new Option('--market <market>', 'day-ahead or real-time')
          .choices(['da', 'rt'])
          .makeOptionMandatory(),
      )
      .option('--time-zone <zone>', "the zone of the operating day (default: the market's own)"),
    async ({ options: { node, market, timeZone }, context }) => {
      const json = await execute((await service()).statistics, { node, market, timeZone }, context);
      return { json, text: () => statisticsText(json) };
    },
  );
}
