import { type Cents, formatCents, parseCents } from '../../core/money/units.ts';
import { betterOrWorse, roundDollars } from '../../core/money/words.ts';
import type { Selection } from '../../core/report/explain.ts';
import type { EvaluatedProposal } from '../../core/report/types.ts';
import { LINE_NAMES, LINES } from '../../core/settlement/line.ts';
import type { ChartProps } from '../chart/types.ts';
import { costWords } from './words.ts';

export interface Step {
  label: string;
  from: Cents;
  to: Cents;
  words: string;
  colour: string;
  selection: Selection;
}

/** For drawing only. */
export const toDollars = (cents: Cents): number => Number(formatCents(cents));

/** From the status quo's net, through each line that changes, to the proposal's. */
export function waterfallSteps(
  statusQuo: EvaluatedProposal,
  result: EvaluatedProposal,
  colourOf: (id: string) => string,
): Step[] {
  const total = ({ id, net }: EvaluatedProposal, label: string): Step => ({
    label,
    from: 0n,
    to: parseCents(net),
    words: costWords(net, roundDollars),
    colour: colourOf(id),
    selection: { proposal: id },
  });
  let running = parseCents(statusQuo.net);
  const changes = LINE_NAMES.flatMap((line): Step[] => {
    const saving = result.lineSavings[line];
    if (saving === undefined) return [];
    const from = running;
    running -= parseCents(saving);
    return [
      {
        label: LINES[line].label,
        from,
        to: running,
        words: betterOrWorse(saving, roundDollars),
        colour: running < from ? 'var(--better)' : 'var(--worse)',
        selection: { proposal: result.id, line },
      },
    ];
  });
  return [total(statusQuo, statusQuo.name), ...changes, total(result, 'With the breaker')];
}

const ROW_PX = 32;
const FRAME_PX = 64;

export function waterfallFigure(steps: Step[]): Pick<ChartProps, 'traces' | 'layout' | 'height'> {
  const rows = [...steps.keys()];
  return {
    height: steps.length * ROW_PX + FRAME_PX,
    traces: [
      {
        type: 'bar',
        orientation: 'h',
        y: rows,
        base: steps.map(({ from }) => toDollars(from)),
        x: steps.map(({ from, to }) => toDollars(to - from)),
        width: 0.64,
        marker: { color: steps.map(({ colour }) => colour) },
        customdata: steps.map(({ label, words }) => `${label}: ${words}`),
        hovertemplate: '%{customdata}<extra></extra>',
      },
    ],
    layout: {
      // A whole row answers the pointer, however thin its bar.
      hovermode: 'y',
      margin: { l: 130, r: 160, t: 8, b: 48 },
      xaxis: { title: { text: 'Net paid ($); below zero is received' }, showgrid: true },
      yaxis: {
        range: [steps.length - 0.5, -0.5],
        tickvals: rows,
        ticktext: steps.map(({ label }) => label),
        tickfont: { color: 'var(--text)' },
        zeroline: false,
      },
      annotations: steps.map(({ words }, y) => ({
        text: words,
        xref: 'paper',
        x: 1,
        xanchor: 'left',
        xshift: 6,
        y,
        showarrow: false,
      })),
      shapes: steps.slice(0, -1).map(({ to }, y) => ({
        type: 'line',
        x0: toDollars(to),
        x1: toDollars(to),
        y0: y - 0.32,
        y1: y + 1.32,
        line: { color: 'var(--border-strong)', width: 1 },
      })),
    },
  };
}
