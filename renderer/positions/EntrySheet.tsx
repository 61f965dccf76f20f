import { useMemo } from 'react';
import { type FieldPath, formatPath, type Problem } from '../../core/errors.ts';
import { Sheet } from '../sheet/Sheet.tsx';
import type { Column, SheetProps } from '../sheet/types.ts';
import { valueAtPath } from '../study/StudyField.tsx';
import { asText, type Entry, isEntry, startsWith, withValue } from './entries.ts';
import type { EntryField } from './fields.ts';
import { describePart, describeSchedule } from './schedule.ts';

export interface EntrySheetProps extends Omit<SheetProps<Entry>, 'columns' | 'reveal'> {
  fields: readonly EntryField[];
  /** Read-only columns, before and after the fields. */
  leading?: readonly Column<Entry>[];
  trailing?: readonly Column<Entry>[];
  /** Where a row is, in the terms of `problems` and `target`. */
  pathOf: (index: number) => FieldPath;
  problems: readonly Problem[];
  /** A field to bring into view, if it is in this sheet. */
  target?: FieldPath;
  onSchedule?: (index: number, field: EntryField) => void;
}

export function withField(entry: Entry, { path, optional }: EntryField, value: unknown): Entry {
  return withValue(entry, path, optional && value === '' ? undefined : value) as Entry;
}

/** Finds the cell of a path. One that names a whole row goes to the row's first cell. */
function cellFinder({ rows, fields, pathOf }: Pick<EntrySheetProps, 'rows' | 'fields' | 'pathOf'>) {
  const depth = rows.length > 0 ? pathOf(0).length : 0;
  const indexes = new Map(rows.map((_, index) => [formatPath(pathOf(index)), index]));
  return (path: FieldPath) => {
    const index = indexes.get(formatPath(path.slice(0, depth)));
    const rest = path.slice(depth);
    const field =
      rest.length === 0 ? fields[0] : fields.find((each) => startsWith(rest, each.path));
    if (index === undefined || !field) return undefined;
    return { index, key: formatPath(field.path), inside: rest.slice(field.path.length) };
  };
}

function columnOf(
  field: EntryField,
  messages: ReadonlyMap<string, string>,
  onSchedule: EntrySheetProps['onSchedule'],
): Column<Entry> {
  const { path, schedule, toText = asText, fromText = (text) => text } = field;
  const key = formatPath(path);
  const valueOf = (entry: Entry) => valueAtPath(entry, path);
  const holds = (entry: Entry) => isEntry(valueOf(entry));
  return {
    ...field,
    key,
    get: (entry) => toText(valueOf(entry)),
    set: (entry, text) => withField(entry, field, fromText(text)),
    problem: (entry, index) => field.problem?.(entry, index) ?? messages.get(`${index} ${key}`),
    ...(schedule && {
      render: (entry) => (holds(entry) ? describeSchedule(valueOf(entry)) : undefined),
      details: { label: 'Hourly schedule', holds, open: (_, index) => onSchedule?.(index, field) },
    }),
  };
}

/** A sheet over a list of the draft's objects, with each problem marked on its own cell. */
export function EntrySheet(props: EntrySheetProps) {
  const {
    fields,
    leading = [],
    trailing = [],
    pathOf,
    problems,
    target,
    onSchedule,
    ...sheet
  } = props;
  const find = cellFinder({ rows: sheet.rows, fields, pathOf });
  const messages = new Map<string, string>();
  for (const { path, message } of problems.toReversed()) {
    const cell = find(path);
    if (cell) messages.set(`${cell.index} ${cell.key}`, describePart(cell.inside) + message);
  }
  const { index, key } = (target && find(target)) ?? {};
  const reveal = useMemo(
    () => (index === undefined || key === undefined ? undefined : { index, key, target }),
    [index, key, target],
  );
  const columns = fields.map((field) => columnOf(field, messages, onSchedule));
  return <Sheet {...sheet} columns={[...leading, ...columns, ...trailing]} reveal={reveal} />;
}
