// node test/bench/import.ts [--scale N]: imports N five-minute years of 20 nodes, beside DuckDB.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { marketData } from '../../main/store/prices.ts';
import { openWorkspace } from '../../main/store/workspace.ts';
import { writeDataMinerFile } from './workload.ts';

const CLI = join(import.meta.dirname, '..', '..', 'main', 'launch', 'breakerbench.js');
const USAGE = `data:text/javascript,process.on('exit',()=>console.error('usage',JSON.stringify(process.resourceUsage())))`;
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function wholeProcess(...args) {
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', USAGE, ...args], {
    encoding: 'utf8',
  });
  const ms = performance.now() - started;
  assert.equal(status, 0, stderr);
  // Each thread reports as it ends, and the last is the whole process.
  const usage = JSON.parse([...stderr.matchAll(/usage (.*)/g)].at(-1)[1]);
  return {
    ms,
    cpuMs: (usage.userCPUTime + usage.systemCPUTime) / 1000,
    mb: usage.maxRSS / 1024,
    stdout,
  };
}

function storedMicros(workspace) {
  const db = openWorkspace(workspace);
  const data = marketData(db);
  let total = 0n;
  for (const info of data.catalog) {
    for (const value of data.read(info, { start: info.first, end: info.last + 1 }).values)
      total += BigInt(value);
  }
  db.close();
  return total;
}

const { values } = parseArgs({
  options: { scale: { type: 'string', default: '1' }, runs: { type: 'string', default: '5' } },
  strict: false,
});
const folder = mkdtempSync(join(tmpdir(), 'breakerbench-bench-'));
const [csv, workspace, peerFile] = ['prices.csv', 'workspace.db', 'peer.duckdb'].map((name) =>
  join(folder, name),
);
try {
  const { rows, totalMicros } = writeDataMinerFile(csv, { days: 365 * Number(values.scale) });
  wholeProcess(CLI, '--version');
  const [ours, peer] = [[], []];
  for (let run = 0; run < Number(values.runs); run++) {
    for (const file of [workspace, peerFile]) rmSync(file, { force: true });
    ours.push(wholeProcess(CLI, 'import', csv, '--db', workspace, '--json'));
    peer.push(wholeProcess(join(import.meta.dirname, 'import-peer.ts'), csv, peerFile));
  }
  assert.equal(JSON.parse(ours[0].stdout).imports[0].added, rows);
  assert.equal(Number(peer[0].stdout), rows);
  assert.equal(storedMicros(workspace), totalMicros);

  const mb = (file) => (statSync(file).size / 2 ** 20).toFixed(0);
  const ms = (runs, key = 'ms') => median(runs.map((run) => run[key]));
  const line = (runs, file) =>
    `${ms(runs).toFixed(0)} ms (${ms(runs, 'cpuMs').toFixed(0)} ms of CPU), ` +
    `${Math.max(...runs.map((run) => run.mb)).toFixed(0)} MB of memory, ${mb(file)} MB on disk`;
  console.log(
    `${rows.toLocaleString('en-US')} rows, ${mb(csv)} MB. Median of ${values.runs}; the stored prices sum exactly.`,
  );
  console.log(`Breakerbench, whole process  ${line(ours, workspace)}`);
  console.log(`DuckDB, whole process        ${line(peer, peerFile)}`);
  console.log(
    `Ratio                        ${(ms(ours) / ms(peer)).toFixed(2)} (target: 1.00 or less, under 500 MB)`,
  );
} finally {
  rmSync(folder, { recursive: true, force: true });
}
