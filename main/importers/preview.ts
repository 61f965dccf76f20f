import { InputError } from '../../core/errors.ts';
import { seriesLabel } from '../../core/prices/market-data.ts';
import { formatUtc, type IntervalMinutes } from '../../core/time/instant.ts';
import { Zone } from '../../core/time/zone.ts';
import type { Context } from '../api/command.ts';
import { slotStart } from '../store/blocks.ts';
import { formatValue } from '../store/catalog.ts';
import type { StagedSeries } from '../store/imports.ts';
import { mappingOf, propose } from './mapping/propose.ts';
import { Ambiguity, type ImportOptions, type Mapping, type Question } from './options.ts';
import { mappingFor, planTable } from './plan.ts';
import { assemble, sizePieces } from './read/assemble.ts';
import { readPart } from './read/read-part.ts';
import { type NamedFile, NoData, openTables } from './table/open.ts';
import { withScratch } from './table/scratch.ts';
import type { Table } from './table/table.ts';

export interface PreviewValue {
  series: string;
  minutes: IntervalMinutes;
  start: string;
  localStart: string;
  timeZone: string;
  value: string;
}

/** A table's first rows, and the first values that an import would store from them. */
export interface Preview {
  table: string;
  header: string[];
  rows: string[][];
  /** For a table that no source knows. */
  mapping?: Mapping;
  /** It holds one series, which the user may name. */
  takesName?: boolean;
  values: PreviewValue[];
  notes: string[];
  questions: readonly Question[];
  /** Why there are no values. */
  problem?: string;
}

const SHOWN = { rows: 5, series: 4, values: 8 };
const PREVIEW_BYTES = 2 ** 20;

function firstValues(series: StagedSeries, most: number): PreviewValue[] {
  const { kind, minutes, timeZone, blocks } = series;
  const values: PreviewValue[] = [];
  for (const [block, { total }] of blocks) {
    for (const [slot, value] of total.entries()) {
      if (Number.isNaN(value)) continue;
      const at = slotStart(block, slot, minutes);
      const times = { start: formatUtc(at), localStart: Zone.named(timeZone).describe(at) };
      values.push({
        series: seriesLabel(series),
        minutes,
        timeZone,
        ...times,
        value: formatValue(kind, value),
      });
      if (values.length === most) return values;
    }
  }
  return values;
}

function previewTable(table: Table, given: ImportOptions, context: Context, spillPath: string) {
  const { name, header, sample, body } = table;
  const rows = sample.slice(0, SHOWN.rows);
  const preview: Preview = { table: name, header, rows, values: [], notes: [], questions: [] };
  try {
    const own = mappingFor(table, given, context);
    if (own) {
      const proposal = propose(table, { ...given, ...own.mapping });
      const { node, hourColumns, prices, mw } = proposal;
      preview.mapping = mappingOf(proposal);
      preview.takesName = !node && (hourColumns.length > 0 || prices.length + mw.length === 1);
    }
    const { table: planned, options, timeZone, notes } = planTable(table, given, context);
    const range = { ...body, end: Math.min(body.end, body.start + PREVIEW_BYTES) };
    // The part that is read may end inside a repeated hour, which is no fault of the file's.
    const part = {
      table: planned,
      options: { repeatedHour: 'skip' as const, ...options },
      range,
      spillPath,
    };
    const pieces = readPart(part, () => {}).series.map((each) => ({ ...each, spillPath }));
    const series = assemble(sizePieces(pieces, options, timeZone), options).series.slice(
      0,
      SHOWN.series,
    );
    const values = series.flatMap((each) =>
      firstValues(each, Math.floor(SHOWN.values / series.length)),
    );
    return { preview: { ...preview, values, notes }, holdsData: true };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const questions = error instanceof Ambiguity ? error.questions : [];
    return {
      preview: { ...preview, questions, problem: error.message },
      holdsData: !(error instanceof NoData),
    };
  }
}

/** Previews the file's table called `tableName`, or else its first that holds prices or MW. */
export function previewFile(
  file: NamedFile & { options: ImportOptions; tableName?: string },
  context: Context,
): Promise<Preview> {
  return withScratch(async (newPath) => {
    const { tables } = await openTables(file, { newPath, pulse: () => context.progress(0) });
    const named = tables.find(({ name }) => name === file.tableName);
    let first: Preview | undefined;
    for (const table of named ? [named] : tables) {
      const { preview, holdsData } = previewTable(table, file.options, context, newPath());
      if (holdsData) return preview;
      first ??= preview;
    }
    return first!;
  });
}
