import type { Data, Layout } from 'plotly.js';
import { formatCents, sumCents } from '../../core/money/units.ts';
import { betterOrWorse, roundDollars } from '../../core/money/words.ts';
import { LINES } from '../../core/settlement/line.ts';
import type { ChartProps } from '../chart/types.ts';
import { type Flow, OUTSIDE, size } from './flows.ts';

// Plotly's own Sankey trace is not in the cartesian bundle, so the ribbons are filled shapes.
// The x axis runs from the losers (-1) through the lines (0) to the gainers (1); y is in pixels.

const MONEY_PX = 170;
const [TEXT_LINE_PX, GAP_PX, HEADING_PX] = [16, 8, 28];
const CURVE_POINTS = 24;
const LONGEST_NAME = 24;

interface Stack {
  label: string;
  top: number;
  height: number;
  /** Where the next stack may begin. */
  bottom: number;
  /** The top of each flow's ribbon. */
  tops: Map<Flow, number>;
}

const shortened = (name: string) =>
  name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name;
const grossOf = (flows: readonly Flow[]) => sumCents(flows.map(({ saving }) => size(saving)));
const grossWords = (flows: readonly Flow[]) => roundDollars(formatCents(grossOf(flows)));

/** Piles groups of flows down a column, leaving each the room for its lines of text. */
function pile(groups: [string[], Flow[]][], pixels: (flows: Flow[]) => number): Stack[] {
  let y = HEADING_PX;
  return groups.map(([text, flows]) => {
    const height = pixels(flows);
    const room = Math.max(height, text.length * TEXT_LINE_PX);
    const top = y + (room - height) / 2;
    y += room + GAP_PX;
    const tops = new Map(flows.map((flow, i) => [flow, top + pixels(flows.slice(0, i))]));
    return { label: text.join('\n'), top, height, bottom: y, tops };
  });
}

/** A party that is on both sides says how it ends up, lest one side be read as the whole. */
function partyText(own: Flow[], all: readonly Flow[]): string[] {
  const { party, saving } = own[0]!;
  const whole = all.filter((flow) => flow.party === party);
  const net = formatCents(sumCents(whole.map((flow) => flow.saving)));
  return [
    shortened(party.name),
    `${saving < 0n ? 'loses' : 'gains'} ${grossWords(own)}`,
    ...(whole.length > own.length ? [`in all ${betterOrWorse(net, roundDollars)}`] : []),
  ];
}

/** The three columns, and the ribbon of each flow between them. */
function arrange(flows: Flow[]) {
  const losses = flows.filter(({ saving }) => saving < 0n);
  const gains = flows.filter(({ saving }) => saving > 0n);
  const pixels = (some: Flow[]) => (MONEY_PX * Number(grossOf(some))) / Number(grossOf(gains));
  const byParty = (some: Flow[]) => {
    const groups = [...Map.groupBy(some, ({ party }) => party).values()];
    return pile(
      groups.map((own) => [partyText(own, flows), own]),
      pixels,
    );
  };
  const byLine = (some: Flow[]) => {
    const groups = [...Map.groupBy(some, ({ line }) => LINES[line].label)];
    return pile(
      groups.map(([label, own]) => [[`${label} ${grossWords(own)}`], own]),
      pixels,
    );
  };
  const [losers, lines, gainers] = [byParty(losses), byLine(losses), byParty(gains)];
  const topsOf = (stacks: Stack[]) => new Map(stacks.flatMap(({ tops }) => [...tops]));
  const atLine = topsOf([...lines, ...byLine(gains)]);
  const atParty = topsOf([...losers, ...gainers]);
  const traces = flows.map((flow) =>
    ribbon(flow, atLine.get(flow)!, atParty.get(flow)!, pixels([flow])),
  );
  return { losers, lines, gainers, traces };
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
  const { losers, lines, gainers, traces } = arrange(flows);
  const columns = [
    { x: -1, heading: 'Who loses', stacks: losers, xanchor: 'right', xshift: -6 },
    { x: 0, heading: 'Through', stacks: lines, xanchor: 'left', xshift: 6 },
    { x: 1, heading: 'Who gains', stacks: gainers, xanchor: 'left', xshift: 6 },
  ] as const;
  const bottom = Math.max(...columns.map(({ stacks }) => stacks.at(-1)!.bottom));
  const layout: Partial<Layout> = {
    showlegend: false,
    margin: { l: 190, r: 190, t: 4, b: 4 },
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
      // Only the middle column's labels lie over ribbons.
      const bgcolor = place.x === 0 ? 'var(--surface)' : undefined;
      const shared = { ...place, bgcolor, align: place.xanchor, showarrow: false };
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
  return { traces, layout, height: Math.ceil(bottom) + 8 };
}
