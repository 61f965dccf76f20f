import {
  alignmentMinutes,
  DAY_MS,
  finest,
  HOUR_MS,
  MINUTE_MS,
} from '../../../core/time/instant.ts';
import { isStamp, parseEitherWay, parseHour } from '../../../core/time/stamps.ts';
import { PJM_ZONE, Zone } from '../../../core/time/zone.ts';
import { type Mapping, type Question, STAMP_SIDES, type StampSide } from '../options.ts';
import { type HourColumn, hourColumnsOf } from '../sources/common.ts';
import { zoneNamedIn } from '../sources/zone-words.ts';
import { quoteCell } from '../table/cells.ts';
import { isNumber } from '../table/numbers.ts';
import { NoData } from '../table/open.ts';
import { rowsFrom } from '../table/rows.ts';
import { sampleRows, type Table } from '../table/table.ts';
import { chosenColumn, type Column, holdsMostly } from './columns.ts';

export interface TimeProposal {
  time: Column;
  hour: Column | undefined;
  /** Where each hour has a column of its own. */
  hourColumns: HourColumn[];
  /** The stamps give their own offset from UTC, and need no zone. */
  hasOffsets: boolean;
  isHourly: boolean;
  timeZone: string | undefined;
  stamps: StampSide | undefined;
  questions: Question[];
  notes: string[];
}

const TIME_WORDS = /date|time|stamp|\b(day|hour|interval|start|end|period|ept|utc|gmt)\b/;
const HOUR_WORDS = /hour|time|\b(he|hb|hr|ending|beginning)\b/;
const SIDE_WORDS = {
  beginning: /\b(begin\w*|start\w*|from|hb)\b|hourbegin/,
  ending: /\b(end|ends|ending|he)\b|hourend/,
};
const TAIL_BYTES = 2 ** 16;

const hasClock = ({ cells }: Column) =>
  cells.some((c) => (parseEitherWay(c)?.wallMs ?? 0) % DAY_MS);
const hasOffsets = (column: Column) =>
  holdsMostly(column, (cell) => parseEitherWay(cell)?.offsetMs !== undefined);
const sideNamedIn = (words: string) => STAMP_SIDES.find((side) => SIDE_WORDS[side].test(words));

/** Of the columns of dates, the one that leaves least in doubt. Serial numbers need a heading. */
function bestTimeColumn(columns: readonly Column[]): Column | undefined {
  const merit = (column: Column) =>
    Number(hasClock(column)) * 8 +
    Number(hasOffsets(column) || zoneNamedIn(column.heading) === 'UTC') * 4 +
    Number(zoneNamedIn(column.heading) !== undefined) * 2 +
    Number(sideNamedIn(column.words) !== undefined);
  return columns
    .filter((column) => holdsMostly(column, isStamp))
    .filter((column) => TIME_WORDS.test(column.words) || !holdsMostly(column, isNumber))
    .toSorted((a, b) => merit(b) - merit(a))[0];
}

function lastCell({ body }: Table, column: Column): string | undefined {
  try {
    const rows = sampleRows(rowsFrom(body, body.end - TAIL_BYTES), {
      rows: Infinity,
      cells: Infinity,
    });
    return rows.map(({ cells }) => cells[column.at] ?? '').findLast(isStamp);
  } catch {
    // The tail may begin inside quotes. The user is then asked.
    return undefined;
  }
}

/** Whole days run from 00:00 to 23:00 by their beginnings, and from 01:00 to 24:00 by their ends. */
function sideShownBy(first: number, last: number, stepMs: number): StampSide | undefined {
  const edges = new Set([first % DAY_MS, last % DAY_MS]);
  if (!edges.has(0)) return undefined;
  return edges.has(DAY_MS - stepMs) ? 'beginning' : edges.has(stepMs) ? 'ending' : undefined;
}

function sideOfHours(hours: readonly number[]): StampSide | undefined {
  if (hours.includes(0)) return hours.includes(DAY_MS) ? undefined : 'beginning';
  return hours.includes(DAY_MS) ? 'ending' : undefined;
}

export function proposeTime(
  table: Table,
  columns: readonly Column[],
  given: Mapping,
): TimeProposal {
  const time = chosenColumn(columns, given.timeColumn || undefined, () => bestTimeColumn(columns));
  if (!time)
    throw new NoData('It is not a known kind of file, and no column of it holds dates and times.');
  const hourColumns = hasClock(time) ? [] : hourColumnsOf(table);
  const hour = chosenColumn(columns, given.hourColumn, () =>
    hasClock(time) || hourColumns.length > 0
      ? undefined
      : columns.find((each) => HOUR_WORDS.test(each.words) && holdsMostly(each, parseHour)),
  );
  const hours = hour
    ? hour.cells.map((cell) => parseHour(cell)?.ms ?? HOUR_MS)
    : hourColumns.map((each) => each.hour.ms);
  if (hours.length === 0 && !hasClock(time) && !time.cells.some((cell) => cell.includes(':'))) {
    throw new NoData(
      `Its column ${quoteCell(time.heading)} has dates, but no column has their hours.`,
    );
  }

  const walls = time.cells.flatMap((cell) => parseEitherWay(cell)?.wallMs ?? []);
  const minutes = finest([...walls, ...hours].map(alignmentMinutes));
  const { heading, words } = hour ?? columns[hourColumns[0]?.column ?? time.at]!;
  const named = given.stamps ?? sideNamedIn(words);
  const last = named || hours.length > 0 ? undefined : parseEitherWay(lastCell(table, time) ?? '');
  const stamps =
    named ?? (last ? sideShownBy(walls[0]!, last.wallMs, minutes * MINUTE_MS) : sideOfHours(hours));
  const zone = given.timeZone ?? zoneNamedIn(`${time.heading} ${heading}`);

  const questions: Question[] = [];
  if (!zone && !hasOffsets(time)) {
    const cause = `It does not say what time zone ${quoteCell(time.heading)} is in.`;
    questions.push({ option: 'timeZone', cause, choices: [PJM_ZONE, 'UTC'] });
  }
  if (!stamps) {
    const cause = `It does not say whether ${quoteCell(heading)} is each interval's beginning or its end.`;
    questions.push({ option: 'stamps', cause, choices: STAMP_SIDES });
  }
  return {
    time,
    hour,
    hourColumns,
    hasOffsets: hasOffsets(time),
    isHourly: minutes === 60,
    timeZone: zone && Zone.named(zone).name.replace(/^(etc\/)?(utc|gmt)$/i, 'UTC'),
    stamps,
    questions,
    notes:
      stamps && !named
        ? [`Times were taken as interval ${stamps}, as only then are its days whole.`]
        : [],
  };
}
