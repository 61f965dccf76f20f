import type { Data } from 'plotly.js';
import type { Named, RiskResult } from '../../core/scenarios/results.ts';
import { Chart } from '../chart/Chart.tsx';
import { labelled } from '../exposure/labels.tsx';
import { useProposalColour } from '../study/colours.ts';
import { dollarAxis, measureWords } from './columns.tsx';

/** Proposals often coincide, so each has a dash of its own as well as a colour. */
const DASHES = ['solid', 'dash', 'dot', 'dashdot', 'longdash'] as const;
const HEIGHT = 300;

export function RiskCharts({
  result,
  onPath,
}: {
  result: RiskResult;
  onPath: (path: number) => void;
}) {
  const { proposals, inputs } = result;
  const colourOf = useProposalColour();
  const lineOf = ({ id, name }: Named, i: number) => ({
    type: 'scatter' as const,
    name,
    line: { color: colourOf(id), dash: DASHES[i % DASHES.length], width: 2 },
  });
  const exceedance = proposals.map((proposal, i): Data => ({
    ...lineOf(proposal, i),
    mode: 'lines',
    x: proposal.exceedance.map(({ net }) => Number(net)),
    y: proposal.exceedance.map(({ percent }) => Number(percent)),
    text: proposal.exceedance.map(
      ({ net, percent, path }) =>
        `${percent}% of paths cost at least as much as\npath ${path}: ${measureWords(net, 'net')}`,
    ),
    hovertemplate: '%{text}',
  }));
  const swaps = proposals.map(({ id, name, swap }, i): Data => ({
    ...lineOf({ id, name }, i),
    mode: 'lines+markers',
    x: swap.curve.map(({ mw }) => Number(mw)),
    y: swap.curve.map(({ cvar }) => Number(cvar)),
    marker: {
      size: swap.curve.map(({ mw }) => (mw === swap.mw ? 10 : 0)),
      opacity: 1,
      line: { width: 0 },
    },
    hovertemplate: '%{x:,} MW: about %{y:$,.0f}',
  }));
  const axis = dollarAxis(proposals.flatMap((each) => each.exceedance.map(({ net }) => net)));
  const ticks = [0.001, 0.01, 0.1, 1, 5, 25, 100];
  return (
    <div className="columns">
      <Chart
        label="Exceedance curve"
        title={labelled('Chance of a cost or worse', result)}
        height={HEIGHT}
        traces={exceedance}
        layout={{
          xaxis: {
            ...axis,
            title: { text: 'Net cost over the period (click a point to open its path)' },
          },
          yaxis: { type: 'log', tickvals: ticks, ticktext: ticks.map((tick) => `${tick}%`) },
          hovermode: 'closest',
        }}
        onClick={({ trace, index }) => onPath(proposals[trace]!.exceedance[index]!.path)}
      />
      <Chart
        label="CVaR by swap volume"
        title={labelled(`CVaR ${inputs.swap.level}% by swap volume`, result)}
        height={HEIGHT}
        traces={swaps}
        layout={{
          xaxis: { title: { text: 'MW bought (sold, if negative). A dot marks the lowest.' } },
          yaxis: axis,
          hovermode: 'closest',
        }}
      />
    </div>
  );
}
