import type { Data, Layout } from 'plotly.js';
import { formatCents, sumCents } from '../../core/money/units.ts';
import { betterOrWorse, roundDollars } from '../../core/money/words.ts';
import { LINES } from '../../core/settlement/line.ts';
import type { ChartProps } from '../chart/types.ts';
import { type Flow, OUTSIDE, size } from './flows.ts';

// Plotly's own Sankey trace is not in the cartesian bundle, so the ribbons are filled shapes.
// The x axis runs from the losers (-1) through the lines (0) to the gainers (1); y is in pixels.

const MONEY_PX = 170;
const [LABEL_PX, GAP_PX, HEADING_PX] = [30, 8, 26];
const CURVE_POINTS = 24;
const LONGEST_NAME = 24;

interface Stack {
  label: string;
  top: number;
  height: number;
  /** The top of each flow's ribbon. */
  tops: Map<Flow, number>;
}

const shortened = (name: string) =>
  name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name;
const grossOf = (flows: readonly Flow[]) => sumCents(flows.map(({ saving }) => size(saving)));

/** Piles groups of flows down a column, leaving each the room for its label. */
function pile(groups: [string, Flow[]][], pixels: (flows: Flow[]) => number): Stack[] {
  let y = HEADING_PX;
  return groups.map(([name, flows]) => {
    const height = pixels(flows);
    const top = y + Math.max(0, LABEL_PX - height) / 2;
    y += Math.max(height, LABEL_PX) + GAP_PX;
    const tops = new Map(flows.map((flow, i) => [flow, top + pixels(flows.slice(0, i))]));
    const label = `${shortened(name)}\n${roundDollars(formatCents(grossOf(flows)))}`;
    return { label, top, height, tops };
  });
}

function ribbon(flow: Flow, lineTop: number, partyTop: number, thickness: number): Data {
  const side = flow.saving < 0n ? -1 : 1;
  const shares = Array.from({ length: CURVE_POINTS + 1 }, (_, i) => i / CURVE_POINTS);
  const xs = shares.map((share) => side * share);
  const ys = shares.map((t) => lineTop + (partyTop - lineTop) * t * t * (3 - 2 * t));
  const tone = side < 0 ? 'var(--worse)' : 'var(--better)';
  const colour = flow.party === OUTSIDE ? 'var(--series-0)' : tone;
  return {
    type: 'scatter',
    mode: 'lines',
    x: [...xs, ...xs.toReversed()],
    y: [...ys, ...ys.toReversed().map((y) => y + thickness)],
    fill: 'toself',
    fillcolor: colour,
    line: { color: colour, width: 0.7 },
    opacity: 0.38,
    hoveron: 'fills',
    hoverinfo: 'text',
    text: `${flow.party.name}, ${LINES[flow.line].label}: ${betterOrWorse(formatCents(flow.saving))}`,
  };
}

/** Trace `i` is the ribbon of `flows[i]`. */
export function flowFigure(flows: Flow[]): Pick<ChartProps, 'traces' | 'layout' | 'height'> {
  const losses = flows.filter(({ saving }) => saving < 0n);
  const gains = flows.filter(({ saving }) => saving > 0n);
  const pixels = (some: Flow[]) => (MONEY_PX * Number(grossOf(some))) / Number(grossOf(gains));
  const byParty = (some: Flow[]) =>
    pile(
      [...Map.groupBy(some, ({ party }) => party)].map(([{ name }, own]) => [name, own]),
      pixels,
    );
  const byLine = (some: Flow[]) =>
    pile([...Map.groupBy(some, ({ line }) => LINES[line].label)], pixels);
  const [losers, lines, gainers] = [byParty(losses), byLine(losses), byParty(gains)];
  const topIn = (stacks: Stack[], flow: Flow) =>
    stacks.find(({ tops }) => tops.has(flow))!.tops.get(flow)!;
  const [lineEnds, partyEnds] = [
    [...lines, ...byLine(gains)],
    [...losers, ...gainers],
  ];

  const columns = [
    { x: -1, heading: 'Worse off', stacks: losers, xanchor: 'right', xshift: -6 },
    { x: 0, heading: 'Through', stacks: lines, xanchor: 'left', xshift: 6 },
    { x: 1, heading: 'Better off', stacks: gainers, xanchor: 'left', xshift: 6 },
  ] as const;
  const bottom =
    Math.max(...[...lines, ...partyEnds].map(({ top, height }) => top + height)) + LABEL_PX / 2;
  const layout: Partial<Layout> = {
    showlegend: false,
    margin: { l: 160, r: 160, t: 4, b: 4 },
    xaxis: { visible: false, range: [-1.01, 1.01] },
    yaxis: { visible: false, range: [bottom, 0] },
    shapes: columns.flatMap(({ x, stacks }) =>
      stacks.map(({ top, height }) => ({
        type: 'line',
        x0: x,
        x1: x,
        y0: top,
        y1: top + Math.max(1, height),
        line: { color: 'var(--text)', width: 5 },
      })),
    ),
    annotations: columns.flatMap(({ heading, stacks, ...place }) => {
      const shared = { ...place, align: place.xanchor, showarrow: false };
      return [
        { ...shared, text: heading, y: HEADING_PX / 2, font: { weight: 600 } },
        ...stacks.map(({ label, top, height }) => ({
          ...shared,
          text: label,
          y: top + height / 2,
        })),
      ];
    }),
  };
  const traces = flows.map((flow) =>
    ribbon(flow, topIn(lineEnds, flow), topIn(partyEnds, flow), pixels([flow])),
  );
  return { traces, layout, height: Math.ceil(bottom) + 8 };
}
