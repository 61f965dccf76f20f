import { useMemo, useState } from 'react';
import { fromDecimal, toFixed } from '../../core/money/fraction.ts';
import { marketLabel, seriesId } from '../../core/prices/market-data.ts';
import { groupThousands } from '../../core/text.ts';
import type { SeriesListing } from '../../main/store/catalog.ts';
import { Sheet } from '../sheet/Sheet.tsx';
import type { Column } from '../sheet/types.ts';
import { countColumn, localStamp, STAMP_WIDTH } from './columns.ts';
import { SeriesDetail } from './SeriesDetail.tsx';

const KINDS = { lmp: 'LMP', reserve: 'reserve', mw: 'MW' };
const ROWS_IN_VIEW = 5;

function figure(header: string, key: 'min' | 'mean' | 'max'): Column<SeriesListing> {
  return {
    key,
    header,
    unit: '$/MWh or MW',
    type: 'number',
    width: 92,
    get: (row) => row[key],
    render: (row) => groupThousands(toFixed(fromDecimal(row[key]), 2)),
  };
}

function stamp(header: string, key: 'first' | 'last'): Column<SeriesListing> {
  const help = "The interval's beginning, on the market's own clock";
  return {
    key,
    header,
    help,
    type: 'instant',
    width: STAMP_WIDTH,
    get: (row) => localStamp(row[key], row.timeZone),
  };
}

const COLUMNS: Column<SeriesListing>[] = [
  { key: 'name', header: 'Name', get: (row) => row.name + (row.synthetic ? ' (synthetic)' : '') },
  {
    key: 'node',
    header: 'Pnode',
    width: 92,
    get: ({ kind, node, name }) => (kind === 'lmp' && node !== name ? node : ''),
  },
  {
    key: 'kind',
    header: 'Holds',
    width: 86,
    get: ({ kind, market }) => (kind === 'mw' ? KINDS.mw : `${marketLabel(market)} ${KINDS[kind]}`),
  },
  { ...countColumn('Minutes', (row) => row.minutes), width: 72 },
  stamp('First', 'first'),
  stamp('Last', 'last'),
  countColumn('Intervals', (row) => row.count),
  { ...countColumn('Missing', (row) => row.missing), help: 'Between the first and the last' },
  figure('Lowest', 'min'),
  figure('Mean', 'mean'),
  figure('Highest', 'max'),
];

export function StoredSeries({ series }: { series: readonly SeriesListing[] }) {
  const [search, setSearch] = useState('');
  const [chosen, setChosen] = useState<string>();
  const rows = useMemo(() => {
    const wanted = search.trim().toLowerCase();
    return series.filter(({ name, node }) => `${name} ${node}`.toLowerCase().includes(wanted));
  }, [series, search]);
  const shown = rows.find((row) => seriesId(row) === chosen) ?? rows[0];
  return (
    <>
      <Sheet
        label="Stored series"
        columns={COLUMNS}
        rows={rows}
        visibleRows={ROWS_IN_VIEW}
        onSelect={([index = -1]) => rows[index] && setChosen(seriesId(rows[index]))}
        empty="No series has that name or id."
        actions={
          series.length > ROWS_IN_VIEW && (
            <input
              type="search"
              aria-label="Find a series"
              placeholder="Find a name or id"
              value={search}
              onChange={(event) => setSearch(event.target.value)}
            />
          )
        }
      />
      {shown && <SeriesDetail series={shown} />}
    </>
  );
}
