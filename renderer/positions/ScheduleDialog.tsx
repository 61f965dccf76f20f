import { type ClipboardEvent, useState } from 'react';
import type { Span } from '../../core/time/instant.ts';
import { failureOf } from '../api/client.ts';
import { useCommand } from '../api/use-command.ts';
import { fromClipboard } from '../sheet/delimited.ts';
import { useDraft } from '../study/store.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { Banner, Section } from '../ui/layout.tsx';
import { entriesIn, type Entry } from './entries.ts';
import { EntrySheet } from './EntrySheet.tsx';
import { numberField, SPAN_FIELDS } from './fields.ts';
import { asSchedule, describePart, tidied } from './schedule.ts';
import { ScheduleBasis, type SchedulePartProps } from './ScheduleBasis.tsx';
import { SchedulePicture } from './SchedulePicture.tsx';
import { readShape } from './shape.ts';
import { timeOf } from './study-time.ts';

const EXCEPTION_FIELDS = [...SPAN_FIELDS, numberField('mw', 'MW', undefined, { width: 110 })];

type EditorProps = Omit<SchedulePartProps, 'problems'> & {
  /** Why the study refuses the value as a whole, such as a shape that ends too soon. */
  refusal?: string;
};

function ScheduleEditor({ refusal, ...part }: EditorProps) {
  const { value, time, onChange } = part;
  const { period, timeZone, prices } = useDraft();
  const [view, setView] = useState<Span>();
  const [pasted, setPasted] = useState<{ text: string; isRefused?: boolean }>();
  const drawing = useCommand('positions.schedule', {
    period,
    timeZone,
    prices,
    mw: value ?? '',
    view,
  });
  const problems = drawing.failure?.problems ?? [];
  const [problem] = problems;
  const schedule = asSchedule(value);
  const exceptions = entriesIn(schedule.except);
  const setExceptions = (except: Entry[]) => onChange(tidied({ ...schedule, except }));

  /** Several cells pasted anywhere but in a sheet are a new shape. */
  function onPaste(event: ClipboardEvent) {
    const block = fromClipboard(event.clipboardData.getData('text/plain'));
    const isOneCell = block.length === 1 && block[0]!.length === 1;
    const focused = document.activeElement;
    if (focused?.closest('.sheet') || (isOneCell && !focused?.matches('textarea'))) return;
    event.preventDefault();
    try {
      const { note, ...shape } = readShape(block, time);
      onChange(tidied({ ...shape, except: schedule.except }));
      setPasted({ text: note });
    } catch (error) {
      setPasted({ text: failureOf(error).message, isRefused: true });
    }
  }

  return (
    <div className="schedule" onPaste={onPaste}>
      <div className="stack tight">
        <textarea
          aria-label="Paste a shape"
          placeholder="Paste a shape here from Excel: 24 hours, 8,760 hours, or a row for each day."
          rows={2}
          value=""
          onChange={() => undefined}
        />
        {pasted && <Banner tone={pasted.isRefused ? 'error' : 'info'}>{pasted.text}</Banner>}
        <ScheduleBasis
          {...part}
          problems={problems}
          onChange={(changed, typing) => {
            setPasted(undefined);
            onChange(changed, typing);
          }}
        />
      </div>
      <div className="stack tight">
        <SchedulePicture
          drawn={drawing.data}
          reason={
            problem
              ? describePart(problem.path.slice(1)) + problem.message
              : drawing.failure?.message
          }
          zone={time.zone}
          view={view}
          onView={setView}
          onOutage={({ start, end }) =>
            setExceptions([
              ...exceptions,
              { from: time.zone.format(start), to: time.zone.format(end), mw: '0' },
            ])
          }
        />
        {refusal && !problem && <Banner tone="error">{refusal}</Banner>}
        <Section title="Outages and other exceptions" note="Where they overlap, the last wins.">
          <EntrySheet
            label="Exceptions"
            fields={EXCEPTION_FIELDS}
            rows={exceptions}
            pathOf={(index) => ['mw', 'except', index]}
            problems={problems}
            onChange={setExceptions}
            newRow={() => ({ from: '', to: '', mw: '0' })}
            visibleRows={4}
            ordered
          />
        </Section>
      </div>
    </div>
  );
}

type DialogProps = Omit<EditorProps, 'time'> & { title: string; onClose: () => void };

/** The hourly schedule editor, for any MW value. Each change is in the study at once. */
export function ScheduleDialog({ title, onClose, ...editor }: DialogProps) {
  const time = timeOf(useDraft());
  const done = (
    <button className="primary" onClick={onClose}>
      Done
    </button>
  );
  return (
    <Dialog title={title} onClose={onClose} actions={done} wide>
      {time ? (
        <ScheduleEditor {...editor} time={time} />
      ) : (
        <Banner tone="error">Correct the study's period and time zone first.</Banner>
      )}
    </Dialog>
  );
}
