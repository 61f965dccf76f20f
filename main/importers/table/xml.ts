import { SaxesParser } from 'saxes';
import { InputError } from '../../../core/errors.ts';
import { describeBytes, IMPORT_LIMITS } from '../limits.ts';
import type { ZipEntry } from './archive.ts';

const { nesting, lineBytes } = IMPORT_LIMITS;

/** Elements are named without their prefix. `close` is given the text inside the element. */
interface XmlListener {
  open?: (name: string, attributes: Record<string, string>) => void;
  close?: (name: string, text: string) => void;
}

const localName = (name: string) => name.slice(name.indexOf(':') + 1);

/** Streams one part of a workbook past `listener`. */
export async function readXml(part: ZipEntry, { open, close }: XmlListener): Promise<void> {
  const parser = new SaxesParser({ position: false, xmlns: false });
  let [depth, text, bytesSinceTag] = [0, '', 0];
  parser.on('error', (error) => {
    throw new InputError(`The workbook is damaged (${part.name}: ${error.message})`);
  });
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > nesting) {
      throw new InputError(`The workbook is nested deeper than the limit of ${nesting} levels.`);
    }
    [text, bytesSinceTag] = ['', 0];
    open?.(localName(name), attributes);
  });
  parser.on('text', (more) => (text += more));
  parser.on('cdata', (more) => (text += more));
  parser.on('closetag', ({ name }) => {
    depth--;
    close?.(localName(name), text);
  });

  const decoder = new TextDecoder();
  for await (const chunk of part.chunks()) {
    if (bytesSinceTag > lineBytes) {
      throw new InputError(`A cell is longer than the limit of ${describeBytes(lineBytes)}.`);
    }
    bytesSinceTag += chunk.length;
    parser.write(decoder.decode(chunk, { stream: true }));
  }
  parser.close();
}
