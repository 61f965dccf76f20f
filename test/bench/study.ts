// node test/bench/study.ts [--scale N]: a five-minute study of N years, beside DuckDB's daily sums.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { DuckDBInstance } from '@duckdb/node-api';
import { parseCents } from '../../core/money/units.ts';
import { valueAt } from '../../core/prices/series.ts';
import { inBlock } from '../../core/time/blocks.ts';
import { intervalStarts } from '../../core/time/instant.ts';
import { createService } from '../../main/api/service.ts';
import { storeGenerated } from '../../main/store/generated.ts';
import { openWorkspace } from '../../main/store/workspace.ts';
import { studyWork, zone } from './study-work.ts';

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

/** DA and RT sit on one row, with the day and the block worked out: the layout that suits SQL best. */
async function loadPeer(file, { span, series, study }, report) {
  const instance = await DuckDBInstance.create(file);
  const db = await instance.connect();
  await db.run(`
    CREATE TABLE raw (node INT, at_ms BIGINT, day INT, is_peak BOOLEAN, da DOUBLE, rt DOUBLE);
    CREATE TABLE spans (id VARCHAR, market VARCHAR, from_ms BIGINT, to_ms BIGINT);
    CREATE TABLE proposals (id VARCHAR, cap DECIMAL(12,6));
    CREATE TABLE positions (id VARCHAR, node INT, on_peak_only BOOLEAN, da_mw DECIMAL(7,3), da_price DECIMAL(10,6),
      rt_mw DECIMAL(7,3), rt_price DECIMAL(10,6), outage_mw DECIMAL(7,3), outage_from BIGINT, outage_to BIGINT);
    CREATE MACRO cents(x) AS sign(x) * ((abs(x * 1000000000)::HUGEINT + 60000000) // 120000000)`);
  const clock = [...intervalStarts(span, 5)].map((at) => [
    at,
    zone.dayOf(at),
    inBlock('5x16', at, zone),
  ]);
  const raw = await db.createAppender('raw');
  let da;
  for (const { node, market, total } of series()) {
    if (market === 'da') da = total;
    for (const [at, day, isPeak] of market === 'rt' ? clock : []) {
      raw.appendInteger(Number(node));
      raw.appendBigInt(BigInt(at));
      raw.appendInteger(day);
      raw.appendBoolean(isPeak);
      for (const prices of [da, total]) raw.appendDouble(valueAt(prices, at));
      raw.endRow();
    }
  }
  raw.closeSync();

  const insert = (table, row) =>
    db.run(`INSERT INTO ${table} VALUES (${row.map(() => '?').join()})`, row.map(String));
  for (const { id, activations } of report.proposals) {
    await insert('proposals', [id, study.proposals.find((spec) => spec.id === id)?.set.cap ?? 0]);
    for (const { market, start, end } of activations)
      await insert('spans', [id, market, Date.parse(start), end ? Date.parse(end) : span.end]);
  }
  for (const { id, node, kind, daMw, rtMw, mw, price, index, block } of study.positions) {
    const outage = rtMw?.except?.[0];
    const terms = {
      load: () => [daMw, 0, (rtMw - daMw).toFixed(3), 0],
      generator: () => [-daMw, 0, (daMw - rtMw.mw).toFixed(3), 0],
      swap: () => (index === 'da' ? [-mw, price, 0, 0] : [0, 0, -mw, price]),
    };
    await insert('positions', [
      id,
      node,
      block === '5x16',
      ...terms[kind](),
      ...(outage ? [daMw, Date.parse(outage.from), Date.parse(outage.to)] : [0, 0, 0]),
    ]);
  }
  const isOn = (market) =>
    `EXISTS (FROM spans s WHERE s.id = o.id AND market = '${market}' AND from_ms <= at_ms AND at_ms < to_ms)`;
  await db.run(`
    CREATE TABLE prices AS SELECT node, at_ms, day, is_peak, (da / 1e6)::DECIMAL(10,6) AS da, (rt / 1e6)::DECIMAL(10,6) AS rt FROM raw;
    CREATE TABLE breaker_states AS SELECT id, cap::DECIMAL(10,6) AS cap, at_ms, ${isOn('da')} AS da_on, ${isOn('rt')} AS rt_on
      FROM proposals o, (SELECT DISTINCT at_ms FROM raw);
    DROP TABLE raw; CHECKPOINT`);
  db.closeSync();
  instance.closeSync();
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
    Object.fromEntries(ours.output.proposals.map(({ id, net }) => [id, String(parseCents(net))])),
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
