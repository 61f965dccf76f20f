import type { DayCoverage } from '../../core/prices/coverage.ts';
import { type Day, describeDay, MONTH_NAMES, parseDay } from '../../core/time/day.ts';

const DAYS_OF_MONTH = Array.from({ length: 31 }, (_, i) => i + 1);
const STATES = {
  whole: { mark: '', words: 'Complete' },
  part: { mark: '/', words: 'Partly missing' },
  none: { mark: '×', words: 'Missing' },
};

const twoDigits = (number: number) => String(number).padStart(2, '0');

function DayCell({ day, onPick }: { day: DayCoverage; onPick: (day: Day) => void }) {
  const { date, present, intervals } = day;
  const state = present === intervals ? 'whole' : present > 0 ? 'part' : 'none';
  const words = `${describeDay(parseDay(date))}: ${present} of ${intervals} intervals`;
  // Not a tab stop: a year of them would bury the list of gaps, which opens the same views.
  return (
    <td>
      <button
        className={`calendar-day ${state}`}
        tabIndex={-1}
        title={words}
        aria-label={words}
        onClick={() => onPick(parseDay(date))}
      >
        {STATES[state].mark}
      </button>
    </td>
  );
}

/** A year's operating days, a month to a row. */
export function Calendar({
  year,
  days,
  onPick,
}: {
  year: string;
  days: readonly DayCoverage[];
  onPick: (day: Day) => void;
}) {
  const [first, last] = [days[0]!, days.at(-1)!].map(({ date }) => Number(date.slice(5, 7)));
  const byDate = new Map(days.map((day) => [day.date, day]));
  return (
    <table className="calendar" aria-label={`Coverage in ${year}`}>
      <thead>
        <tr>
          <td />
          {DAYS_OF_MONTH.map((day) => (
            <th key={day} scope="col">
              {day}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {MONTH_NAMES.slice(first! - 1, last).map((month, i) => (
          <tr key={month}>
            <th scope="row">{month}</th>
            {DAYS_OF_MONTH.map((dayOfMonth) => {
              const day = byDate.get(`${year}-${twoDigits(first! + i)}-${twoDigits(dayOfMonth)}`);
              return day ? (
                <DayCell key={dayOfMonth} day={day} onPick={onPick} />
              ) : (
                <td key={dayOfMonth} />
              );
            })}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function CalendarKey() {
  return Object.entries(STATES).map(([state, { mark, words }]) => (
    <span key={state} className="row calendar-key">
      <span className={`calendar-day ${state}`} aria-hidden>
        {mark}
      </span>
      {words}
    </span>
  ));
}
