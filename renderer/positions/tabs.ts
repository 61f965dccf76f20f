import type { FieldPath } from '../../core/errors.ts';
import { asEntry, asList, type Entry } from './entries.ts';

export const TAB_TITLES = {
  energy: 'Load and generation',
  hedges: 'Forward hedges',
  options: 'Options',
  reserves: 'Reserves',
  capacity: 'Capacity Performance',
  uplift: 'Uplift',
  cash: 'Cash',
} as const;

export type TabKey = keyof typeof TAB_TITLES;

/** The sheets that hold positions. `marker` is a key that every row of the sheet has. */
export const POSITION_SHEETS = [
  { tab: 'reserves', kinds: ['reserve'], marker: 'product' },
  { tab: 'options', kinds: ['option'], marker: 'strike' },
  { tab: 'hedges', kinds: ['swap', 'bilateral'], marker: 'side' },
  { tab: 'energy', kinds: ['load', 'generator'], marker: 'daMw' },
] as const;

export type PositionTab = (typeof POSITION_SHEETS)[number]['tab'];

const TAB_OF_KEY = new Map<unknown, TabKey>([
  ['assessments', 'capacity'],
  ['bonusPool', 'capacity'],
  ['uplift', 'uplift'],
  ['cash', 'cash'],
]);

export const sheetOfKind = (kind: unknown) =>
  POSITION_SHEETS.find(({ kinds }) => kinds.some((each) => each === kind));

/** By its kind or, so that a row whose kind is mistyped stays where it is, by its other keys. */
export function tabOfPosition(position: Entry): PositionTab {
  const own = sheetOfKind(position.kind);
  if (own && own.marker in position) return own.tab;
  return (POSITION_SHEETS.find(({ marker }) => marker in position) ?? own)?.tab ?? 'energy';
}

/** The tab on which the field at `path` is typed, if it is on this screen. */
export function tabOfPath([list, index, key]: FieldPath, positions: unknown): TabKey | undefined {
  if (list !== 'positions') return TAB_OF_KEY.get(list);
  const tab = tabOfPosition(asEntry(asList(positions)[Number(index)]));
  return key === 'cp' && tab === 'energy' ? 'capacity' : tab;
}
