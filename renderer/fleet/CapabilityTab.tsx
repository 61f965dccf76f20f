import { useState } from 'react';
import type { CapabilityReport } from '../../core/fleet/assignments.ts';
import { capabilityNote } from '../../core/fleet/words.ts';
import type { Output } from '../api/client.ts';
import { useCommand } from '../api/use-command.ts';
import { goTo } from '../app/navigation.ts';
import { asText, entriesIn } from '../positions/entries.ts';
import { Sheet } from '../sheet/Sheet.tsx';
import type { Column } from '../sheet/types.ts';
import { useDraft } from '../study/store.ts';
import { Field } from '../ui/Field.tsx';
import { Section } from '../ui/layout.tsx';
import { RampCharts } from './RampCharts.tsx';
import {
  Answer,
  localTime,
  MarketField,
  mwColumn,
  startColumn,
  textColumn,
  Warnings,
} from './results.tsx';
import { useFleet, useFleetView } from './view.ts';

type Hour = CapabilityReport['hours'][number];

const COLUMNS: Column<Hour>[] = [
  textColumn('Status', (hour) => hour.status, 110),
  mwColumn('Output', (hour) => hour.mw),
  mwColumn('10-minute', (hour) => hour.tenMinuteMw),
  mwColumn('10-minute assigned', (hour) => hour.assignedTenMinuteMw),
  mwColumn('30-minute', (hour) => hour.thirtyMinuteMw),
  mwColumn('30-minute assigned', (hour) => hour.assignedThirtyMinuteMw),
  textColumn('Flag', capabilityNote, 230),
];

function Capability({
  report,
  onHour,
}: {
  report: Output<'fleet.capability'>;
  onHour: (start: string) => void;
}) {
  const { unit, ramp, hours, timeZone, warnings } = report;
  const positions = (
    <button className="link" onClick={() => goTo('Positions')}>
      Reserve positions and their events
    </button>
  );
  return (
    <>
      <p className="fleet-lead">
        At {localTime(timeZone, ramp.start)}, {ramp.status} at {Number(ramp.mw)} MW, {unit} can give{' '}
        <b>{Number(ramp.tenMinuteMw)} MW</b> in 10 minutes and a further{' '}
        <b>{Number(ramp.thirtyMinuteMw)} MW</b> in 30.
      </p>
      <Warnings of={warnings} />
      <RampCharts ramp={ramp} />
      <Section
        title="Hour by hour"
        note="Select an hour to draw it. Assigned MW are those of the reserve positions that name the unit."
        actions={positions}
      >
        <Sheet
          label="Capability by hour"
          columns={[startColumn<Hour>(timeZone), ...COLUMNS]}
          rows={hours}
          visibleRows={8}
          onSelect={([index]) => index === undefined || onHour(hours[index]!.start)}
        />
      </Section>
    </>
  );
}

export function CapabilityTab() {
  const study = useDraft();
  const ids = entriesIn(useFleet().units).map(({ id }) => asText(id));
  const { unit: index, market } = useFleetView();
  const unit = ids[index] ?? ids[0] ?? '';
  const [at, setAt] = useState<string>();
  const query = useCommand('fleet.capability', { study, unit, market, at });
  return (
    <>
      <div className="fields">
        <Field
          label="Unit"
          choices={[...new Set(ids)]}
          value={unit}
          onChange={(id) => useFleetView.setState({ unit: ids.indexOf(id) })}
        />
        <MarketField />
      </div>
      <Answer query={query} waiting="Walking the ramp curve…">
        {(report) => <Capability report={report} onHour={setAt} />}
      </Answer>
    </>
  );
}
