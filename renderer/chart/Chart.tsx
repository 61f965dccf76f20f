import type { PlotMouseEvent } from 'plotly.js';
import { Plot } from './Plot.tsx';
import type { ChartProps } from './types.ts';

export function Chart({ onClick, ...chart }: ChartProps) {
  function onPoint({ points: [point] }: PlotMouseEvent) {
    if (!point) return;
    // A heatmap's point is a row and a column; its index counts along the rows.
    const cell = point.pointNumber as number | [number, number];
    const [row, column] = Array.isArray(cell) ? cell : [cell, cell];
    const { x, y, z } = chart.traces[point.curveNumber] as Partial<Record<string, unknown[][]>>;
    onClick?.({
      trace: point.curveNumber,
      index: Array.isArray(cell) ? row * (z?.[0]?.length ?? 0) + column : cell,
      // Plotly's own copies of these are escaped.
      x: x?.[column] ?? point.x,
      y: y?.[row] ?? point.y,
    });
  }
  return <Plot {...chart} onPoint={onPoint} />;
}
