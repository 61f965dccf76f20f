import type { Data, LayoutAxis } from 'plotly.js';
import { parseCents } from '../../core/money/units.ts';
import { settingWords } from '../../core/scenarios/result-words.ts';
import type { SweepResult } from '../../core/scenarios/results.ts';
import { groupThousands } from '../../core/text.ts';
import type { ChartProps } from '../chart/types.ts';
import { briefDollars, dollarAxis, measureWords } from './columns.tsx';

const MOST_TICKS = 14;
/** The largest grid whose cells have room for their amounts. */
const MOST_WRITTEN = { across: 16, up: 20 };

export const axisTitle = ({ label, unit }: SweepResult['x']): string =>
  unit ? `${label} (${unit})` : label;

/** Cells sit at whole positions, so that values need not be evenly spaced. */
function axisOf(axis: SweepResult['x'] | undefined): Partial<LayoutAxis> {
  const plain = { showgrid: false, zeroline: false };
  if (!axis) return { ...plain, showticklabels: false };
  const every = Math.ceil(axis.values.length / MOST_TICKS);
  const tickvals = [...axis.values.keys()].filter((i) => i % every === 0);
  const ticktext = tickvals.map((i) => groupThousands(axis.values[i]!));
  return {
    ...plain,
    tickvals,
    ticktext,
    title: { text: axisTitle(axis) },
    range: [-0.5, axis.values.length - 0.5],
  };
}

/** The edges between cells that lie on different sides of break-even. */
function breakEvenLine({ cells, measure, breakEven }: SweepResult): Data {
  const amount = parseCents(breakEven.amount);
  const sides = cells.map((row) =>
    row.map((cell) => Math.sign(Number(parseCents(cell[measure]) - amount))),
  );
  const [x, y]: [(number | null)[], (number | null)[]] = [[], []];
  sides.forEach((row, j) =>
    row.forEach((side, i) => {
      if (side !== (row[i + 1] ?? side)) {
        x.push(i + 0.5, i + 0.5, null);
        y.push(j - 0.5, j + 0.5, null);
      }
      if (side !== (sides[j + 1]?.[i] ?? side)) {
        x.push(i - 0.5, i + 0.5, null);
        y.push(j + 0.5, j + 0.5, null);
      }
    }),
  );
  const line = { color: 'var(--text)', width: 2.5 };
  return {
    type: 'scatter',
    mode: 'lines',
    name: 'Break-even',
    x,
    y,
    line,
    hoverinfo: 'skip',
    showlegend: true,
  };
}

export function sweepFigure(result: SweepResult): Pick<ChartProps, 'traces' | 'layout'> {
  const { x, y, cells, measure, breakEven } = result;
  const [below, above] = measure === 'saving' ? ['worse', 'better'] : ['better', 'worse'];
  const hasRoom = x.values.length <= MOST_WRITTEN.across && cells.length <= MOST_WRITTEN.up;
  const hover = cells.map((row, j) =>
    row.map((cell, i) =>
      [
        measureWords(cell[measure], measure) + (cell.status === 'not-tripped' ? ' (no trip)' : ''),
        settingWords(x, x.values[i]!),
        ...(y ? [settingWords(y, y.values[j]!)] : []),
      ].join('\n'),
    ),
  );
  const heat = {
    type: 'heatmap',
    z: cells.map((row) => row.map((cell) => Number(cell[measure]))),
    zmid: Number(breakEven.amount),
    text: cells.map((row) => row.map((cell) => briefDollars(cell[measure]))),
    texttemplate: hasRoom ? '%{text}' : '',
    textfont: { size: 11, color: 'var(--text)' },
    customdata: hover,
    hovertemplate: '%{customdata}<extra></extra>',
    colorscale: [
      [0, `var(--${below}-fill)`],
      [0.5, 'var(--sunken)'],
      [1, `var(--${above}-fill)`],
    ],
    colorbar: {
      ...dollarAxis(cells.flat().map((cell) => cell[measure])),
      thickness: 12,
      outlinewidth: 0,
      title: {
        side: 'right',
        text: measure === 'saving' ? 'worse off  ←  →  better off' : 'received  ←  →  paid',
      },
    },
    xgap: 1,
    ygap: 1,
  } as unknown as Data;
  return { traces: [heat, breakEvenLine(result)], layout: { xaxis: axisOf(x), yaxis: axisOf(y) } };
}
