import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { buildReport } from '../../../core/report/report.ts';
import { letters } from '../../../main/excel/cells.ts';
import { studyWorkbook } from '../../../main/excel/study-workbook.ts';
import { scratchFolder } from '../../support/scratch.ts';

const ENTITIES = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", '#10': '\n' };
const unescaped = (xml) => xml.replace(/&(#?\w+);/g, (_, name) => ENTITIES[name]);
const CELL = /<c r="([A-Z]+)(\d+)"([^>]*?)(?:\/>|>(.*?)<\/c>)/gs;

const sheetParts = (parts) =>
  [...strFromU8(parts['xl/workbook.xml']).matchAll(/<sheet name="([^"]*)"/g)].map(
    ([, name], i) => ({
      name: unescaped(name),
      part: `xl/worksheets/sheet${i + 1}.xml`,
    }),
  );

/** An .xlsx file read straight from its XML, with none of the product's code. */
export function openSpreadsheet(bytes) {
  const parts = unzipSync(bytes);
  const xml = (part) => strFromU8(parts[part]);
  const texts = [...xml('xl/sharedStrings.xml').matchAll(/<si>(.*?)<\/si>/gs)].map(([, item]) =>
    unescaped(item.replace(/<[^>]*>/g, '')),
  );
  const sheets = new Map(
    sheetParts(parts).map(({ name, part }) => {
      const cells = new Map();
      for (const [, column, row, attributes, inside = ''] of xml(part).matchAll(CELL)) {
        const raw = /<v>(.*?)<\/v>/s.exec(inside)?.[1];
        if (raw === undefined) continue;
        const type = / t="(\w+)"/.exec(attributes)?.[1] ?? 'n';
        const value = type === 's' ? texts[raw] : type === 'n' ? Number(raw) : unescaped(raw);
        const formula = /<f[^>]*>(.*?)<\/f>/s.exec(inside)?.[1];
        const style = Number(/ s="(\d+)"/.exec(attributes)?.[1]);
        cells.set(column + row, {
          value,
          formula: formula && unescaped(formula),
          row: +row,
          style,
        });
      }
      return [name, cells];
    }),
  );

  /** A table's rows, each an object of its cells (with their addresses) by heading. */
  function table(name, headerRow = 4) {
    const cells = sheets.get(name);
    const headings = [];
    for (let cell; (cell = cells.get(letters(headings.length) + headerRow));)
      headings.push(cell.value);
    const rows = [];
    for (let row = headerRow + 1; cells.has(`A${row}`); row++) {
      const at = (i) => ({ address: letters(i) + row, ...cells.get(letters(i) + row) });
      rows.push(Object.fromEntries(headings.map((heading, i) => [heading, at(i)])));
    }
    return rows;
  }

  return {
    parts,
    xml,
    sheets,
    table,
    text: (name) => [...sheets.get(name).values()].map(({ value }) => value).join('\n'),
    /** The address of a cell, by its heading and its row's first cell. */
    find: (name, first, heading) =>
      table(name).find((row) => Object.values(row)[0].value === first)[heading].address,
    /** The summary's comparison, in the report's form. */
    comparison: () =>
      table('Summary', 6)
        .filter((row) => row.Status.value)
        .map((row) => ({
          name: row.Proposal.value,
          net: row['Net cost'].value?.toFixed(2),
          saving:
            row['Net cost'].value === undefined ? undefined : (row.Saving.value ?? 0).toFixed(2),
        })),
  };
}

export const comparisonOf = (report) =>
  report.proposals.map(({ name, net, saving }) => ({ name, net, saving }));

export const workbookOf = (run, options = {}) => studyWorkbook(run, buildReport(run), options);

/** The workbook with no cached result, and with `[sheet, address, number]` edits typed in. */
export function stripped(bytes, edits: [string, string, number][] = []) {
  const parts = unzipSync(bytes);
  for (const { name, part } of sheetParts(parts)) {
    let xml = strFromU8(parts[part]).replace(/<\/f><v>.*?<\/v>/gs, '</f>');
    for (const [, address, value] of edits.filter(([sheet]) => sheet === name)) {
      const typed = new RegExp(`(<c r="${address}"[^>]*><v>)[^<]*`);
      if (!typed.test(xml)) throw new Error(`${name}!${address} is not a typed value.`);
      xml = xml.replace(typed, (_, start) => start + value);
    }
    parts[part] = strToU8(xml);
  }
  return zipSync(parts, { level: 1 });
}

function findLibreOffice(context) {
  const found = [
    ...(process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, 'soffice')),
    '/Applications/LibreOffice.app/Contents/MacOS/soffice',
    'C:\\Program Files\\LibreOffice\\program\\soffice.com',
  ].find((path) => existsSync(path));
  const notice = 'LibreOffice was not found: install it to recalculate workbooks';
  if (!found && process.env.CI) throw new Error(notice);
  context.skip(!found, notice);
  return found;
}

/** Has LibreOffice open each workbook and save it as `format`, in one launch. */
export function converted(context, workbooks, format = 'xlsx') {
  const program = findLibreOffice(context);
  const scratch = scratchFolder();
  const files = workbooks.map((bytes, i) => scratch.write(`${i}.xlsx`, bytes));
  const profile = `-env:UserInstallation=${pathToFileURL(scratch.path('profile')).href}`;
  const options = [profile, '--headless', '--convert-to', format, '--outdir', scratch.path('out')];
  const { status, stderr } = spawnSync(program, [...options, ...files], { encoding: 'utf8' });
  if (status !== 0) throw new Error(`LibreOffice exited with ${status}: ${stderr}`);
  return files.map((_, i) => readFileSync(join(scratch.path('out'), `${i}.${format}`)));
}

export const recalculated = (context, workbooks) =>
  converted(context, workbooks).map(openSpreadsheet);

/** The formulas of `exported` whose cached result is not what a recalculation gives. */
export function disagreements(exported, fresh) {
  const found = [];
  for (const [name, cells] of exported.sheets) {
    for (const [address, { value, formula }] of cells) {
      const result = fresh.sheets.get(name).get(address)?.value;
      if (formula && result !== value && !(Math.abs(result - value) < 1e-5)) {
        found.push(`${name}!${address} =${formula}: ${value}, recalculated ${result}`);
      }
    }
  }
  return found.slice(0, 10);
}
