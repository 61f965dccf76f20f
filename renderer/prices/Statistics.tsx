import { useState } from 'react';
import { type Market, marketLabel } from '../../core/prices/market-data.ts';
import { PUBLISHED_STATISTICS, type PublishedYear } from '../../core/prices/published.ts';
import type { YearStatistics } from '../../core/prices/statistics.ts';
import { PJM_ZONE } from '../../core/time/zone.ts';
import { useCommand } from '../api/use-command.ts';
import { Sheet } from '../sheet/Sheet.tsx';
import type { Column } from '../sheet/types.ts';
import { localStamp, STAMP_WIDTH } from './columns.ts';
import { Pending } from './Pending.tsx';

type Row = PublishedYear & Partial<YearStatistics> & { source: string; timeZone: string };
type TextKey = `highest${'Hour' | 'Day' | 'Week' | 'DayOn' | 'WeekFrom'}` | `mean${'Day' | 'Week'}`;

const price = (header: string, key: TextKey): Column<Row> => {
  return { key, header, unit: '$/MWh', type: 'money', width: 92, get: (row) => row[key] ?? '' };
};
const date = (header: string, key: TextKey): Column<Row> => {
  return { key, header, type: 'date', width: 96, get: (row) => row[key] ?? '' };
};

const COLUMNS: Column<Row>[] = [
  { key: 'year', header: 'Year', type: 'number', width: 56, get: (row) => String(row.year) },
  { key: 'source', header: 'Prices', get: (row) => row.source },
  {
    key: 'days',
    header: 'Days',
    help: 'Days of the year that have a price',
    type: 'number',
    width: 56,
    get: (row) => String(row.days ?? ''),
  },
  price('Highest hour', 'highestHour'),
  {
    key: 'at',
    header: 'Beginning',
    type: 'instant',
    width: STAMP_WIDTH,
    get: ({ highestHourAt: at, timeZone }) => (at ? localStamp(at, timeZone) : ''),
  },
  price('Highest day', 'highestDay'),
  date('On', 'highestDayOn'),
  price('Highest week', 'highestWeek'),
  date('From', 'highestWeekFrom'),
  price('Mean day', 'meanDay'),
  price('Mean week', 'meanWeek'),
];

const PUBLISHED = PUBLISHED_STATISTICS.map((year): Row => {
  return {
    ...year,
    source: `Published${year.partial ? `, ${year.partial}` : ''}`,
    timeZone: PJM_ZONE,
  };
});

/** Each year's figures, with the published ones for that year beneath them. */
export function Statistics({ node, market }: { node: string; market: Market }) {
  const { data, failure } = useCommand('prices.statistics', { node, market });
  const [wantsAll, setShowsAll] = useState<boolean>();
  if (!data) return <Pending failure={failure} />;
  const source = `${data.node.name} ${marketLabel(market)}`;
  const own = data.years.map((year): Row => ({ ...year, source, timeZone: data.timeZone }));
  const isOwn = ({ year }: Row) => own.some((row) => row.year === year);
  const showsAll = wantsAll ?? (data.timeZone === PJM_ZONE && !PUBLISHED.some(isOwn));
  const published = PUBLISHED.filter((row) => showsAll || isOwn(row));
  return (
    <div className="stack tight">
      <Sheet
        label="Price statistics"
        columns={COLUMNS}
        rows={[...own, ...published].sort((a, b) => b.year - a.year)}
        actions={
          <label className="row">
            <input
              type="checkbox"
              checked={showsAll}
              onChange={(event) => setShowsAll(event.target.checked)}
            />
            All published years (2011 to 2022)
          </label>
        }
      />
      <p className="muted">
        The published rows are the Joint Stakeholders' figures for PJM-RTO RT total LMP. Weeks run
        Sunday to Saturday and are cut at the year's ends.
      </p>
    </div>
  );
}
