import { useState } from 'react';
import { describeInterval } from '../../core/prices/market-data.ts';
import { INTERVAL_MINUTES, type IntervalMinutes } from '../../core/time/instant.ts';
import { call, failureOf } from '../api/client.ts';
import { useStudy } from '../study/store.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { Field } from '../ui/Field.tsx';
import { saveFile } from '../ui/files.ts';
import { Banner } from '../ui/layout.tsx';

export function TemplateDialog({ onClose }: { onClose: () => void }) {
  const draft = useStudy((state) => state.draft);
  const [period, setPeriod] = useState(draft?.period ?? { from: '', to: '' });
  const [minutes, setMinutes] = useState<IntervalMinutes>(60);
  const [problem, setProblem] = useState<string>();
  async function save() {
    try {
      const csv = await call('prices.shapeTemplate', {
        ...period,
        minutes,
        timeZone: draft?.timeZone,
      });
      saveFile(`MW shapes ${period.from} to ${period.to}.csv`, csv, 'text/csv');
      onClose();
    } catch (error) {
      setProblem(failureOf(error).message);
    }
  }
  const actions = (
    <>
      <button onClick={onClose}>Cancel</button>
      <button className="primary" disabled={!period.from || !period.to} onClick={() => void save()}>
        Save template
      </button>
    </>
  );
  return (
    <Dialog title="MW shape template" onClose={onClose} actions={actions}>
      <p>
        A file for Excel with a row for each interval. Fill in a column for each shape, put its name
        in the heading before "(MW)", and import it here as CSV or a workbook. A position can then
        take its MW from that name.
      </p>
      <div className="fields">
        <Field
          label="First day"
          type="date"
          value={period.from}
          onChange={(from) => setPeriod({ ...period, from })}
        />
        <Field
          label="Last day"
          type="date"
          value={period.to}
          onChange={(to) => setPeriod({ ...period, to })}
        />
        <Field
          label="Interval"
          value={String(minutes)}
          choices={INTERVAL_MINUTES.map((each) => [String(each), describeInterval(each)] as const)}
          onChange={(text) => setMinutes(Number(text) as IntervalMinutes)}
        />
      </div>
      {problem && <Banner tone="error">{problem}</Banner>}
    </Dialog>
  );
}
