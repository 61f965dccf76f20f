import type { Proposal } from '../breakers/proposals.ts';
import { type Activation, type Replay, replayProposal } from '../breakers/replay.ts';
import { triggerName } from '../breakers/rule.ts';
import type { Gauge } from '../breakers/watch.ts';
import type { Fraction } from '../money/fraction.ts';
import type { Feed } from '../prices/price-book.ts';
import { indexAt, indexRange, type Series, startOf } from '../prices/series.ts';
import { type Points, thin } from '../prices/thin.ts';
import type { Run } from '../study/settle.ts';
import type { Instant, Span } from '../time/instant.ts';

/** A trigger's rolling measure, to be drawn against its level. */
export interface GaugeLine {
  trigger: string;
  series: string;
  unit: string;
  level: number;
  /** Each reading is at the end of its interval, which is when it is tested. */
  points: Points;
}

const toFloat = ({ num, den }: Fraction) => Number(num) / Number(den);

/** A replay keeps only what touches the period, but an earlier release also restarts a count. */
function warmUpActivations(proposal: Proposal, run: Run): readonly Activation[] {
  const { replay, period } = run.calendar;
  const warmUp = { start: replay.start, end: period.start + 1 };
  const calendar = { ...run.calendar, replay: warmUp, period: warmUp };
  return replayProposal(proposal, { ...run, calendar }).activations;
}

/** The readings that stand during `view`. `releases` are in order. */
function readings({ feed: { series }, meter }: Gauge, releases: Instant[], view: Span): Series {
  const from = Math.max(0, indexAt(series, view.start) - 1);
  const [, to] = indexRange(series, view);
  const values = new Float64Array(Math.max(0, to - from));
  const restarts = releases.map((at) => indexRange(series, { start: at, end: at })[0]);
  let [since, next] = [0, 0];
  for (let i = from; i < to; i++) {
    while (next < restarts.length && restarts[next]! <= i + 1) since = restarts[next++]!;
    values[i - from] = meter.reading(i, since);
  }
  return { start: startOf(series, from + 1), minutes: series.minutes, values };
}

/** The triggers that decide `feed`: those of its market and area, and any other that tripped it. */
export function gaugeLines(
  run: Run,
  { proposal, replay }: { proposal: Proposal; replay: Replay },
  feed: Feed,
  { view, buckets }: { view: Span; buckets: number },
): GaugeLine[] {
  const everOn = [...warmUpActivations(proposal, run), ...replay.activations];
  const decides = (gauge: Gauge) =>
    gauge.feed.inPeriod &&
    (gauge.feed.market === feed.market ||
      replay.activations.some((on) => on.market === feed.market && on.cause?.gauge === gauge));

  return replay.breakers
    .filter(({ area }) => area === 'rto' || run.monitor.subzoneNodes.has(feed.node))
    .flatMap(({ area, watches }) => {
      const releases = everOn
        .filter((on) => on.area === area && watches.some(({ market }) => market === on.market))
        .map(({ end }) => end)
        .filter(Number.isFinite)
        .sort((a, b) => a - b);
      return watches
        .flatMap(({ gauges }) => gauges.filter(decides))
        .map((gauge) => {
          const { num, den } = gauge.meter.value(1);
          const readingsPerUnit = toFloat({ num: den, den: num });
          return {
            trigger: triggerName(gauge.trigger),
            series: gauge.feed.label,
            unit: gauge.meter.unit,
            level: toFloat(gauge.meter.threshold),
            points: thin(readings(gauge, releases, view), view, buckets, readingsPerUnit),
          };
        });
    });
}
