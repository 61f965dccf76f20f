import {
  type FieldPath,
  InputError,
  mapAll,
  type Problem,
  problemsError,
} from '../../../core/errors.ts';
import { remember } from '../../../core/memo.ts';
import { parseStudy } from '../../../core/study/parse.ts';
import {
  HOURS_PER_ROW,
  TABLE_COLUMNS,
  type TableName,
} from '../../../core/study/position-table.ts';
import type { Position } from '../../../core/study/positions.ts';
import { didYouMean } from '../../../core/text.ts';
import { mwFieldNamed } from './columns.ts';
import { rowError, type RowRecord } from './records.ts';

type Draft = Record<string, unknown>;

const COLUMNS = TABLE_COLUMNS.Positions;
const CP_KEYS = new Set(COLUMNS.filter(({ cp }) => cp).map(({ key }) => key));
/** Positions are checked as part of a study, and a study needs a period. */
const ANY_PERIOD = { from: '2000-01-01', to: '2000-01-01' };

function draftOf({ values }: RowRecord): Draft {
  const draft: Draft = {};
  for (const [key, value] of Object.entries(values)) {
    if (CP_KEYS.has(key)) ((draft.cp ??= {}) as Draft)[key] = value;
    else draft[key] = value;
  }
  if (draft.kind === 'call' || draft.kind === 'put')
    return { type: draft.kind, ...draft, kind: 'option' };
  // A bilateral always follows the breaker, so a column that is filled down does no harm.
  if (draft.kind === 'bilateral' && draft.followsBreaker === true) delete draft.followsBreaker;
  return draft;
}

const listIn = (draft: Draft, key: string) =>
  (Array.isArray(draft[key]) ? draft[key] : (draft[key] = [])) as unknown[];

/** A book being put together from a file's rows, which remembers the row of each part. */
class Assembly {
  readonly drafts: Draft[] = [];
  readonly #places = new Map<unknown, string>();
  readonly #byId = new Map<unknown, Draft>();
  readonly #events = new Map<string, Draft>();

  #placed(part: Draft, { place }: RowRecord): Draft {
    this.#places.set(part, place);
    return part;
  }

  #owner({ place, values: { id } }: RowRecord): Draft {
    const owner = this.#byId.get(id);
    if (owner) return owner;
    const names = [...this.#byId.keys()].map(String);
    const message =
      typeof id === 'string'
        ? `No position is named "${id}".${didYouMean(id, names)}`
        : 'Required.';
    throw rowError(place, message, 'Position');
  }

  /** The MW value that a side table's row adds to, as an object. */
  #mwValue(record: RowRecord): Draft {
    const owner = this.#owner(record);
    const key = mwFieldNamed((record.values.field as string | undefined) ?? 'MW');
    const holder = (key && CP_KEYS.has(key) ? owner.cp : owner) as Draft | undefined;
    if (!key || holder?.[key] === undefined) {
      throw rowError(
        record.place,
        'Must name a MW column that the position fills in, such as "RT MW".',
        'Field',
      );
    }
    if (typeof holder[key] === 'string') holder[key] = { mw: holder[key] };
    return holder[key] as Draft;
  }

  addPosition(record: RowRecord): void {
    const draft = this.#placed(draftOf(record), record);
    this.drafts.push(draft);
    if (draft.id !== undefined) this.#byId.set(draft.id, draft);
  }

  addException(record: RowRecord): void {
    const { from, to, mw } = record.values;
    listIn(this.#mwValue(record), 'except').push(this.#placed({ from, to, mw }, record));
  }

  addHours(record: RowRecord): void {
    const value = this.#mwValue(record);
    if (!('hourly' in value))
      throw rowError(record.place, 'That cell of the position must say "hourly".', 'Field');
    const hours = Array.from({ length: HOURS_PER_ROW }, (_, i) => record.values[`hour${i + 1}`]);
    const gap = hours.indexOf(undefined);
    if (gap >= 0 && hours.slice(gap).some(Boolean)) {
      throw rowError(
        record.place,
        'Blank, but a later hour is not. Enter 0 for no MW.',
        `Hour ${gap + 1}`,
      );
    }
    listIn(value, 'hourly').push(...hours.filter(Boolean).flat());
  }

  addEvent(record: RowRecord): void {
    const { id, event: number, from, to, minute, responseMw } = record.values;
    const events = listIn(this.#owner(record), 'events');
    const open = (response: unknown) => {
      events.push(this.#placed({ from, to, responseMw: response }, record));
      return events.at(-1) as Draft;
    };
    if (minute === undefined) return void open(responseMw);
    const event = remember(this.#events, JSON.stringify([id, number, from, to]), () => open([]));
    listIn(event, 'responseMw').push(this.#placed({ minute, mw: responseMw }, record));
  }

  /** A problem with the positions, told by the file's row and column. */
  placed({ path, message }: Problem): Problem {
    let part: unknown = { positions: this.drafts };
    let [place, rest]: [string | undefined, FieldPath] = [undefined, []];
    path.forEach((key, i) => {
      part = (part as Draft | undefined)?.[key];
      if (this.#places.has(part)) [place, rest] = [this.#places.get(part), path.slice(i + 1)];
    });
    if (place === undefined) return { path: [], message };
    const key = rest[0] === 'cp' ? (rest[1] ?? 'ucapMw') : rest[0];
    const column = Object.values(TABLE_COLUMNS)
      .flat()
      .find((each) => each.key === key);
    const isForeign = rest.length === 1 && message.startsWith('Unknown key');
    const words = isForeign
      ? `This kind of position has no ${rest[0] === 'cp' ? 'Capacity Performance' : (column?.heading ?? key)}. Clear it.`
      : rest.at(-1) === 'hourly'
        ? 'It needs rows on the Hourly MW sheet.'
        : message;
    return rowError(place, words, column?.heading).problems[0]!;
  }
}

/** The positions that a file's tables describe. Every bad cell is named by its row and column. */
export function assemblePositions(records: (table: TableName) => readonly RowRecord[]): Position[] {
  const book = new Assembly();
  for (const record of records('Positions')) book.addPosition(record);
  mapAll(records('Hourly MW'), (record) => book.addHours(record));
  mapAll(records('MW exceptions'), (record) => book.addException(record));
  mapAll(records('Reserve events'), (record) => book.addEvent(record));
  try {
    return parseStudy({ period: ANY_PERIOD, positions: book.drafts }).positions;
  } catch (error) {
    throw error instanceof InputError
      ? problemsError(error.problems.map((problem) => book.placed(problem)))
      : error;
  }
}
