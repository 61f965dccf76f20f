import type { SeriesKey } from '../../core/prices/market-data.ts';
import { useCommand } from '../api/use-command.ts';
import { Chart } from '../chart/Chart.tsx';
import { TimeChart } from '../chart/TimeChart.tsx';
import type { TimeView } from '../chart/types.ts';
import { Pending } from './Pending.tsx';

const HEIGHT = 250;
const COLOUR = 'var(--series-0)';

export function SeriesCharts({
  seriesKey,
  label,
  view,
}: {
  seriesKey: SeriesKey;
  label: string;
  view: TimeView;
}) {
  const { data, failure } = useCommand('prices.curves', { key: seriesKey, range: view.range });
  if (!data) return <Pending failure={failure} />;
  const unit = seriesKey.kind === 'mw' ? 'MW' : '$/MWh';
  return (
    <div className="series-charts">
      <TimeChart
        {...view}
        label={label}
        title="Over time"
        height={HEIGHT}
        unit={unit}
        lines={[{ name: label, colour: COLOUR, points: data.points, style: 'step' }]}
      />
      <Chart
        label={`${label} duration curve`}
        title="Duration curve of the time in view"
        height={HEIGHT}
        traces={[
          {
            type: 'scatter',
            mode: 'lines',
            x: data.duration.percents,
            y: data.duration.values,
            line: { color: COLOUR, width: 1.5 },
            hovertemplate: `%{x:.2f}% of intervals are at or above %{y:,.2f} ${unit}<extra></extra>`,
          },
        ]}
        layout={{
          showlegend: false,
          xaxis: { title: { text: 'Intervals at or above' }, ticksuffix: '%', range: [-2, 100] },
          yaxis: { title: { text: unit }, tickformat: ',' },
        }}
      />
    </div>
  );
}
