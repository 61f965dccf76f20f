import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdirSync, truncateSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { CLI, newDesk } from '../../support/cli.ts';
import { lines, workbook, zip } from './files.ts';

const MB = 2 ** 20;
const PEAK = `data:text/javascript,process.on('exit',()=>console.log(process.resourceUsage().maxRSS))`;
const header = 'datetime_beginning_utc,pnode_id,total_lmp_rt';

/** A zip whose directory claims that the entry `name` has `bytes` bytes. */
function claiming(bytes, archive, name) {
  const forged = Buffer.from(archive);
  forged.writeUInt32LE(bytes, forged.lastIndexOf(name) - 22);
  return forged;
}
const sheet = (xml) => workbook({ A: [] }, { 'xl/worksheets/sheet0.xml': xml });
const nested = (depth, content) => (depth === 0 ? content : gzipSync(nested(depth - 1, content)));

const FILES = {
  'over the limit of 20 GB': (desk) => {
    // Sparse, so it takes no room.
    truncateSync(desk.write('file', header), 21 * 2 ** 30);
  },
  'Row 2 is longer than the limit of 1 MB': () => lines(header, 'x'.repeat(30 * MB)),
  'Row 2 opens a quote': () => `${header}\n"${'x\n'.repeat(5 * MB)}`,
  'over the limit of 20,000 columns': () => lines(header, ',;\t|'.repeat(30_000)),
  'unzips to more than the limit of 250 times its size': () =>
    Buffer.concat(Array(20).fill(gzipSync(Buffer.alloc(16 * MB, '\n')))),
  'unzips to more than the limit of 250 times': () =>
    claiming(4000 * MB, zip({ 'a.csv': header }), 'a.csv'),
  'unzips to more than the limit of 50 GB': () => {
    const names = Array.from({ length: 14 }, (_, i) => `${10 + i}.csv`);
    const archive = zip(Object.fromEntries(names.map((name) => [name, header])));
    return names.reduce((forged, name) => claiming(4000 * MB, forged, name), archive);
  },
  "The workbook's text is over the limit of 128 MB": () => {
    // The picture keeps the file within the limit on the ratio.
    const parts = { 'xl/sharedStrings.xml': '<sst/>', 'xl/media/a.png': randomBytes(MB) };
    return claiming(129 * MB, workbook({ A: [] }, parts), 'xl/sharedStrings.xml');
  },
  'too many bytes': () => claiming(10, zip({ 'a.csv': header.repeat(1000) }), 'a.csv'),
  'Archives are nested deeper than the limit of 3 levels': () => nested(4, header),
  'more than the limit of 10,000 files': () =>
    zip(Object.fromEntries(Array.from({ length: 10_001 }, (_, i) => [`${i}.csv`, ''])), {
      level: 0,
    }),
  'The JSON is nested deeper than the limit of 32 levels': () => '['.repeat(MB),
  'A JSON item is longer than the limit of 1 MB': () =>
    `{"items":[{"a":"${'x'.repeat(30 * MB)}"}]}`,
  'The workbook is nested deeper than the limit of 32 levels': () => sheet('<a>'.repeat(1000)),
  'A cell is longer than the limit of 1 MB': () =>
    sheet(`<row><c><v>${'1'.repeat(5 * MB)}</v></c></row>`),
  "beyond Excel's last row": () => sheet('<row r="4000000000"/>'),
  'wider than a row can be': () => sheet('<row><c r="ZZZZZZ1"><v>1</v></c></row>'),
  'more than the limit of 100,000 series': () =>
    lines(
      header,
      Array.from({ length: 100_001 }, (_, i) => `2023-01-20 05:00,${i},1`),
    ),
  'deeper than the limit of 16 folders': (desk) =>
    void mkdirSync(desk.path(`file${'/a'.repeat(17)}`), { recursive: true }),
};

test.for(Object.keys(FILES))('refused in little memory: %s', (message) => {
  const desk = newDesk();
  const content = FILES[message](desk);
  if (content) desk.write('file', content);
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [
      '--max-old-space-size=256',
      '--import',
      PEAK,
      CLI,
      'import',
      desk.path('file'),
      '--db',
      desk.db,
    ],
    { encoding: 'utf8' },
  );
  expect(stderr).toContain(message);
  expect(stderr).not.toContain('    at ');
  expect(status).toBe(2);
  expect(Number(stdout) / 1024).toBeLessThan(500);
});
