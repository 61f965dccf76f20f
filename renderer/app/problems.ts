import { type FieldPath, type Problem } from '../../core/errors.ts';
import { useStudy } from '../study/store.ts';
import { valueAtPath } from '../study/StudyField.tsx';
import { goTo, openDialog, type Screen } from './navigation.ts';

const SCREEN_OF: Record<string, Screen> = {
  positions: 'Positions',
  assessments: 'Positions',
  bonusPool: 'Positions',
  uplift: 'Positions',
  cash: 'Positions',
  proposals: 'Proposals',
  monitor: 'Proposals',
  fleet: 'Fleet',
};
const SETTINGS = [
  'name',
  'period',
  'timeZone',
  'holidays',
  'prices',
  'gaps',
  'shortSuspensionHours',
];

/** Shows the place where the field at `path` is typed. */
export function goToProblem(path: FieldPath): void {
  const key = String(path[0] ?? 'name');
  if (SETTINGS.includes(key)) openDialog('settings');
  else goTo(SCREEN_OF[key] ?? 'Scenarios', path);
}

const TRADE_WORDS = /\b(da|rt|mw|rto|cp|ucap|cone)\b/g;

/** `['assessments', 0, 'balancingRatio']` is "assessments 1 balancing ratio". */
function fieldWords(path: FieldPath): string {
  return path
    .filter((key) => key !== 'set' && key !== 'rule')
    .map((key) => (typeof key === 'number' ? key + 1 : key.replace(/[A-Z]/g, ' $&').toLowerCase()))
    .join(' ')
    .replace(TRADE_WORDS, (word) => word.toUpperCase());
}

/** A problem for the window, where a row is known by its name and a field by its words. */
export function problemWords({ path, message }: Problem): string {
  const rowEnd = path.findIndex((key) => typeof key === 'number') + 1;
  const row = valueAtPath(useStudy.getState().draft, path.slice(0, rowEnd)) as
    { id?: unknown; name?: unknown } | undefined;
  const name = rowEnd > 0 ? (row?.name ?? row?.id) : undefined;
  const field = fieldWords(path.slice(rowEnd));
  const place =
    typeof name === 'string' && name !== ''
      ? `${name}${field && `, ${field}`}`
      : fieldWords(path).replace(/^./, (letter) => letter.toUpperCase());
  return place === '' ? message : `${place}: ${message}`;
}
