import { useState } from 'react';
import type { DayCoverage, Gap } from '../../core/prices/coverage.ts';
import type { SeriesKey } from '../../core/prices/market-data.ts';
import { groupThousands, plural } from '../../core/text.ts';
import { DAY_MS, type Span } from '../../core/time/instant.ts';
import { Zone } from '../../core/time/zone.ts';
import { useCommand } from '../api/use-command.ts';
import { Sheet } from '../sheet/Sheet.tsx';
import type { Column } from '../sheet/types.ts';
import { Calendar, CalendarKey } from './Calendar.tsx';
import { countColumn, localStamp, STAMP_WIDTH } from './columns.ts';
import { Pending } from './Pending.tsx';

const CAUSES = { absent: 'In no imported file', withdrawn: 'Marked not current' };

interface Props {
  seriesKey: SeriesKey;
  timeZone: string;
  onShow: (range: Span) => void;
}

function gapColumns({ timeZone, onShow }: Props): Column<Gap>[] {
  const stamp = (header: string, key: 'start' | 'end'): Column<Gap> => {
    return {
      key,
      header,
      type: 'instant',
      width: STAMP_WIDTH,
      get: (gap) => localStamp(gap[key], timeZone),
    };
  };
  const columns: Column<Gap>[] = [
    stamp('Gap from', 'start'),
    stamp('Until', 'end'),
    countColumn('Intervals', (gap) => gap.intervals),
    {
      key: 'cause',
      header: 'Cause',
      help: 'A row marked not current has been withdrawn by PJM. Download that day again for its replacement.',
      get: (gap) => CAUSES[gap.cause],
    },
  ];
  const onOpen = ({ start, end }: Gap) => onShow({ start: start - DAY_MS, end: end + DAY_MS });
  return columns.map((column) => ({ ...column, onOpen }));
}

function yearLabel(year: string, days: readonly DayCoverage[]): string {
  const whole = days.filter(({ present, intervals }) => present === intervals).length;
  return `${year}: ${plural(whole, 'complete day')}`;
}

export function Coverage(props: Props) {
  const { seriesKey, timeZone, onShow } = props;
  const { data, failure } = useCommand('prices.coverage', seriesKey);
  const [chosen, setChosen] = useState('');
  if (!data) return <Pending failure={failure} />;
  const years = Map.groupBy(data.days, ({ date }) => date.slice(0, 4));
  const year = years.has(chosen) ? chosen : data.days[0]!.date.slice(0, 4);
  return (
    <div className="coverage">
      <div className="stack tight">
        <div className="row">
          <select
            aria-label="Year"
            value={year}
            onChange={(event) => setChosen(event.target.value)}
          >
            {[...years].map(([each, days]) => (
              <option key={each} value={each}>
                {yearLabel(each, days)}
              </option>
            ))}
          </select>
          <CalendarKey />
        </div>
        <Calendar
          year={year}
          days={years.get(year)!}
          onPick={(day) => onShow(Zone.named(timeZone).days(day))}
        />
      </div>
      <div className="stack tight">
        <Sheet
          label="Gaps"
          columns={gapColumns(props)}
          rows={data.gaps}
          visibleRows={7}
          empty="No gaps between the first interval and the last."
        />
        {data.gapCount > data.gaps.length && (
          <p className="muted">
            These are the first {groupThousands(data.gaps.length)} of {plural(data.gapCount, 'gap')}
            .
          </p>
        )}
      </div>
    </div>
  );
}
