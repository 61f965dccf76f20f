import { strToU8, zipSync } from 'fflate';
import { onTestFinished } from 'vitest';
import { MINUTE_MS } from '../../../core/time/instant.ts';
import { execute } from '../../../main/api/command.ts';
import { importPaths } from '../../../main/api/commands/imports.ts';
import { Session } from '../../../main/jobs/context.ts';
import { listSeries } from '../../../main/store/catalog.ts';
import { marketData } from '../../../main/store/prices.ts';
import { dataMinerHeader, dataMinerStamp } from '../../bench/workload.ts';
import { eastern } from '../../support/market.ts';
import { scratchFolder } from '../../support/scratch.ts';

export const lines = (...rows) => `${rows.flat().join('\n')}\n`;

/** Synthetic rows in Data Miner's layout, one for each price. A null price leaves its row out. */
export function dataMinerRows(
  prices,
  {
    from = '2023-01-20T05:00Z',
    minutes = 60,
    id = 1,
    name = 'PJM-RTO',
    version = 1,
    current = 'True',
  } = {},
) {
  return prices.flatMap((price, i) => {
    const at = Date.parse(from) + i * minutes * MINUTE_MS;
    const stamps = `${dataMinerStamp(at)},${dataMinerStamp(eastern.wallMs(at))}`;
    return price === null
      ? []
      : `${stamps},${id},${name},,,ZONE,,${price},${price},0,0,${current},${version}`;
  });
}

export const dataMinerFile = (market, ...rows) => lines(dataMinerHeader(market), ...rows);

const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/** A cell is text, a number, `{ date: serial }`, `{ clock: fraction }` or `{ xml }`. */
function cellXml(cell) {
  if (cell === '') return '<c/>';
  if (typeof cell === 'string') return `<c t="inlineStr"><is><t>${escaped(cell)}</t></is></c>`;
  if (typeof cell === 'number') return `<c><v>${cell}</v></c>`;
  return cell.xml ?? `<c s="${'date' in cell ? 1 : 2}"><v>${cell.date ?? cell.clock}</v></c>`;
}

/** The smallest .xlsx that holds these sheets. `parts` adds to or replaces its files. */
export function workbook(sheets, parts = {}) {
  const names = Object.keys(sheets);
  const rowsXml = (rows) =>
    rows.map((cells) => `<row>${cells.map(cellXml).join('')}</row>`).join('');
  const files = {
    'xl/workbook.xml': `<workbook><sheets>${names.map((name, i) => `<sheet name="${name}" r:id="r${i}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, i) => `<Relationship Id="r${i}" Target="worksheets/sheet${i}.xml"/>`).join('')}</Relationships>`,
    'xl/styles.xml':
      '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="46"/></cellXfs></styleSheet>',
    ...Object.fromEntries(
      names.map((name, i) => [
        `xl/worksheets/sheet${i}.xml`,
        `<worksheet><sheetData>${rowsXml(sheets[name])}</sheetData></worksheet>`,
      ]),
    ),
    ...parts,
  };
  return zip(files);
}

export function zip(files, options = {}) {
  const entries = Object.entries(files).map(([name, content]) => [
    name,
    typeof content === 'string' ? strToU8(content) : content,
  ]);
  return zipSync(Object.fromEntries(entries), options);
}

/** A new workspace that imports in this process, which is far quicker than through the command line. */
export function newImporter() {
  const scratch = scratchFolder();
  const session = new Session({ workspaceFile: scratch.path('workspace.db') });
  onTestFinished(() => session.close());
  const context = session.context();
  const run = (paths, options = {}) => execute(importPaths, { paths, options }, context);
  return {
    ...scratch,
    context,
    run,
    /** Imports one file's content, and gives its summary. */
    add: async (content, options = {}, name = 'file.csv') =>
      (await run([scratch.write(name, content)], options)).imports[0],
    series: () => listSeries(context.db),
    /** A series' values from its first to its last, in dollars or MW. A gap is null. */
    values(match = {}, part = 'total') {
      const data = marketData(context.db);
      const info = data.catalog.find((each) =>
        Object.entries(match).every(([key, value]) => each[key] === value),
      );
      const { values } = data.read(info, { start: info.first, end: info.last + 1 }, part);
      return [...values].map((value) =>
        Number.isNaN(value) ? null : value / (info.kind === 'mw' ? 1e3 : 1e6),
      );
    },
  };
}
