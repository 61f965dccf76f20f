import { dollars } from '../../core/money/words.ts';
import type { ActivationRow, ProposalResult, Report } from '../../core/report/types.ts';
import { plural } from '../../core/text.ts';
import { StripChart } from '../chart/StripChart.tsx';
import { Sheet } from '../sheet/Sheet.tsx';
import type { Column } from '../sheet/types.ts';
import { useProposalColour } from '../study/colours.ts';
import { Section } from '../ui/layout.tsx';
import { labelled } from './labels.tsx';
import { proposalColumn } from './cells.tsx';
import { activationWords, laneName, localTime, spanOf, untilWords } from './results.ts';
import { periodOf, showOnTimeline, useTimeView } from './view.ts';

interface Event extends ActivationRow {
  result: ProposalResult;
}

const STATES: Partial<Record<ProposalResult['status'], string>> = {
  'not-tripped': ': never on',
  'not-evaluable': ': cannot be evaluated',
};

function causeWords({ trigger, value, threshold, unit }: ActivationRow): string {
  if (value === null || threshold === null) return 'Invoked by PJM';
  return unit === 'hours'
    ? `${trigger}: ${Number(value)} of ${plural(threshold, 'hour')}`
    : `${trigger}: ${dollars(value)} against ${dollars(threshold)}`;
}

function eventColumns(report: Report): Column<Event>[] {
  const { timeZone } = report;
  const columns: Column<Event>[] = [
    proposalColumn((row) => row.result),
    { key: 'lane', header: 'Market', width: 100, get: laneName },
    {
      key: 'tripped',
      header: 'Tripped',
      width: 140,
      get: (row) => localTime(row.trippedAt, timeZone),
    },
    { key: 'start', header: 'On from', width: 140, get: (row) => localTime(row.start, timeZone) },
    { key: 'end', header: 'Until', width: 140, get: (row) => untilWords(row, timeZone) },
    {
      key: 'cause',
      header: 'Cause',
      width: 330,
      get: (row) => row.cause,
      render: (row) => <span title={row.cause}>{causeWords(row)}</span>,
    },
  ];
  const onOpen = (row: Event) =>
    showOnTimeline(row.result.id, spanOf(row, periodOf(report)), row.market);
  return columns.map((column) => ({ ...column, onOpen }));
}

function StatusStrip({ report }: { report: Report }) {
  const colourOf = useProposalColour();
  const period = periodOf(report);
  const groups = report.proposals.slice(1).map(({ id, name, status, activations }) => ({
    heading: name + (STATES[status] ?? ''),
    colour: colourOf(id),
    lanes: [...Map.groupBy(activations, laneName)]
      .sort(([a], [b]) => a.localeCompare(b))
      .map(([lane, rows]) => ({
        name: lane,
        spans: rows.map((row) => ({
          ...spanOf(row, period),
          note: `${activationWords(row, report.timeZone)}\n${causeWords(row)}`,
        })),
      })),
  }));
  const title = 'When each breaker is on';
  return (
    <StripChart
      {...useTimeView(report)}
      label={labelled(title, report)}
      title={title}
      groups={groups}
    />
  );
}

export function Events({ report }: { report: Report }) {
  const events = report.proposals
    .flatMap((result) => result.activations.map((row) => ({ ...row, result })))
    .sort((a, b) => a.start.localeCompare(b.start));
  return (
    <Section
      title="Events"
      note={
        events.length > 0 ? (
          <span className="screen-only">Click an event to see it on the timeline.</span>
        ) : (
          'No breaker is on in this period. To stress the prices, lay a scenario over them.'
        )
      }
    >
      <StatusStrip report={report} />
      {events.length > 0 && (
        <Sheet label="Event log" columns={eventColumns(report)} rows={events} visibleRows={10} />
      )}
    </Section>
  );
}
