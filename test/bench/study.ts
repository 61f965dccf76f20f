// node test/bench/study.ts [--scale N]: a five-minute study of N years, beside DuckDB's daily sums.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { parseCents } from '../../core/money/units.ts';
import { createService } from '../../main/api/service.ts';
import { storeGenerated } from './store-generated.ts';
import { openWorkspace } from '../../main/store/workspace.ts';
import { loadPeer } from './study-peer-load.ts';
import { studyWork } from './study-work.ts';

const ROOT = join(import.meta.dirname, '..', '..');
const RUNS = 5;
const PEAK_MEMORY = `data:text/javascript,process.on('exit',()=>console.error('peak',process.resourceUsage().maxRSS))`;
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function wholeProcess(args) {
  const runs = Array.from({ length: RUNS }, () => {
    const started = performance.now();
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      ['--import', PEAK_MEMORY, ...args],
      { encoding: 'utf8', maxBuffer: 2 ** 30 },
    );
    assert.equal(status, 0, stderr);
    return { ms: performance.now() - started, mb: /peak (\d+)/.exec(stderr)[1] / 1024, stdout };
  });
  return {
    ms: median(runs.map(({ ms }) => ms)),
    mb: Math.max(...runs.map(({ mb }) => mb)),
    output: JSON.parse(runs[0].stdout),
  };
}

/** Through the service and its worker thread, as the window asks. */
async function timeEdits(workspace, study) {
  const service = createService(workspace, join(ROOT, 'dist', 'renderer'));
  const ask = async () => {
    const started = performance.now();
    const request = new Request('http://localhost/api/commands/study.report', {
      method: 'POST',
      body: JSON.stringify({ study }),
    });
    assert.ok((await (await service.handle(request)).json()).output);
    return performance.now() - started;
  };
  await ask();
  const times = [];
  for (let edit = 1; edit <= 21; edit++) {
    study.positions[0].rtMw = String(100 + edit);
    times.push(await ask());
  }
  await service.close();
  return median(times);
}

const years = Number(
  parseArgs({ options: { scale: { type: 'string', default: '1' } }, strict: false }).values.scale,
);
const folder = mkdtempSync(join(tmpdir(), 'breakerbench-bench-'));
const [workspace, studyFile, peerFile] = ['workspace.db', 'study.json', 'peer.duckdb'].map((name) =>
  join(folder, name),
);
try {
  const work = studyWork(years);
  const db = openWorkspace(workspace);
  for (const series of work.series())
    storeGenerated(db, `${series.name} ${series.market}`, [series]);
  db.close();
  writeFileSync(studyFile, JSON.stringify(work.study));

  const ours = wholeProcess([
    join(ROOT, 'main', 'launch', 'breakerbench.js'),
    'run',
    studyFile,
    '--db',
    workspace,
    '--json',
  ]);
  await loadPeer(peerFile, work, ours.output);
  const peer = wholeProcess([join(import.meta.dirname, 'study-peer.ts'), peerFile]);
  assert.deepEqual(
    peer.output,
    Object.fromEntries(ours.output.proposals.map(({ net }, id) => [id, String(parseCents(net))])),
  );
  const editMs = await timeEdits(workspace, work.study);

  console.log(
    `${years} year(s), 20 nodes, 100 positions, 6 proposals. Median of ${RUNS}; both give the same cents.`,
  );
  console.log(`Breakerbench, whole process  ${ours.ms.toFixed(0)} ms, ${ours.mb.toFixed(0)} MB`);
  console.log(`DuckDB, whole process        ${peer.ms.toFixed(0)} ms, ${peer.mb.toFixed(0)} MB`);
  console.log(
    `Ratio                        ${(ours.ms / peer.ms).toFixed(2)} (target: 0.50 or less)`,
  );
  console.log(
    `One edited position          ${editMs.toFixed(0)} ms, ${(editMs / ours.ms).toFixed(2)} of the full run (target: 0.10 or less)`,
  );
} finally {
  rmSync(folder, { recursive: true, force: true });
}
