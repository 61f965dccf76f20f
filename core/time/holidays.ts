import { remember } from '../memo.ts';
import { dateParts, type Day, dayFrom, weekday } from './day.ts';

const [SUNDAY, MONDAY, THURSDAY, SATURDAY] = [0, 1, 4, 6];
const holidaysByYear = new Map<number, Set<Day>>();

function firstOnOrAfter(day: Day, wanted: number): Day {
  return day + ((wanted - weekday(day) + 7) % 7);
}

function nercHolidays(year: number): Set<Day> {
  // A Sunday holiday moves to Monday; a Saturday one stays.
  const observed = (day: Day) => (weekday(day) === SUNDAY ? day + 1 : day);
  return new Set([
    observed(dayFrom(year, 1, 1)),
    firstOnOrAfter(dayFrom(year, 5, 25), MONDAY),
    observed(dayFrom(year, 7, 4)),
    firstOnOrAfter(dayFrom(year, 9, 1), MONDAY),
    firstOnOrAfter(dayFrom(year, 11, 22), THURSDAY),
    observed(dayFrom(year, 12, 25)),
  ]);
}

/** Monday to Friday, except NERC holidays. */
export function isPeakDay(day: Day): boolean {
  if (weekday(day) === SATURDAY || weekday(day) === SUNDAY) return false;
  const { year } = dateParts(day);
  return !remember(holidaysByYear, year, () => nercHolidays(year)).has(day);
}

export function addBusinessDays(day: Day, count: number, holidays: ReadonlySet<Day>): Day {
  let reached = day;
  for (let left = count; left > 0;) {
    reached++;
    if (isPeakDay(reached) && !holidays.has(reached)) left--;
  }
  return reached;
}
