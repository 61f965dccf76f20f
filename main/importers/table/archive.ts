import { createReadStream, createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { promisify } from 'node:util';
import { crc32, createGunzip } from 'node:zlib';
import type { Entry, Options, ZipFile } from 'yauzl';
import { InputError } from '../../../core/errors.ts';
import { groupThousands } from '../../../core/text.ts';
import { errorCode } from '../../failure.ts';
import { describeBytes, IMPORT_LIMITS } from '../limits.ts';

const { unzippedBytes, unzipRatio, unzipGraceBytes, files: MOST_FILES } = IMPORT_LIMITS;
const CHUNK_BYTES = 2 ** 18;

/** Counts what one of the user's files unzips to, through every level. */
export class UnzipBudget {
  readonly #fileBytes: number;
  readonly #onChunk: () => void;
  #spent = 0;
  #entries = 0;

  constructor(fileBytes: number, onChunk: () => void) {
    this.#fileBytes = fileBytes;
    this.#onChunk = onChunk;
  }

  /** Refuses `bytes` more if they would pass a limit. */
  check(bytes: number): void {
    const total = this.#spent + bytes;
    if (total > unzippedBytes) {
      throw new InputError(`It unzips to more than the limit of ${describeBytes(unzippedBytes)}.`);
    }
    if (total > unzipGraceBytes && total > this.#fileBytes * unzipRatio) {
      throw new InputError(`It unzips to more than the limit of ${unzipRatio} times its size.`);
    }
  }

  countEntries(count: number): void {
    this.#entries += count;
    if (this.#entries > MOST_FILES) {
      throw new InputError(`It holds more than the limit of ${groupThousands(MOST_FILES)} files.`);
    }
  }

  async *meter(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    for await (const chunk of chunks) {
      this.check(chunk.length);
      this.#spent += chunk.length;
      this.#onChunk();
      yield chunk;
    }
  }
}

/** The unzippers' own errors are plain, with zlib's code or none. Others pass through. */
function asDamage(error: unknown): unknown {
  const isPlain = error instanceof Error && ['Error', 'RangeError'].includes(error.name);
  return isPlain && /^(Z_|ERR_OUT_OF_RANGE|$)/.test(errorCode(error))
    ? new InputError(`It is damaged or cut short (${error.message}). Download or save it again.`)
    : error;
}

export async function gunzip(from: string, to: string, budget: UnzipBudget): Promise<void> {
  await pipeline(
    createReadStream(from),
    createGunzip({ chunkSize: CHUNK_BYTES }),
    (chunks: AsyncIterable<Buffer>) => budget.meter(chunks),
    createWriteStream(to),
  ).catch((error: unknown) => Promise.reject(asDamage(error)));
}

export interface ZipEntry {
  name: string;
  bytes: number;
  chunks: () => AsyncIterable<Buffer>;
}

async function* checkedChunks(zip: ZipFile, entry: Entry): AsyncGenerator<Buffer> {
  if (entry.isEncrypted()) throw new InputError('It has a password. Unzip it first.');
  let crc = 0;
  try {
    const stream = await promisify(zip.openReadStream.bind(zip))(entry);
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      crc = crc32(chunk, crc);
      yield chunk;
    }
    // yauzl checks sizes but not content, and a changed digit would be a wrong price.
    if (crc !== entry.crc32) throw new Error(`${entry.fileName} fails its checksum`);
  } catch (error) {
    throw asDamage(error);
  }
}

function listEntries(zip: ZipFile): Promise<Entry[]> {
  const entries: Entry[] = [];
  return new Promise((resolve, reject) => {
    zip.on('entry', (entry: Entry) => {
      entries.push(entry);
      zip.readEntry();
    });
    zip.on('end', () => resolve(entries)).on('error', reject);
    zip.readEntry();
  });
}

/** Runs `work` on a zip's entries. Their names are only ever labels, never paths. */
export async function withZip<T>(
  path: string,
  budget: UnzipBudget,
  work: (entries: ZipEntry[]) => Promise<T>,
): Promise<T> {
  const { open } = (await import('yauzl')).default;
  const damaged = (error: unknown) => Promise.reject(asDamage(error));
  const options = { lazyEntries: true, autoClose: false };
  const zip = await promisify<string, Options, ZipFile>(open)(path, options).catch(damaged);
  try {
    budget.countEntries(zip.entryCount);
    const entries = await listEntries(zip).catch(damaged);
    budget.check(entries.reduce((total, entry) => total + entry.uncompressedSize, 0));
    return await work(
      entries.map((entry) => ({
        name: entry.fileName,
        bytes: entry.uncompressedSize,
        chunks: () => budget.meter(checkedChunks(zip, entry)),
      })),
    );
  } finally {
    zip.close();
  }
}
