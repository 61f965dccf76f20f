import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { InputError } from '../../core/errors.ts';
import { listOf } from '../../core/text.ts';
import type { Context } from '../api/command.ts';
import { storedSeries } from '../store/catalog.ts';
import { Ambiguity, type ImportOptions } from './options.ts';
import { placed, placing } from './placing.ts';
import { planTable, type TablePlan } from './plan.ts';
import { sizePieces } from './read/assemble.ts';
import { type PartRead, readTables } from './read/read-tables.ts';
import { OWN_TABLE } from './sources/own-table.ts';
import { type ImportResult, type ReadFile, storeFiles } from './store-files.ts';
import { sharedNameWarnings } from './summary.ts';
import { type NamedFile, NoData, openTables } from './table/open.ts';
import { type NewPath, withScratch } from './table/scratch.ts';

export interface FileToImport extends NamedFile {
  options: ImportOptions;
  /** It came with a folder, so it is passed over if it holds nothing to import. */
  inFolder?: boolean;
  /** Stop at a table of the user's own whose mapping is only proposed, for the user to check it. */
  confirm?: boolean;
}

export interface ImportReport {
  imports: ImportResult[];
  /** About the import as a whole. */
  warnings: string[];
}

interface PlannedFile extends FileToImport {
  index: number;
  plans: TablePlan[];
  passedOver: string[];
}

/** Plans each of a file's tables. A sheet of notes beside the data is passed over. */
async function planFile(
  file: FileToImport,
  index: number,
  { context, newPath, pulse }: { context: Context; newPath: NewPath; pulse: () => void },
): Promise<PlannedFile> {
  let [place, refusal]: [string, unknown] = [file.name, undefined];
  try {
    const { tables, passedOver } = await openTables(file, { newPath, pulse });
    const plans = tables.flatMap((table) => {
      try {
        place = table.name;
        const plan = planTable(table, file.options, context);
        if (!file.confirm || plan.source !== OWN_TABLE || plan.remember) return plan;
        throw new Ambiguity({ option: 'timeColumn', cause: 'Check how it will be read.' });
      } catch (error) {
        if (!(error instanceof NoData)) throw error;
        passedOver.push(`${table.name}: ${error.message}`);
        refusal = error;
        return [];
      }
    });
    if (plans.length === 0) throw refusal;
    return { ...file, index, plans, passedOver };
  } catch (error) {
    if (!(error instanceof NoData && file.inFolder)) throw placed(error, index, place);
    return { ...file, index, plans: [], passedOver: [`${place}: ${error.message}`] };
  }
}

async function sha256Of(files: readonly NamedFile[], signal: AbortSignal): Promise<string[]> {
  const hashes: string[] = [];
  for (const { path } of files) {
    const hash = createHash('sha256');
    for await (const chunk of createReadStream(path, { highWaterMark: 2 ** 20 })) {
      if (signal.aborted) return [];
      hash.update(chunk as Buffer);
    }
    hashes.push(hash.digest('hex'));
  }
  return hashes;
}

function sized(file: PlannedFile, partsOf: Map<TablePlan, PartRead[]>, sha256: string): ReadFile {
  const pieces = file.plans.flatMap((plan) => {
    const own = partsOf
      .get(plan)!
      .flatMap(({ series, spillPath }) => series.map((each) => ({ ...each, spillPath })));
    return placing(file.index, plan.table.name, () => sizePieces(own, plan.options, plan.timeZone));
  });
  return { ...file, sha256, pieces, parts: file.plans.flatMap((plan) => partsOf.get(plan)!) };
}

function whyEmpty({ parts }: ReadFile): string {
  const reasons = new Set(parts.flatMap(({ skipped }) => [...skipped.keys()]));
  return `It has nothing to import, only ${listOf([...reasons].slice(0, 5))}.`;
}

/** The nodes that were asked for and are in none of the files. */
function unmatchedNodes(files: readonly ReadFile[]): string[] {
  const found = files.flatMap(({ pieces }) =>
    pieces.flatMap(({ node, names }) => [node, ...names]),
  );
  const known = new Set(found.map((name) => name.toLowerCase()));
  const asked = new Set(files.flatMap(({ options }) => options.nodes ?? []));
  return [...asked].filter((node) => !known.has(node.toLowerCase())).map((node) => `"${node}"`);
}

function store(planned: readonly PlannedFile[], read: readonly ReadFile[], context: Context) {
  const [filled, empty] = [true, false].map((is) =>
    read.filter((file) => file.pieces.length > 0 === is),
  );
  const unmatched = unmatchedNodes(read);
  const noSuchNode =
    unmatched.length > 0 ? [`No file has the node ${listOf(unmatched, 'or')}.`] : [];
  const passedOver = [
    ...planned.flatMap((file) => (file.plans.length === 0 ? file.passedOver : [])),
    ...empty!.map((file) => `${file.name}: ${whyEmpty(file)}`),
  ];
  if (filled!.length === 0)
    throw new InputError([...noSuchNode, ...passedOver].slice(0, 10).join('\n'));

  const imports = storeFiles(filled!, context);
  const names = new Set(
    filled!.flatMap(({ pieces }) => pieces.flatMap((piece) => [...piece.names])),
  );
  const warnings = [
    ...noSuchNode,
    ...passedOver.map((why) => `Passed over ${why}`),
    ...sharedNameWarnings(names, context.db.transaction(storedSeries)(context.db)),
  ];
  return { imports, warnings };
}

/** Recognises, reads and stores the files: all of them, or none. */
export function importFiles(
  files: readonly FileToImport[],
  context: Context,
): Promise<ImportReport> {
  return withScratch(async (newPath) => {
    const planned: PlannedFile[] = [];
    for (const [index, file] of files.entries()) {
      const pulse = () => context.progress(index / files.length, `Opening ${file.name}`);
      pulse();
      planned.push(await planFile(file, index, { context, newPath, pulse }));
    }
    const readable = planned.filter(({ plans }) => plans.length > 0);
    const fileOf = new Map(
      readable.flatMap((file) => file.plans.map((plan) => [plan, file] as const)),
    );
    const plans = [...fileOf.keys()];

    // The files are hashed while the threads read them.
    const hashing = new AbortController();
    const [parts, hashes] = await Promise.all([
      readTables(plans, { context, newPath }, (plan, work) =>
        placing(fileOf.get(plan)!.index, plan.table.name, work),
      ),
      sha256Of(readable, hashing.signal),
    ]).finally(() => hashing.abort());
    const partsOf = new Map(plans.map((plan, i) => [plan, parts[i]!]));
    return store(
      planned,
      readable.map((file, i) => sized(file, partsOf, hashes[i]!)),
      context,
    );
  });
}
