import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SYNTHETIC_RTO } from '../../core/prices/synthetic-storm.ts';

const ROOT = join(import.meta.dirname, '..', '..');
const REFERENCE = process.env.BREAKERBENCH_REFERENCE ?? join(ROOT, '..', 'shared');
const ELLIOTT = join(REFERENCE, 'cases', 'elliott');

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The built command line on a workspace that is removed on exit. */
export function benchDesk() {
  const folder = mkdtempSync(join(tmpdir(), 'breakerbench-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  const db = join(folder, 'workspace.db');
  const cli = (...args) => {
    const started = performance.now();
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      [join(ROOT, 'dist', 'main', 'cli.js'), ...args, '--db', db, '--json'],
      { encoding: 'utf8', maxBuffer: 2 ** 30 },
    );
    assert.equal(status, 0, stderr);
    return { ms: performance.now() - started, output: JSON.parse(stdout) };
  };
  const timed = (command, study, ...flags) => {
    writeFileSync(join(folder, 'study.json'), JSON.stringify(study));
    return cli(command, join(folder, 'study.json'), ...flags);
  };
  return { db, cli, timed };
}

/** Five positions and three proposals, at one node. */
export function bookAt(node, outage) {
  return {
    monitor: { rto: node },
    proposals: [
      'joint-2022',
      { id: 'cap-1500', base: 'joint-2022', set: { cap: 1500 } },
      'pjm-2021-8000-12h',
    ],
    positions: [
      { id: 'load', kind: 'load', node, daMw: 1800, rtMw: 2000 },
      {
        id: 'unit',
        kind: 'generator',
        node,
        daMw: 500,
        rtMw: { mw: 500, except: outage ? [{ ...outage, mw: 0 }] : [] },
      },
      { id: 'peaker', kind: 'generator', node, daMw: 200, rtMw: 260 },
      { id: 'flat', kind: 'swap', node, side: 'buy', mw: 100, price: 95.5, index: 'rt' },
      {
        id: 'peak',
        kind: 'swap',
        node,
        side: 'sell',
        mw: 50,
        price: 150,
        index: 'da',
        block: '5x16',
      },
    ],
  };
}

/** Winter Storm Elliott where its files are at hand, else the built-in synthetic storm. */
export function stormStudy(desk) {
  const read = (file) => JSON.parse(readFileSync(join(ELLIOTT, file), 'utf8'));
  if (existsSync(ELLIOTT)) {
    desk.cli('import', ...read('imports.json').map(({ file }) => join(ELLIOTT, file)));
    return read('study.json');
  }
  return {
    name: 'Synthetic winter storm',
    prices: 'synthetic',
    period: { from: '2030-01-15', to: '2030-01-26' },
    ...bookAt(SYNTHETIC_RTO, { from: '2030-01-18T05:00', to: '2030-01-19T18:00' }),
  };
}
