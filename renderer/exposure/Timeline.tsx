import { dollars } from '../../core/money/words.ts';
import { type Market, marketLabel } from '../../core/prices/market-data.ts';
import { SUBSTITUTION_RULES } from '../../core/prices/suspension.ts';
import type { GaugeLine } from '../../core/report/timeline-gauges.ts';
import type { Timeline as TimelineData } from '../../core/report/timeline.ts';
import type { Report } from '../../core/report/types.ts';
import { listOf, plural } from '../../core/text.ts';
import { useCommand } from '../api/use-command.ts';
import { goTo } from '../app/navigation.ts';
import { TimeChart } from '../chart/TimeChart.tsx';
import type { TimeLine } from '../chart/types.ts';
import { useProposalColour } from '../study/colours.ts';
import type { Draft } from '../study/store.ts';
import { Banner, EmptyState, Section } from '../ui/layout.tsx';
import { labelled } from './labels.tsx';
import { chosenOf } from './results.ts';
import { useTimeView, useView } from './view.ts';

const [PRICE_PX, GAUGE_PX] = [260, 220];

function priceLines({ uncapped, capped, substituted }: TimelineData, colour: string): TimeLine[] {
  return [
    { name: 'Uncapped', colour: 'var(--series-0)', points: uncapped, style: capped && 'dashed' },
    ...(capped ? [{ name: 'Capped', colour, points: capped }] : []),
    ...substituted.map(({ rule, points }) => ({
      name: `Substituted: ${SUBSTITUTION_RULES[rule]}`,
      colour: 'var(--warning)',
      points,
      style: 'markers' as const,
    })),
  ];
}

const seriesOf = (gauges: readonly GaugeLine[]) => [...new Set(gauges.map(({ series }) => series))];

/** Each trigger has a colour, which its level shares; its series differ by their dashes. */
function gaugeMarks(gauges: readonly GaugeLine[], colour: string) {
  const colours = [colour, 'var(--text)', 'var(--series-0)', 'var(--warning)'];
  const triggers = [...Map.groupBy(gauges, ({ trigger, level }) => `${trigger} ${level}`).values()];
  const colourAt = (i: number) => colours[i % colours.length]!;
  return {
    lines: triggers.flatMap((same, i) =>
      same.map(({ trigger, series, points }, nth): TimeLine => ({
        name: seriesOf(gauges).length > 1 ? `${trigger}, ${series}` : trigger,
        colour: colourAt(i),
        points,
        dash: nth,
      })),
    ),
    levels: triggers.map(([gauge], i) => {
      const { level, unit } = gauge!;
      const words = unit === 'hours' ? plural(level, 'hour') : dollars(String(level));
      return { name: `Trigger: ${words}`, value: level, colour: colourAt(i) };
    }),
  };
}

function SeriesChoice({ data }: { data: TimelineData }) {
  const { markets } = data.nodes.find(({ node }) => node === data.node)!;
  const { node = data.node, market = data.market } = useView();
  return (
    <>
      <select
        aria-label="Node"
        value={data.nodes.some((each) => each.node === node) ? node : data.node}
        onChange={(event) => useView.setState({ node: event.target.value })}
      >
        {data.nodes.map((each) => (
          <option key={each.node} value={each.node}>
            {each.name}
          </option>
        ))}
      </select>
      <select
        aria-label="Market"
        value={markets.includes(market) ? market : data.market}
        onChange={(event) => useView.setState({ market: event.target.value as Market })}
      >
        {markets.map((each) => (
          <option key={each} value={each}>
            {marketLabel(each)}
          </option>
        ))}
      </select>
    </>
  );
}

function Charts({ report, data }: { report: Report; data: TimelineData }) {
  const view = useTimeView(report);
  const colour = useProposalColour()(data.proposal);
  const { name } = chosenOf(report, data.proposal);
  const active = data.active.map((span) => ({ ...span, name: 'Breaker on', colour }));
  const missing = data.missing.map((span) => ({
    ...span,
    name: 'No price',
    colour: 'var(--warning)',
  }));
  const title = `${data.label} under ${name}`;
  return (
    <>
      <TimeChart
        {...view}
        label={labelled(title, report)}
        title={title}
        unit="$/MWh"
        height={PRICE_PX}
        lines={priceLines(data, colour)}
        bands={[...active, ...missing]}
      />
      {[...Map.groupBy(data.gauges, ({ unit }) => unit)].map(([unit, gauges]) => (
        <TimeChart
          key={unit}
          {...view}
          {...gaugeMarks(gauges, colour)}
          label={labelled(`Triggers of ${name}`, report)}
          title={`What trips it: uncapped ${listOf(seriesOf(gauges))}`}
          unit={unit}
          height={GAUGE_PX}
          bands={active}
        />
      ))}
    </>
  );
}

export function Timeline(props: { report: Report; study: Draft; proposal: string }) {
  const { report, study, proposal } = props;
  const { node, market } = useView();
  const { range } = useTimeView(report);
  const request = { study, proposal, node, market, range };
  const { data, failure, loading } = useCommand('study.timeline', request);
  return (
    <Section
      title="Timeline"
      note={
        <span className="screen-only">
          Drag across a chart to zoom them all. Double-click to see the whole period.
        </span>
      }
      actions={data && <SeriesChoice data={data} />}
    >
      <div className="stack tight" aria-busy={loading}>
        {failure && <Banner tone="error">{failure.message}</Banner>}
        {data && <Charts report={report} data={data} />}
        {data === undefined && !failure && (
          <div className="card" style={{ height: PRICE_PX + GAUGE_PX }} />
        )}
        {data === null && (
          <EmptyState
            title="No prices in this period"
            actions={<button onClick={() => goTo('Prices')}>Go to Prices</button>}
          >
            Import prices that cover it, or change the study’s period.
          </EmptyState>
        )}
      </div>
    </Section>
  );
}
