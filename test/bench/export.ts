// Exports a year of 100 positions through the command line, and prints its peak memory.
// The peer is the workbook library alone, writing as many cells as plain numbers.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { table } from '../../main/cli/table.ts';
import { storeGenerated } from './store-generated.ts';
import { openWorkspace } from '../../main/store/workspace.ts';
import { studyWork } from './study-work.ts';

const ROOT = join(import.meta.dirname, '..', '..');
const LIMIT_MB = 1000;
const REPORT_USAGE = `process.on('exit', () => console.error(JSON.stringify(process.resourceUsage())))`;
const PEER = `
  const { Workbook, Format } = await import('wasm-xlsxwriter');
  const book = new Workbook();
  const [sheet, format] = [book.addWorksheet(), new Format().setNumFormat('#,##0.00')];
  for (let i = 0; i < Number(process.argv[1]); i++) {
    sheet.writeNumberWithFormat(Math.floor(i / 50), i % 50, i * 1.25, format).free();
  }
  book.saveToBufferSync();`;

function measure(...args) {
  const started = performance.now();
  const { status, stderr } = spawnSync(
    process.execPath,
    ['--import', `data:text/javascript,${REPORT_USAGE}`, ...args],
    {
      cwd: ROOT,
      encoding: 'utf8',
      stdio: ['ignore', 'ignore', 'pipe'],
    },
  );
  if (status !== 0) throw new Error(stderr);
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(stderr.trim().split('\n').at(-1));
  return [
    (performance.now() - started) / 1e3,
    (userCPUTime + systemCPUTime) / 1e6,
    (maxRSS * 1024) / 1e6,
  ];
}

function countIn(bytes, ...tags) {
  const sheets = Object.values(
    unzipSync(bytes, { filter: ({ name }) => name.includes('worksheets/sheet') }),
  );
  return tags.map((tag) => sheets.reduce((n, xml) => n + strFromU8(xml).split(tag).length - 1, 0));
}

const folder = mkdtempSync(join(tmpdir(), 'breakerbench-bench-'));
try {
  const [workspace, studyFile, out] = ['workspace.db', 'study.json', 'out.xlsx'].map((name) =>
    join(folder, name),
  );
  const { series, study } = studyWork(1);
  const db = openWorkspace(workspace);
  storeGenerated(db, 'Synthetic prices', [...series()]);
  db.close();
  writeFileSync(studyFile, JSON.stringify(study));

  const ours = measure('main/cli/main.ts', 'run', studyFile, '--db', workspace, '--xlsx', out);
  const bytes = readFileSync(out);
  const [cells, formulas] = countIn(bytes, '<c r=', '<f>');
  const peer = measure('--input-type=module', '--eval', PEER, String(cells));
  const row = (name, figures) => [name, ...figures.map((figure) => figure.toFixed(2))];
  console.log(
    `A year of five-minute prices, ${study.positions.length} positions, ${study.proposals.length} proposals:`,
  );
  console.log(
    `${cells} cells, ${formulas} of them formulas, in ${(bytes.length / 1e6).toFixed(1)} MB\n`,
  );
  console.log(
    table(
      ['', 'Wall s', 'CPU s', 'Peak MB'],
      [
        row('run --xlsx', ours),
        row('wasm-xlsxwriter, plain numbers', peer),
        row(
          'Ratio',
          ours.map((figure, i) => figure / peer[i]),
        ),
      ],
    ),
  );
  if (ours[2] > LIMIT_MB) process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
