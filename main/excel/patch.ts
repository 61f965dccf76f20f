import { buffer } from 'node:stream/consumers';
import { strToU8, Zip, ZipDeflate, type ZipInputFile } from 'fflate';
import { fromBufferPromise } from 'yauzl';

/** A change to the XML of some of a workbook's parts, for what the writer has no call for. */
export interface Patch {
  part: RegExp;
  change: (xml: string) => string;
}

/** The workbook with `patches` applied. Other parts are copied as they are, still compressed. */
export async function patched(
  workbook: Uint8Array,
  patches: readonly Patch[],
): Promise<Uint8Array> {
  const bytes = Buffer.from(workbook.buffer, workbook.byteOffset, workbook.length);
  const source = await fromBufferPromise(bytes);
  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  for await (const entry of source.eachEntry()) {
    const { fileName: filename, uncompressedSize: size, crc32: crc, compressionMethod } = entry;
    const patch = patches.find(({ part }) => part.test(filename));
    const options = patch ? {} : { decodeFileData: false };
    const content = await buffer(await source.openReadStreamPromise(entry, options));
    if (patch) {
      const part = new ZipDeflate(filename);
      zip.add(part);
      part.push(strToU8(patch.change(content.toString())), true);
    } else {
      const part: ZipInputFile = { filename, size, crc, compression: compressionMethod };
      zip.add(part);
      part.ondata!(null, content, true);
    }
  }
  zip.end();
  return new Uint8Array(Buffer.concat(chunks));
}
