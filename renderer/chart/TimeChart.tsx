import { Zone } from '../../core/time/zone.ts';
import { Plot } from './Plot.tsx';
import { guideTraces, lineTrace, timeLayout } from './time-figure.ts';
import { zoomControls } from './time-view.tsx';
import type { TimeChartProps } from './types.ts';

export function TimeChart(props: TimeChartProps) {
  const { label, title, height, unit, lines, onClick } = props;
  const zone = Zone.named(props.timeZone);
  return (
    <Plot
      label={label}
      title={title}
      height={height}
      traces={[...lines.map((line) => lineTrace(line, zone, unit)), ...guideTraces(props)]}
      layout={timeLayout(props)}
      onPoint={({ points: [point] }) => point && onClick?.(Number(point.x))}
      {...zoomControls(props)}
    />
  );
}
