// node test/bench/sweep.ts: a 20×20 sweep of a storm, beside one run of the same study.
import assert from 'node:assert/strict';
import { buildReport } from '../../core/report/report.ts';
import { runSweep } from '../../core/scenarios/sweep.ts';
import { parseStudy } from '../../core/study/parse.ts';
import { runStudy } from '../../core/study/run.ts';
import { pricesFor } from '../../main/api/commands/report.ts';
import { Session } from '../../main/jobs/context.ts';
import { benchDesk, median, stormStudy } from './scenario-work.ts';

const TARGET_RUNS = 40;
const axis = (setting, from, to) => ({ proposal: 'joint-2022', setting, from, to, count: 20 });

const desk = benchDesk();
const single = stormStudy(desk);
const swept = { ...single, sweep: { x: axis('dayTrigger', 500, 2400), y: axis('cap', 300, 2200) } };

const { x, y, cells } = desk.timed('sweep', swept).output;
const cell = desk.timed('sweep', swept, '--cell', `${x.values[3]},${y.values[7]}`).output;
assert.equal(desk.timed('run', cell).output.proposals[1].saving, cells[7][3].saving);

/** The mean of `count` timings, after as many to warm up. */
function cpuMs(count, work) {
  const times = Array.from({ length: 2 * count }, () => {
    const started = process.threadCpuUsage();
    work();
    const { user, system } = process.threadCpuUsage(started);
    return (user + system) / 1000;
  }).slice(count);
  return times.reduce((sum, ms) => sum + ms) / count;
}

const wallMs = (...args) => median(Array.from({ length: 5 }, () => desk.timed(...args).ms));
const session = new Session({ workspaceFile: desk.db });
const stored = pricesFor(single, session.context());
const rows = {
  'Whole process': [wallMs('sweep', swept), wallMs('run', single)],
  'CPU in a warm process': [
    cpuMs(5, () => runSweep(parseStudy(swept), stored)),
    cpuMs(50, () => buildReport(runStudy(parseStudy(single), stored))),
  ],
};
session.close();

console.log(
  `${single.name}: 400 cells of trigger by cap. Target: under ${TARGET_RUNS} single runs.`,
);
for (const [name, [sweep, run]] of Object.entries(rows)) {
  console.log(
    `${name}: sweep ${sweep.toFixed(0)} ms, one run ${run.toFixed(1)} ms, ratio ${(sweep / run).toFixed(1)}`,
  );
}
