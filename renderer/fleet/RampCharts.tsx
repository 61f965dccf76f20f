import type { Data } from 'plotly.js';
import type { CapabilityReport } from '../../core/fleet/assignments.ts';
import { Chart } from '../chart/Chart.tsx';

type Ramp = CapabilityReport['ramp'];

const STRETCHES = [
  { name: '10-minute', from: 0, to: 10, colour: 'var(--series-1)', dash: 'solid' },
  { name: '30-minute', from: 10, to: 30, colour: 'var(--series-2)', dash: 'dash' },
] as const;

/** The corners of the ramp curve between two outputs. */
function corners({ segments }: Ramp, fromMw: number, toMw: number) {
  const points = segments.flatMap(({ upToMw, rate }, i) => {
    const ends = [
      Math.max(fromMw, Number(segments[i - 1]?.upToMw ?? 0)),
      Math.min(toMw, Number(upToMw)),
    ];
    return ends[0]! < ends[1]! ? ends.map((mw) => ({ mw, rate: Number(rate) })) : [];
  });
  return { x: points.map(({ mw }) => mw), y: points.map(({ rate }) => rate) };
}

/** The unit's walk from its present output: on its ramp curve, and against the clock. */
export function RampCharts({ ramp }: { ramp: Ramp }) {
  const path = ramp.mwByMinute.map(Number);
  const line = { type: 'scatter', mode: 'lines' } as const;
  const guide = { color: 'var(--series-0)', width: 1.5 };
  const limit = {
    ...line,
    name: 'Limit',
    line: { ...guide, dash: 'dot' },
    hoverinfo: 'skip',
  } as const;
  const [limitMw, topRate] = [
    Number(ramp.limitMw),
    Math.max(0, ...ramp.segments.map(({ rate }) => Number(rate))),
  ];

  // The curve is drawn from a little below the present output, so that a small gain can be seen.
  const fromMw = path[0]! - Math.max(path[30]! - path[0]!, limitMw / 10);
  const onCurve: Data[] = [
    { ...line, name: 'Ramp rate', ...corners(ramp, fromMw, Infinity), line: guide },
    ...STRETCHES.map(({ name, from, to, colour, dash }): Data => ({
      ...line,
      name,
      ...corners(ramp, path[from]!, path[to]!),
      fill: 'tozeroy',
      line: { color: colour, width: 3, dash },
    })),
    { ...limit, x: [limitMw, limitMw], y: [0, topRate * 1.1] },
  ];
  const onClock: Data[] = [
    ...STRETCHES.map(({ name, from, to, colour, dash }): Data => ({
      ...line,
      name,
      x: path.map((_, minute) => minute).slice(from, to + 1),
      y: path.slice(from, to + 1),
      line: { color: colour, width: 3, dash },
    })),
    { ...limit, x: [0, 30], y: [limitMw, limitMw] },
  ];
  const axes = (x: string, y: string) => ({
    xaxis: { title: { text: x } },
    yaxis: { title: { text: y } },
  });
  return (
    <div className="fleet-pair">
      <Chart
        label="Capability on the ramp curve"
        title="On the ramp curve"
        height={210}
        traces={onCurve}
        layout={axes('Output (MW)', 'MW/min')}
      />
      <Chart
        label="Output minute by minute"
        title="Minute by minute"
        height={210}
        traces={onClock}
        layout={axes('Minutes', 'MW')}
      />
    </div>
  );
}
