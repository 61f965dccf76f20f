// A week of five-minute clearing for 200 synthetic units, beside bare HiGHS on the same programs.
import loadHighs from 'highs';
import { clearedMarket } from '../../core/fleet/cleared-market.ts';
import { BALANCE_ROW } from '../../core/fleet/program.ts';
import { memoryData } from '../../core/prices/memory-data.ts';
import { parseStudy } from '../../core/study/parse.ts';
import { HIGHS_OPTIONS, loadSolver, modelData } from '../../main/fleet/highs.ts';
import { series } from '../support/market.ts';

const [UNITS, INTERVALS, REPEATS] = [200, 7 * 288, 3];
const period = { from: '2023-01-09', to: '2023-01-15' };

/** Evenly spread between 0 and 1, and the same in every run. */
const spread = (i, salt) => (i * Math.sqrt(salt)) % 1;

const units = Array.from({ length: UNITS }, (_, i) => {
  const ecoMax = 100 + Math.round(600 * spread(i, 2));
  const [price, rate] = [15 + 400 * spread(i, 3) ** 3, ecoMax * (0.005 + 0.02 * spread(i, 5))];
  const trip = { from: `2023-01-12T0${i / 20}:35`, to: '2023-01-14T00:00', status: 'unavailable' };
  return {
    id: `Unit ${i}`,
    area: i % 3 === 0 ? 'subzone' : 'rto',
    ecoMin: ecoMax / 4,
    ecoMax,
    offer: Array.from({ length: 10 }, (_, k) => ({
      upToMw: (ecoMax * (k + 1)) / 10,
      price: price * (1 + k / 20),
    })),
    ramp: [
      { upToMw: ecoMax * 0.8, rate },
      { upToMw: ecoMax, rate: rate / 2 },
    ],
    updates: i % 20 === 0 ? [trip] : [],
  };
});

// Load differs in every interval, so none is skipped as a repeat, and it runs into shortage midweek.
const capacityMw = units.reduce((total, { ecoMax }) => total + ecoMax, 0);
const loadMw = Array.from({ length: INTERVALS }, (_, i) => {
  const [daily, storm] = [Math.sin((2 * Math.PI * i) / 288), Math.sin((Math.PI * i) / INTERVALS)];
  return capacityMw * (0.6 + 0.06 * daily + 0.28 * storm + 0.004 * spread(i, 7));
});
const shape = {
  kind: 'mw',
  node: 'load',
  name: 'load',
  market: 'rt',
  total: series(period.from, loadMw, 5, 1e3),
};

const input = {
  period,
  fleet: {
    units,
    loadMw: { series: 'load' },
    subzone: { loadMw: { series: 'load', scale: 0.4 }, importLimitMw: 6000 },
    requirements: [
      { service: 'synchronized', mw: 1700 },
      { service: 'primary', mw: 2500 },
      { service: 'thirty-minute', mw: 3500 },
      { area: 'subzone', service: 'synchronized', mw: 1000 },
      { area: 'subzone', service: 'primary', mw: 1500 },
    ],
  },
};

/** From the study as typed to its DA and RT price series. New stored data defeats the cache. */
const ours = (solver) => clearedMarket(parseStudy(input), memoryData([shape]), { solver });

/** Notes each program, and the bounds that change before each solve, ready for the peer to replay. */
function recording(solver, programs) {
  return {
    open(program) {
      const [model, solves, known] = [solver.open(program), [], new Map()];
      let changes = [];
      programs.push({ data: modelData(program), solves });
      const note = (...change) => {
        const [key, value] = [change.slice(0, 2).join(), change.join()];
        if (known.get(key) !== value) changes.push(change);
        known.set(key, value);
      };
      return {
        boundRow(row, lower, upper) {
          note('changeRowBounds', row, lower, upper);
          model.boundRow(row, lower, upper);
        },
        boundColumn(column, upper) {
          note('changeColBounds', column, 0, upper);
          model.boundColumn(column, upper);
        },
        solve() {
          solves.push(changes);
          changes = [];
          return model.solve();
        },
        marginalCosts: (directions) => model.marginalCosts(directions),
        close: () => model.close(),
      };
    },
  };
}

/** Warm-started, on arrays built beforehand. It takes the duals as they come, unique or not. */
function bare(highs, programs) {
  for (const { data, solves } of programs) {
    highs.withModel(data, (model) => {
      model.options.set(HIGHS_OPTIONS);
      for (const changes of solves) {
        for (const [method, ...bounds] of changes) model[method](...bounds);
        model.run();
        model.getSolution();
      }
    });
  }
}

/** Stricter: one solve for each interval, given at no cost the reserve limits that we had to find. */
function lastSolves(programs) {
  return programs.map(({ data, solves }) => {
    const merged = [];
    for (const changes of solves) {
      const isNewInterval = changes.some(
        ([method, row]) => method === 'changeRowBounds' && row === BALANCE_ROW,
      );
      if (isNewInterval) merged.push([]);
      merged.at(-1).push(...changes);
    }
    return { data, solves: merged };
  });
}

function cpuMs(work) {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

const [solver, highs, programs] = [await loadSolver(), await loadHighs(), []];
const { runs } = ours(recording(solver, programs)).clearing;
bare(highs, programs);
const fewest = lastSolves(programs);
const timings = Array.from({ length: REPEATS }, () => [
  cpuMs(() => ours(solver)),
  cpuMs(() => bare(highs, programs)),
  cpuMs(() => bare(highs, fewest)),
]);
const [ourMs, bareMs, fewestMs] = [0, 1, 2].map((i) =>
  Math.min(...timings.map((times) => times[i])),
);
const solves = programs.reduce((total, program) => total + program.solves.length, 0);
const short = runs.rt.intervals.filter(({ prices }) => prices.subzone.synchronized >= 850e6).length;

console.log(
  `${UNITS} units, ${runs.rt.intervals.length} RT intervals (${short} at a penalty price) and ` +
    `${runs.da.intervals.length} DA hours: ${solves} solves of ${programs.length} programs`,
);
console.table(
  [
    ['Breakerbench', ourMs],
    ['Bare HiGHS, the same solves (target: at most 2)', bareMs],
    ['Bare HiGHS, one solve an interval', fewestMs],
  ].map(([name, ms]) => ({
    name,
    'CPU ms': Math.round(ms),
    'ours / this': Number((ourMs / ms).toFixed(2)),
  })),
);
