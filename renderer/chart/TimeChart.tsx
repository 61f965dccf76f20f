import type { PlotRelayoutEvent } from 'plotly.js';
import type { KeyboardEvent } from 'react';
import { Zone } from '../../core/time/zone.ts';
import { Plot } from './Plot.tsx';
import { moveView } from './time-axis.ts';
import { guideTraces, lineTrace, timeLayout } from './time-figure.ts';
import type { TimeChartProps } from './types.ts';

const MOVES = [
  { name: 'Earlier', sign: '‹', keys: ['ArrowLeft'], by: { slide: -0.5 } },
  { name: 'Later', sign: '›', keys: ['ArrowRight'], by: { slide: 0.5 } },
  { name: 'Zoom in', sign: '+', keys: ['+', '='], by: { stretch: 0.5 } },
  { name: 'Zoom out', sign: '−', keys: ['-'], by: { stretch: 2 } },
  { name: 'Show all', sign: 'All', keys: ['0', 'Home'], by: undefined },
];

export function TimeChart(props: TimeChartProps) {
  const { label, title, height, unit, lines, range, bounds, onRange, onClick } = props;
  const zone = Zone.named(props.timeZone);

  const move = ({ by }: (typeof MOVES)[number]) => onRange?.(by && moveView(range, by, bounds));

  function onKeyDown(event: KeyboardEvent) {
    const chosen = MOVES.find(({ keys }) => keys.includes(event.key));
    if (!chosen || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    move(chosen);
  }

  function onRelayout({ 'xaxis.range[0]': start, 'xaxis.range[1]': end }: PlotRelayoutEvent) {
    if (start === undefined || end === undefined) return;
    onRange?.(moveView({ start: Number(start), end: Number(end) }, {}, bounds));
  }

  const tools = MOVES.map((each) => (
    <button
      key={each.name}
      className="quiet"
      aria-label={each.name}
      title={`${each.name} (${each.keys[0]})`}
      onClick={() => move(each)}
    >
      {each.sign}
    </button>
  ));

  return (
    <Plot
      label={label}
      title={title}
      height={height}
      traces={[...lines.map((line) => lineTrace(line, zone, unit)), ...guideTraces(props)]}
      layout={timeLayout(props, zone)}
      tools={onRange && tools}
      onKeyDown={onRange && onKeyDown}
      onRelayout={onRelayout}
      onDoubleClick={() => onRange?.(undefined)}
      onPoint={({ points: [point] }) => point && onClick?.(Number(point.x))}
    />
  );
}
