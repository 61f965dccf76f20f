import { availableParallelism } from 'node:os';
import { InputError } from '../../../core/errors.ts';
import type { Context } from '../../api/command.ts';
import type { TablePlan } from '../plan.ts';
import { rowsFrom } from '../table/rows.ts';
import type { NewPath } from '../table/scratch.ts';
import { readPartCommand } from './part-command.ts';
import { type Part, type PartResult, readPart } from './read-part.ts';

export interface PartRead extends PartResult {
  spillPath: string;
}

/** Below this much, starting a thread takes longer than it saves. */
const BYTES_PER_THREAD = 16 * 2 ** 20;
/** Each thread holds about 100 MB, and more than this many wait on the disk. */
const MOST_THREADS = 3;

const bytesIn = ({ table: { body } }: TablePlan) => body.end - body.start;

function partsOf(plan: TablePlan, most: number, newPath: NewPath): Part[] {
  const { table, options, isDivisible } = plan;
  const count = isDivisible ? Math.min(most, Math.ceil(bytesIn(plan) / BYTES_PER_THREAD)) : 1;
  const starts = Array.from({ length: count }, (_, i) => {
    return rowsFrom(table.body, table.body.start + Math.floor((i * bytesIn(plan)) / count)).start;
  });
  return starts.map((start, i) => {
    const range = { ...table.body, start, end: starts[i + 1] ?? table.body.end };
    return { table, options, range, spillPath: newPath() };
  });
}

/** Each table's parts, read on threads. Undefined if a fault was met, or a cut fell inside quotes. */
async function readOnThreads(parts: Part[][], threads: number, context: Context) {
  const all = parts.flat();
  try {
    const results = await context.parallel(readPartCommand, all, { threads, message: 'Reading' });
    if (results.some(({ end }, i) => end !== all[i]!.range.end)) return undefined;
    let next = 0;
    return parts.map((each) => each.map(({ spillPath }) => ({ ...results[next++]!, spillPath })));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/**
 * Reads every table into spill files. A thread that begins mid-file does not know its row numbers,
 * so after a fault the tables are read again in order, inside `placing`, to find its place.
 */
export async function readTables(
  plans: readonly TablePlan[],
  { context, newPath }: { context: Context; newPath: NewPath },
  placing: <T>(plan: TablePlan, work: () => T) => T,
): Promise<PartRead[][]> {
  const totalBytes = plans.reduce((total, plan) => total + bytesIn(plan), 0);
  const threads = Math.min(
    MOST_THREADS,
    availableParallelism(),
    Math.floor(totalBytes / BYTES_PER_THREAD),
  );
  if (threads > 1) {
    const parts = plans.map((plan) => partsOf(plan, threads, newPath));
    const results = parts.flat().length > 1 && (await readOnThreads(parts, threads, context));
    if (results) return results;
  }
  let doneBytes = 0;
  return plans.map((plan) => {
    const part = partsOf(plan, 1, newPath)[0]!;
    const progress = (share: number) =>
      context.progress((doneBytes + share * bytesIn(plan)) / totalBytes, 'Reading');
    const result = placing(plan, () => readPart(part, progress));
    doneBytes += bytesIn(plan);
    return [{ ...result, spillPath: part.spillPath }];
  });
}
