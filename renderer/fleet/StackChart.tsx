import type { Data } from 'plotly.js';
import type { StackRow } from '../../core/fleet/stack.ts';
import { Chart } from '../chart/Chart.tsx';

interface StackChartProps {
  title: string;
  stack: readonly StackRow[];
  demandMw: string | null;
}

/** Each block from its first MW to its last, with a break wherever one is left out. */
function blocksTrace(stack: readonly StackRow[], isDrawn: (block: StackRow) => boolean) {
  const points = stack.flatMap((block, i) => {
    const text = block.ineligible ? `${block.unit} (${block.ineligible})` : block.unit;
    const price = isDrawn(block) ? Number(block.price) : null;
    return [stack[i - 1]?.upToMw ?? 0, block.upToMw].map((mw) => ({ mw: Number(mw), price, text }));
  });
  return {
    type: 'scatter' as const,
    mode: 'lines' as const,
    x: points.map(({ mw }) => mw),
    y: points.map(({ price }) => price),
    text: points.map(({ text }) => text),
    hovertemplate: '%{text}<br>%{y:$,.2f}/MWh at %{x:,.0f} MW<extra></extra>',
  };
}

/** The supply stack, with demand on it. */
export function StackChart({ title, stack, demandMw }: StackChartProps) {
  const prices = stack.map(({ price }) => Number(price));
  const range = [
    prices.reduce((a, b) => Math.min(a, b), 0),
    prices.reduce((a, b) => Math.max(a, b), 1),
  ];
  const traces: Data[] = [
    {
      ...blocksTrace(stack, (block) => block.ineligible !== null),
      name: 'Cannot set the price',
      line: { color: 'var(--series-0)', width: 5 },
    },
    {
      ...blocksTrace(stack, (block) => block.ineligible === null),
      name: 'Offers',
      line: { color: 'var(--series-1)', width: 2 },
    },
  ];
  if (demandMw !== null) {
    traces.push({
      type: 'scatter',
      mode: 'lines',
      name: 'Demand',
      x: range.map(() => Number(demandMw)),
      y: range,
      line: { color: 'var(--series-2)', width: 2, dash: 'dash' },
      hovertemplate: 'Demand %{x:,.0f} MW<extra></extra>',
    });
  }
  const layout = {
    xaxis: { title: { text: 'MW' }, tickformat: ',' },
    yaxis: { title: { text: '$/MWh' }, tickformat: ',' },
  };
  return <Chart label="Supply stack" title={title} traces={traces} layout={layout} height={260} />;
}
