import { parseCents } from '../../core/money/units.ts';
import type { EvaluatedProposal, Report } from '../../core/report/types.ts';
import { LINE_NAMES, type LineName, LINES } from '../../core/settlement/line.ts';
import { formatDay, parseDay } from '../../core/time/day.ts';
import { DAY_MS, type Instant } from '../../core/time/instant.ts';
import { Zone } from '../../core/time/zone.ts';
import { Chart } from '../chart/Chart.tsx';
import { TimeChart } from '../chart/TimeChart.tsx';
import type { TimeLine } from '../chart/types.ts';
import { Sheet } from '../sheet/Sheet.tsx';
import type { Column } from '../sheet/types.ts';
import { useProposalColour } from '../study/colours.ts';
import type { Draft } from '../study/store.ts';
import { Section } from '../ui/layout.tsx';
import { labelled } from './labels.tsx';
import { amountColumn, explains } from './cells.tsx';
import { explainNumber } from './explaining.ts';
import { trippedOf } from './results.ts';
import { useTimeView } from './view.ts';
import { toDollars, waterfallFigure, waterfallSteps } from './waterfall.ts';

interface CostProps {
  report: Report;
  study: Draft;
  result: EvaluatedProposal;
}

/** Without a line, the total. */
interface LineRow {
  line?: LineName;
}

function lineColumns(statusQuo: EvaluatedProposal, result: EvaluatedProposal): Column<LineRow>[] {
  const onOpen = ({ id }: EvaluatedProposal) =>
    explains(({ line }: LineRow) => ({ proposal: id, line }));
  const amounts = (key: string, of: EvaluatedProposal) =>
    amountColumn<LineRow>({
      key,
      header: of.name,
      sense: 'cost',
      get: ({ line }) => (line ? (of.lines[line] ?? '0.00') : of.net),
      onOpen: onOpen(of),
    });
  const columns: Column<LineRow>[] = [
    { key: 'line', header: 'Line', get: ({ line }) => (line ? LINES[line].label : 'Net') },
    amounts('status-quo', statusQuo),
    amounts('proposal', result),
    amountColumn({
      key: 'saving',
      header: 'Against the status quo',
      sense: 'saving',
      get: ({ line }) => (line ? (result.lineSavings[line] ?? '0.00') : result.saving),
      onOpen: onOpen(result),
    }),
  ];
  return result === statusQuo ? columns.slice(0, 2) : columns;
}

function Waterfall({ report, result }: CostProps) {
  const steps = waterfallSteps(report.proposals[0], result, useProposalColour());
  const title = `From the status quo to ${result.name}`;
  return (
    <Chart
      label={labelled(title, report)}
      title={title}
      onClick={({ index }) => explainNumber(steps[index]!.selection)}
      {...waterfallFigure(steps)}
    />
  );
}

function CumulativeCost({ report, study, result }: CostProps) {
  const view = useTimeView(report);
  const colourOf = useProposalColour();
  const zone = Zone.named(report.timeZone);
  const { from } = report.period;
  const midnights = Array.from({ length: report.days.length + 1 }, (_, i) =>
    zone.at(parseDay(from) + i),
  );
  const { start, end } = view.range;
  const inView = (_: unknown, i: number) =>
    midnights[i]! > start - 2 * DAY_MS && midnights[i]! < end + 2 * DAY_MS;

  const lines = [report.proposals[0], ...trippedOf(report)].map(
    ({ id, name, daily }, dash): TimeLine => {
      let running = 0n;
      const values = [0, ...daily.map((net) => toDollars((running += parseCents(net))))];
      const points = { at: midnights.filter(inView), values: values.filter(inView) };
      return { name, colour: colourOf(id), style: 'line', dash, points };
    },
  );
  const liquidity = study.cash?.liquidity;

  function explainUntil(midnight: Instant) {
    const through = formatDay(zone.dayOf(midnight - 1));
    if (through >= from) explainNumber({ proposal: result.id, day: from, through });
  }

  const title = 'Cumulative net cost, at the close of each day';
  return (
    <TimeChart
      {...view}
      label={labelled(title, report)}
      title={title}
      unit="$"
      lines={lines}
      levels={
        liquidity === undefined
          ? []
          : [{ name: 'Liquidity', value: Number(liquidity), colour: 'var(--worse)' }]
      }
      onClick={explainUntil}
    />
  );
}

export function Cost(props: CostProps) {
  const { report, result } = props;
  const [statusQuo] = report.proposals;
  const rows = LINE_NAMES.filter((line) => line in statusQuo.lines || line in result.lines);
  return (
    <Section title="Cost by line and over time">
      {result.status === 'tripped' && <Waterfall {...props} />}
      <Sheet<LineRow>
        label="Cost by line"
        columns={lineColumns(statusQuo, result)}
        rows={rows.map((line) => ({ line }))}
        totals={[{}]}
      />
      <CumulativeCost {...props} />
    </Section>
  );
}
