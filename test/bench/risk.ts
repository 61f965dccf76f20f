// node test/bench/risk.ts [--paths N]: two-week paths, beside running each of them as a study.
import assert from 'node:assert/strict';
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { benchDesk, bookAt, median } from './scenario-work.ts';

const { paths } = parseArgs({
  options: { paths: { type: 'string', default: '10000' } },
  strict: false,
}).values;
const desk = benchDesk();
const seconds = (ms) => `${(ms / 1000).toFixed(1)} s`;

console.log(
  `${paths} two-week paths on a flat synthetic base: 5 positions, 3 proposals and the status quo.`,
);
console.log('Whole process. Target: about 10 s for 10,000 paths.');
for (const minutes of [5, 60]) {
  const study = {
    period: { from: '2025-01-13', to: '2025-01-26' },
    ...bookAt('PJM-RTO'),
    cash: { liquidity: 100_000_000 },
    scenarios: [{ name: 'Calm', base: { flat: 35.1, minutes } }],
    scenario: 'Calm',
    risk: { paths },
  };
  const threads = String(availableParallelism());
  const [one, all] = ['1', threads].map((count) => desk.timed('risk', study, '--threads', count));
  assert.deepEqual(all.output, one.output);

  const [worst] = all.output.paths;
  const path = desk.timed('risk', study, '--path', String(worst.path)).output;
  const alone = Array.from({ length: 3 }, () => desk.timed('run', path));
  assert.deepEqual(
    alone[0].output.proposals.map(({ net }) => net),
    worst.nets,
  );
  const runMs = median(alone.map(({ ms }) => ms));
  console.log(
    `${minutes}-minute prices: ${seconds(all.ms)} on ${threads} threads, ${seconds(one.ms)} on one; ` +
      `one path run alone ${runMs.toFixed(0)} ms, ratio ${(all.ms / runMs).toFixed(1)}`,
  );
}
