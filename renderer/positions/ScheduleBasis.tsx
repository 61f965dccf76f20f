import { useMemo } from 'react';
import type { Problem } from '../../core/errors.ts';
import { formatDay, tryParseDay } from '../../core/time/day.ts';
import { HOUR_MS } from '../../core/time/instant.ts';
import { useNames } from '../study/catalog.ts';
import { problemAt } from '../study/report.ts';
import { Field } from '../ui/Field.tsx';
import { asList, asText, type Entry } from './entries.ts';
import { EntrySheet } from './EntrySheet.tsx';
import { numberField } from './fields.ts';
import { asSchedule, type Basis, basisOf, tidied, withBasis } from './schedule.ts';
import { clockHours } from './shape.ts';
import type { StudyTime } from './study-time.ts';

export interface SchedulePartProps {
  value: unknown;
  time: StudyTime;
  /** With paths under `mw`. */
  problems: readonly Problem[];
  /** `typing` names the field, so that its keystrokes share a step of undo. */
  onChange: (value: unknown, typing?: string) => void;
}

const BASES: readonly (readonly [Basis, string])[] = [
  ['flat', 'Flat MW'],
  ['daily', '24-hour shape'],
  ['hourly', 'Hour by hour'],
  ['imported', 'Imported shape'],
];

const MW_FIELDS = [numberField('mw', 'MW', undefined, { width: undefined })];
const HOUR_COLUMN = {
  key: 'hour',
  header: 'Hour beginning',
  type: 'instant',
  get: ({ hour }: Entry) => asText(hour),
} as const;

function Hours({ value, time: { zone }, problems, onChange }: SchedulePartProps) {
  const schedule = asSchedule(value);
  const { hourly, from } = schedule;
  const rows = useMemo(() => {
    const first = tryParseDay(asText(from));
    const hourOf = (i: number) => {
      if (from === undefined) return `${String(i).padStart(2, '0')}:00 (HE ${i + 1})`;
      return first === undefined ? '' : zone.format(zone.at(first) + i * HOUR_MS);
    };
    return asList(hourly).map((mw, i) => ({ hour: hourOf(i), mw }));
  }, [hourly, from, zone]);
  return (
    <EntrySheet
      label="Hours"
      leading={[HOUR_COLUMN]}
      fields={MW_FIELDS}
      rows={rows}
      pathOf={(index) => ['mw', 'hourly', index]}
      problems={problems}
      onChange={(changed) => onChange({ ...schedule, hourly: changed.map(({ mw }) => mw) })}
      newRow={from === undefined ? undefined : () => ({ mw: '' })}
      visibleRows={from === undefined ? 12 : 9}
      ordered
    />
  );
}

/** What the MW are, apart from their exceptions: flat, a typed shape or an imported one. */
export function ScheduleBasis(props: SchedulePartProps) {
  const { value, time, problems, onChange } = props;
  const shapes = useNames('mw');
  const [schedule, basis] = [asSchedule(value), basisOf(value)];
  const bind = (key: string, blank?: string) => ({
    value: asText(schedule[key]),
    problem: problemAt(problems, value === schedule ? ['mw', key] : ['mw']),
    onChange(text: string) {
      const { [key]: _, ...others } = schedule;
      const isRemoved = text === '' && blank !== undefined;
      onChange(tidied(isRemoved ? others : { ...schedule, [key]: text }), key);
    },
    placeholder: blank,
  });
  function choose(chosen: string) {
    const hours = chosen === 'hourly' ? clockHours(time.zone, time.first, time.last) : [];
    const start = { from: formatDay(time.first), series: shapes[0] ?? '' };
    onChange(
      withBasis(value, chosen as Basis, { ...start, clockHours: hours.map(({ hour }) => hour) }),
    );
  }
  return (
    <>
      <div className="fields">
        <Field label="Basis" choices={BASES} value={basis} onChange={choose} />
        {basis === 'flat' && <Field label="MW" type="number" {...bind('mw')} />}
        {basis === 'hourly' && <Field label="First day" type="date" {...bind('from')} />}
        {basis === 'imported' && (
          <>
            <Field
              label="Shape"
              suggestions={shapes}
              hint={shapes.length === 0 ? 'Import a load or MW file on Prices first.' : undefined}
              {...bind('series')}
            />
            <Field label="Scale" type="number" {...bind('scale', '1')} />
          </>
        )}
      </div>
      {(basis === 'daily' || basis === 'hourly') && <Hours {...props} />}
    </>
  );
}
