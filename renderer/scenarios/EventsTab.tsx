import { create } from 'zustand';
import { NEAR_PERCENT } from '../../core/scenarios/find-events.ts';
import type { EventsResult, FoundEvent } from '../../core/scenarios/results.ts';
import { listOf, plural } from '../../core/text.ts';
import { Zone } from '../../core/time/zone.ts';
import { proposalColumn } from '../exposure/cells.tsx';
import { labelled } from '../exposure/labels.tsx';
import { Sheet } from '../sheet/Sheet.tsx';
import { useNames } from '../study/catalog.ts';
import type { Draft } from '../study/store.ts';
import { Field } from '../ui/Field.tsx';
import { openAsStudy, useAnalysis } from './analysis.ts';
import { AnalysisFrame } from './AnalysisFrame.tsx';
import { openColumn, textColumn } from './columns.tsx';

const useScan = create(() => ({ node: '', near: '' }));

function Events({ result, study }: { result: EventsResult; study: Draft }) {
  const { events, nodesScanned, notEvaluable, timeZone } = result;
  const local = (utc: string) => Zone.named(timeZone).format(Date.parse(utc));
  const trips = events.filter(({ kind }) => kind === 'trip').length;
  const columns = [
    textColumn<FoundEvent>('When', ({ at }) => local(at), { type: 'instant', width: 150 }),
    textColumn<FoundEvent>('Event', ({ kind }) => (kind === 'trip' ? 'Trip' : 'Near miss'), {
      width: 90,
    }),
    proposalColumn<FoundEvent>(({ proposal }) => proposal),
    textColumn<FoundEvent>('Watching', ({ node }) => node?.name ?? 'Reserve prices', {
      render: ({ node, summary }) => <span title={summary}>{node?.name ?? 'Reserve prices'}</span>,
    }),
    textColumn<FoundEvent>('Peak', ({ peakPercent }) => peakPercent, {
      type: 'number',
      unit: '% of trigger',
      width: 160,
    }),
    textColumn<FoundEvent>('Until', ({ end }) => (end ? local(end) : ''), {
      type: 'instant',
      width: 150,
      help: 'Blank for a near miss, or if the stored prices end first.',
    }),
    openColumn<FoundEvent>((event) => openAsStudy({ study, event })),
  ];
  return (
    <>
      <p>
        <b>
          {plural(trips, 'trip')} and {plural(events.length - trips, 'near miss', 'near misses')}
        </b>{' '}
        at {plural(nodesScanned, 'node')}. Times are in {timeZone}.
        {notEvaluable.length > 0 &&
          ` Not scanned, as the prices watched are not stored: ${listOf(notEvaluable.map(({ name }) => name))}.`}
      </p>
      <Sheet
        label={labelled('Trips and near misses', result)}
        columns={columns}
        rows={events}
        empty="Nothing came that close. Lower the near-miss level to see more."
      />
    </>
  );
}

export function EventsTab() {
  const scan = useScan();
  const names = useNames();
  const node = names.includes(scan.node) ? scan.node : '';
  const analysis = useAnalysis('events', 'Scanning history', {
    nodes: node ? [node] : undefined,
    nearPercent: scan.near || undefined,
  });
  const inputs = (
    <div className="fields">
      <Field
        label="Node"
        value={node}
        choices={[['', 'Every stored node'], ...names]}
        onChange={(name) => useScan.setState({ node: name })}
      />
      <Field
        label="A near miss reaches"
        unit="% of a trigger"
        type="number"
        value={scan.near}
        placeholder={String(NEAR_PERCENT)}
        onChange={(near) => useScan.setState({ near })}
      />
    </div>
  );
  return (
    <AnalysisFrame
      analysis={analysis}
      verb="Scan history"
      about="Replays the study's proposals over all stored prices, whatever its period. Each node is watched in turn as if it were the RTO."
      inputs={inputs}
    >
      {analysis.last && <Events {...analysis.last} />}
    </AnalysisFrame>
  );
}
