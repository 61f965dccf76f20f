import { useMemo, useState } from 'react';
import type { Explanation, Figures, Selection } from '../../core/report/explain.ts';
import { plural } from '../../core/text.ts';
import { Sheet } from '../sheet/Sheet.tsx';
import type { Column } from '../sheet/types.ts';
import { amountColumn, explains } from './cells.tsx';
import { activationWords } from './results.ts';
import { Intervals } from './ExplainIntervals.tsx';

interface Part extends Figures {
  label: string;
  selection?: Selection;
}

export interface BreakdownProps {
  explanation: Explanation;
  hasBreaker: boolean;
  timeZone: string;
}

const HEADERS = { position: 'Position', line: 'Line', day: 'Day', interval: 'Interval' };
const VISIBLE_ROWS = 11;

function partColumns({ explanation, hasBreaker }: BreakdownProps): Column<Part>[] {
  const onOpen = explains((part: Part) => part.selection);
  const figure = (key: keyof Figures, header: string) =>
    amountColumn<Part>({
      key,
      header,
      sense: key === 'saving' ? 'saving' : 'cost',
      get: (part) => part[key],
      onOpen,
    });
  return [
    {
      key: 'label',
      header: HEADERS[explanation.by],
      get: (part) => part.label,
      render: (part) => <span className={part.selection && 'drill'}>{part.label}</span>,
      onOpen,
    },
    figure('statusQuo', 'Status quo'),
    ...(hasBreaker ? [figure('amount', 'Under the proposal'), figure('saving', 'Difference')] : []),
  ];
}

function Parts(props: BreakdownProps) {
  const { explanation, timeZone } = props;
  const { parts, by, amount, statusQuo, saving, activations } = explanation;
  const [changedOnly, setChangedOnly] = useState(false);
  // Each step in starts from the top, with the keyboard in the table.
  const reveal = useMemo(
    () => (parts.length > 0 ? { index: 0, key: 'label' } : undefined),
    [parts],
  );
  const changed = parts.filter((part) => Number(part.saving) !== 0);
  const canFilter =
    parts.length > VISIBLE_ROWS && changed.length > 0 && changed.length < parts.length;
  return (
    <>
      <Sheet<Part>
        label={`Explanation by ${by}`}
        columns={partColumns(props)}
        rows={canFilter && changedOnly ? changed : parts}
        totals={[{ label: `Total of ${plural(parts.length, by)}`, amount, statusQuo, saving }]}
        visibleRows={VISIBLE_ROWS}
        reveal={reveal}
        actions={
          <>
            <span className="muted">Click a {by}, or press Enter on it, to go further in.</span>
            {canFilter && (
              <label>
                <input
                  type="checkbox"
                  checked={changedOnly}
                  onChange={(event) => setChangedOnly(event.target.checked)}
                />{' '}
                Only the {plural(changed.length, by)} that the breaker changes
              </label>
            )}
          </>
        }
      />
      {activations.length > 0 && (
        <details>
          <summary>When the breaker is on, and why</summary>
          <ul className="sentences">
            {activations.map((row, i) => (
              <li key={i}>
                {activationWords(row, timeZone)} {row.cause}
              </li>
            ))}
          </ul>
        </details>
      )}
    </>
  );
}

/** The parts that add up to a number: positions, lines, days or intervals. */
export function Breakdown(props: BreakdownProps) {
  const { rule, day, selection } = props.explanation;
  return (
    <div className="stack tight">
      {rule.map((text) => (
        <p key={text} className="formula">
          {text}
        </p>
      ))}
      {day ? (
        <Intervals key={JSON.stringify(selection)} day={day} {...props} />
      ) : (
        <Parts {...props} />
      )}
    </div>
  );
}
