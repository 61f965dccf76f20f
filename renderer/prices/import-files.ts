import { create } from 'zustand';
import { plural } from '../../core/text.ts';
import type { ImportReport } from '../../main/importers/import-files.ts';
import type { ImportOptions, Question } from '../../main/importers/options.ts';
import { call, type CallOptions, discardUpload, failureOf, upload } from '../api/client.ts';
import { pricesChanged } from '../api/use-command.ts';
import { notify, withProgress } from '../app/activity.ts';
import { goTo, useNavigation } from '../app/navigation.ts';

/** A larger file is not read a second time to see whether it is a book. */
const LARGEST_BOOK_BYTES = 2 ** 21;

export interface UploadedFile {
  upload: string;
  name: string;
  inFolder: boolean;
  options: ImportOptions;
}

export type Answer = { options: ImportOptions; forAll: boolean } | 'skip' | 'cancel';

/** A file that cannot be imported until the user has said more about it. */
export interface Asking {
  file: UploadedFile;
  tableName: string;
  questions: readonly Question[];
  /** Why the last answer did not do. */
  problem?: string;
  otherFiles: number;
  answer: (answer: Answer) => void;
}

interface Importing {
  /** The ids or names to keep, as typed. Empty keeps all. */
  nodeFilter: string;
  asking?: Asking;
  outcome?: { report: ImportReport } | { problem: string; positionsFile?: File };
}

export const useImporting = create<Importing>(() => ({ nodeFilter: '' }));
export const dismissOutcome = (): void => useImporting.setState({ outcome: undefined });

async function uploadAll(
  files: readonly File[],
  uploaded: UploadedFile[],
  job: Required<CallOptions>,
) {
  const nodes = useImporting
    .getState()
    .nodeFilter.split(/[,;]/)
    .map((node) => node.trim())
    .filter(Boolean);
  const totalBytes = files.reduce((total, { size }) => total + size, 0) || 1;
  let sentBytes = 0;
  for (const file of files) {
    const message = `Copying ${file.name}`;
    const id = await upload(file, {
      signal: job.signal,
      onProgress: ({ share }) =>
        job.onProgress({ share: (sentBytes + share * file.size) / totalBytes, message }),
    });
    sentBytes += file.size;
    uploaded.push({
      upload: id,
      name: file.webkitRelativePath || file.name,
      // A dropped folder arrives as its files, and may well hold a read-me.
      inFolder: files.length > 1,
      options: nodes.length > 0 ? { nodes } : {},
    });
  }
}

async function ask(asking: Omit<Asking, 'answer'>): Promise<Answer> {
  goTo('Prices');
  const answer = await new Promise<Answer>((resolve) =>
    useImporting.setState({ asking: { ...asking, answer: resolve } }),
  );
  useImporting.setState({ asking: undefined });
  return answer;
}

async function holdsPositions({ upload: id, name }: UploadedFile, { size }: File) {
  if (size > LARGEST_BOOK_BYTES) return false;
  return call('positions.read', { upload: id, name }).then(
    () => true,
    () => false,
  );
}

/** Tries the import, and asks about each file that stops it, until it is done or given up. */
async function importUploaded(
  title: string,
  uploaded: readonly UploadedFile[],
  picked: readonly File[],
): Promise<Importing['outcome']> {
  let files = uploaded;
  const asked = new Set<string>();
  while (files.length > 0) {
    const input = { files: [...files] };
    const { report, refusal } = await withProgress(title, (job) =>
      call('prices.import', input, job),
    );
    if (report) return { report };
    const { fileIndex, place, message, questions } = refusal;
    const file = files[fileIndex]!;
    const positionsFile = picked[0]!;
    if (picked.length === 1 && asked.size === 0 && (await holdsPositions(file, positionsFile)))
      return { problem: `${file.name} holds positions, not prices.`, positionsFile };
    if (questions.length === 0 && !asked.has(file.upload)) return { problem: message };
    asked.add(file.upload);
    const problem = questions.length === 0 ? message : undefined;
    const answer = await ask({
      file,
      tableName: place,
      questions,
      problem,
      otherFiles: files.length - 1,
    });
    if (answer === 'cancel') break;
    files = files.flatMap((each) => {
      if (answer === 'skip') return each === file ? [] : each;
      if (each === file) return { ...each, options: { ...each.options, ...answer.options } };
      return answer.forAll ? { ...each, options: { ...answer.options, ...each.options } } : each;
    });
  }
  return undefined;
}

async function runImport(files: readonly File[]): Promise<void> {
  const title = `Importing ${files.length === 1 ? files[0]!.name : plural(files.length, 'file')}`;
  const uploaded: UploadedFile[] = [];
  let outcome: Importing['outcome'];
  dismissOutcome();
  try {
    await withProgress(title, (job) => uploadAll(files, uploaded, job));
    outcome = await importUploaded(title, uploaded, files);
  } catch (error) {
    const { kind, message } = failureOf(error);
    if (kind !== 'cancelled') outcome = { problem: message };
  }
  for (const file of uploaded) void discardUpload(file.upload);
  useImporting.setState({ outcome });
  if (!outcome) return notify('Cancelled. Nothing was imported.');
  if ('report' in outcome) pricesChanged();
  if (useNavigation.getState().screen === 'Prices') return;
  const action = { label: 'Show', run: () => goTo('Prices') };
  if ('report' in outcome) notify('The import has finished.', { action });
  else notify('The import was refused.', { action, tone: 'error' });
}

let queue = Promise.resolve();

/** Imports files that were picked or dropped anywhere in the window. The Prices screen shows how it went. */
export function importFiles(files: readonly File[]): Promise<void> {
  // One at a time, as each may have questions.
  if (files.length > 0) queue = queue.then(() => runImport(files));
  return queue;
}
