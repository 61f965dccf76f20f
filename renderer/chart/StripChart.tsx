import type { Data, Layout } from 'plotly.js';
import { Plot } from './Plot.tsx';
import { TIME_MARGIN, timeAxis } from './time-figure.ts';
import { zoomControls } from './time-view.tsx';
import type { StripChartProps } from './types.ts';

const ROW_PX = 16;
const TOP_PX = 4;

/** Spans of time as bars, in named lanes under each group's heading. */
export function StripChart(props: StripChartProps) {
  const { label, title, groups } = props;
  const rows = groups.flatMap((group) => [
    { group, lane: undefined },
    ...group.lanes.map((lane) => ({ group, lane })),
  ]);
  const traces = rows.map(({ group, lane }, row): Data => {
    const spans = lane?.spans ?? [];
    return {
      type: 'bar',
      orientation: 'h',
      base: spans.map(({ start }) => start),
      x: spans.map(({ start, end }) => end - start),
      y: spans.map(() => row),
      width: 0.6,
      customdata: spans.map(({ note }) => note),
      hovertemplate: '%{customdata}<extra></extra>',
      // The outline keeps a span of minutes visible in a view of years.
      marker: { color: group.colour, line: { color: group.colour, width: 1 } },
    };
  });
  const layout: Partial<Layout> = {
    showlegend: false,
    barmode: 'overlay',
    margin: { ...TIME_MARGIN, t: TOP_PX },
    xaxis: { ...timeAxis(props), showgrid: true },
    yaxis: {
      range: [rows.length - 0.4, -0.6],
      tickvals: [...rows.keys()],
      ticktext: rows.map(({ lane }) => lane?.name ?? ''),
      tickfont: { size: 11 },
      zeroline: false,
    },
    annotations: rows.flatMap(({ group, lane }, y) =>
      lane
        ? []
        : { text: group.heading, xref: 'paper', x: 0, xanchor: 'left', y, showarrow: false },
    ),
  };
  const height = TOP_PX + rows.length * ROW_PX + TIME_MARGIN.b;
  return <Plot {...{ label, title, traces, layout, height }} {...zoomControls(props)} />;
}
