import { useState } from 'react';
import { formatPath } from '../../core/errors.ts';
import { useProblems } from '../study/report.ts';
import { valueAtPath } from '../study/StudyField.tsx';
import { asText, type Entry } from './entries.ts';
import { EntrySheet, type EntrySheetProps, withField } from './EntrySheet.tsx';
import type { EntryField } from './fields.ts';
import { ScheduleDialog } from './ScheduleDialog.tsx';
import { usePositionsView } from './view.ts';

interface StudySheetProps extends Omit<EntrySheetProps, 'problems' | 'onChange'> {
  /** Consecutive changes with the same `undoKey` share a step of undo. */
  onChange: (rows: Entry[], undoKey?: string) => void;
}

/** A sheet over part of the open study: its problems, and the schedule editor for its MW cells. */
export function StudySheet(props: StudySheetProps) {
  const { rows, pathOf, onChange } = props;
  const problems = useProblems();
  const target = usePositionsView((view) => view.target);
  const [open, setOpen] = useState<{ index: number; field: EntryField }>();
  // Undo can take away the row whose schedule is open.
  if (open && !rows[open.index]) setOpen(undefined);

  function scheduleDialog(index: number, field: EntryField, entry: Entry) {
    const path = [...pathOf(index), ...field.path];
    const what = field.unit ? `${field.header} ${field.unit}` : field.header;
    return (
      <ScheduleDialog
        title={entry.id ? `${asText(entry.id)}: ${what}` : what}
        value={valueAtPath(entry, field.path)}
        refusal={problems.find((each) => formatPath(each.path) === formatPath(path))?.message}
        onChange={(value, typing) =>
          onChange(
            rows.with(index, withField(entry, field, value)),
            typing && formatPath([...path, typing]),
          )
        }
        onClose={() => setOpen(undefined)}
      />
    );
  }

  return (
    <>
      <EntrySheet
        {...props}
        problems={problems}
        target={props.target ?? target}
        onSchedule={(index, field) => setOpen({ index, field })}
      />
      {open && rows[open.index] && scheduleDialog(open.index, open.field, rows[open.index]!)}
    </>
  );
}
