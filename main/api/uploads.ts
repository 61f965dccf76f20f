import { createReadStream, createWriteStream, mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { InputError } from '../../core/errors.ts';

const UPLOAD_LIMIT_BYTES = 20 * 2 ** 30;
const UPLOAD_ID = /^[0-9a-f-]{36}$/;

export function uploadPath(folder: string, id: string): string {
  if (!UPLOAD_ID.test(id)) throw new InputError(`"${id}" is not an upload.`);
  return join(folder, id);
}

/** Files from the window. They arrive in slices, as Electron holds a request's body in memory. */
export class Uploads {
  readonly folder = mkdtempSync(join(tmpdir(), 'breakerbench-'));

  async append(id: string, offset: number, slice: Uint8Array): Promise<void> {
    const path = uploadPath(this.folder, id);
    const size = statSync(path, { throwIfNoEntry: false })?.size ?? 0;
    if (offset !== size) throw new InputError(`The upload has ${size} bytes, not ${offset}.`);
    if (size + slice.length > UPLOAD_LIMIT_BYTES) {
      throw new InputError(`The file is over the limit of ${UPLOAD_LIMIT_BYTES / 2 ** 30} GB.`);
    }
    await pipeline([slice], createWriteStream(path, { flags: 'a' }));
  }

  /** Streams a file back, such as one that a command wrote because it is too large for memory. */
  read(id: string): Response {
    const path = uploadPath(this.folder, id);
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) return new Response('No such upload.', { status: 404 });
    const headers = {
      'Content-Type': 'application/octet-stream',
      'Content-Length': String(stats.size),
    };
    return new Response(Readable.toWeb(createReadStream(path)) as ReadableStream, { headers });
  }

  remove(id: string): void {
    rmSync(uploadPath(this.folder, id), { force: true });
  }

  close(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
