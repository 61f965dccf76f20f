import { useState } from 'react';
import { dollars } from '../../core/money/words.ts';
import type {
  ExplainedDay,
  ExplainedInput,
  ExplainedInterval,
} from '../../core/report/explain-intervals.ts';
import type { Explanation } from '../../core/report/explain.ts';
import { groupThousands } from '../../core/text.ts';
import { Sheet } from '../sheet/Sheet.tsx';
import type { Column } from '../sheet/types.ts';
import { activationWords } from './results.ts';

interface IntervalsProps {
  explanation: Explanation;
  day: ExplainedDay;
  hasBreaker: boolean;
  timeZone: string;
}

type IntervalColumn = Column<ExplainedInterval>;

const isRepriced = ({ value, uncapped }: ExplainedInput) =>
  value !== null && uncapped !== undefined && Number(value) !== Number(uncapped);

function notesOn({ inputs, activations }: ExplainedInterval): string {
  return [
    activations.length > 0 && 'Capped',
    inputs.some(({ substituted }) => substituted) && 'Substituted',
    inputs.some(({ value, substituted }) => value === null && !substituted) && 'No price',
  ]
    .filter(Boolean)
    .join(', ');
}

/** Unrounded, so every decimal is kept. */
const exactColumn = (
  key: string,
  header: string,
  unit: string,
  get: IntervalColumn['get'],
): IntervalColumn => ({
  key,
  header,
  unit: header.endsWith(unit) ? undefined : unit,
  type: 'number',
  get,
  render: (row) => groupThousands(get(row)),
});

function intervalColumns(
  intervals: readonly ExplainedInterval[],
  hasBreaker: boolean,
): IntervalColumn[] {
  const { inputs, terms } = intervals[0]!;
  return [
    {
      key: 'time',
      header: 'From',
      width: 130,
      get: (row) => row.localTime.replace(/^.* \d{4} /, ''),
    },
    ...inputs.flatMap(({ label, unit }, i) => {
      const column = (key: 'value' | 'uncapped', header: string) =>
        exactColumn(`${key}-${i}`, header, unit, (row) => row.inputs[i]![key] ?? '');
      return intervals.some((row) => isRepriced(row.inputs[i]!))
        ? [
            { ...column('uncapped', `${label}, uncapped`), width: 160 },
            { ...column('value', `${label}, capped`), width: 145 },
          ]
        : [column('value', label)];
    }),
    ...terms.flatMap(({ label }, i) => {
      const column = (key: 'amount' | 'saving', header: string) =>
        exactColumn(`${key}-${i}`, header, '$', (row) => row.terms[i]![key]);
      const amount = column('amount', label ?? 'Charge');
      // Only a line's one sum is itself money; make-whole's two are steps towards it.
      return hasBreaker && terms.length === 1 ? [amount, column('saving', 'Saving')] : [amount];
    }),
    { key: 'note', header: 'Note', width: 150, get: notesOn },
  ];
}

function priceWords(input: ExplainedInput): string[] {
  const { series, value, uncapped, substituted } = input;
  return [
    substituted && `${series} is missing here. Substituted: ${substituted}.`,
    !substituted &&
      value === null &&
      `${series ?? 'The price'} is missing here, so the interval is left out.`,
    isRepriced(input) &&
      `${series} was ${dollars(uncapped!)} uncapped, and is ${dollars(value!)} under the breaker.`,
  ].filter((text) => typeof text === 'string');
}

function Working({ interval, timeZone }: { interval: ExplainedInterval; timeZone: string }) {
  const { localTime, minutes, terms, inputs, activations } = interval;
  return (
    <section className="card stack tight working" aria-label="The chosen interval">
      <h3>
        The {minutes} minutes from {localTime}
      </h3>
      {terms.map(({ label = 'Amount', formula, amount, statusQuo }) => (
        <p key={label} className="formula">
          {label} = {formula} = <b>{dollars(amount)}</b>
          {statusQuo !== amount && `, against ${dollars(statusQuo)} under the status quo`}
        </p>
      ))}
      {[
        ...new Set(inputs.flatMap(priceWords)),
        ...activations.map((row) => `${activationWords(row, timeZone)} ${row.cause}`),
      ].map((text) => (
        <p key={text}>{text}</p>
      ))}
    </section>
  );
}

/** The interval that the breaker changes most; failing that, the largest. */
function mostTelling(intervals: readonly ExplainedInterval[]): ExplainedInterval {
  const weight = ({ terms }: ExplainedInterval, key: 'saving' | 'amount') =>
    Math.max(...terms.map((term) => Math.abs(Number(term[key]))));
  return intervals.toSorted(
    (a, b) =>
      weight(b, 'saving') - weight(a, 'saving') || weight(b, 'amount') - weight(a, 'amount'),
  )[0]!;
}

export function Intervals({ explanation, day, hasBreaker, timeZone }: IntervalsProps) {
  const { intervals, steps } = day;
  const [reveal] = useState(() => ({
    index: intervals.indexOf(mostTelling(intervals)),
    key: 'time',
  }));
  const [chosen, setChosen] = useState(reveal.index);
  if (intervals.length === 0)
    return <p className="muted">This line has no interval on this day.</p>;
  return (
    <>
      <Working interval={intervals[chosen] ?? intervals[0]!} timeZone={timeZone} />
      <Sheet
        label="Explanation by interval"
        columns={intervalColumns(intervals, hasBreaker)}
        rows={intervals}
        visibleRows={7}
        reveal={reveal}
        onSelect={([index = 0]) => setChosen(index)}
        actions={
          <span className="muted">
            Choose an interval to see its working. A charge below zero is a credit.
          </span>
        }
      />
      <p>
        {steps.join('. ')}. Rounded once, to the cent: <b>{dollars(explanation.amount)}</b>.
      </p>
    </>
  );
}
