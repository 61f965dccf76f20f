import { PJM_DESIGN_NOTE } from '../breakers/describe.ts';
import { gaugesOf } from '../breakers/replay.ts';
import { describeInterval, RTO_PNODE } from '../prices/market-data.ts';
import { type Feed, totalMs } from '../prices/price-book.ts';
import { gapsIn, tally } from '../prices/series.ts';
import { SUBSTITUTION_RULES } from '../prices/suspension.ts';
import type { Outcome, Run } from '../study/settle.ts';
import { listOf, plural } from '../text.ts';
import { contains, HOUR_MS, intersect, MINUTE_MS, overlaps, type Span } from '../time/instant.ts';
import { feedsOf } from './facts.ts';

const MOST_NAMED = 5;

/** "a, b, c, d, e and 7 more". */
export function someOf(names: readonly string[]): string {
  const rest = names.length - MOST_NAMED;
  return listOf(rest > 1 ? [...names.slice(0, MOST_NAMED), `${rest} more`] : names);
}

export function durationOf(spans: readonly Span[]): string {
  const minutes = totalMs(spans) / MINUTE_MS;
  const hours = Math.floor(minutes / 60);
  const parts = [
    hours > 0 && plural(hours, 'hour'),
    minutes % 60 > 0 && plural(minutes % 60, 'minute'),
  ];
  return parts.filter((part) => part !== false).join(' ');
}

function absentFromWindows(run: Run): string[] {
  const { period, zone } = run.calendar;
  const longestWindow = new Map<Feed, number>();
  for (const { replay } of run.outcomes) {
    for (const { feed, meter } of replay?.evaluable ? gaugesOf(replay) : []) {
      longestWindow.set(feed, Math.max(longestWindow.get(feed) ?? 0, meter.windowHours));
    }
  }
  return [...longestWindow].flatMap(([feed, hours]) => {
    if (tally(feed.series, period).count === 0)
      return [`${feed.label} is absent from the period, so it cannot trip a breaker.`];
    const before = gapsIn(feed.series, {
      start: period.start - hours * HOUR_MS,
      end: period.start,
    });
    const parts = [
      before.length > 0 && `${durationOf(before)} of the ${hours}-hour window before the period`,
      feed.gaps.length > 0 &&
        `${durationOf(feed.gaps)} of the period (first at ${zone.describe(feed.gaps[0]!.start)})`,
    ].filter((part) => part !== false);
    if (parts.length === 0) return [];
    return [
      `${feed.label} is absent for ${listOf(parts)}. An absent price adds nothing to a trigger, so a trip can be late or missed.`,
    ];
  });
}

function resolutions(run: Run, feeds: readonly Feed[]): string[] {
  const realTime = feeds.filter((feed) => feed.market === 'rt' && feed.stored);
  const chosen = realTime.filter(({ kind, node, market, series }) =>
    run.book.data.catalog.some(
      (info) =>
        info.node === node &&
        info.kind === kind &&
        info.market === market &&
        info.minutes !== series.minutes,
    ),
  );
  const hourly = realTime.filter((feed) => feed.series.minutes === 60).map((feed) => feed.label);
  return [
    ...chosen.map(
      (feed) =>
        `${feed.label} is stored at several interval lengths; the ${describeInterval(feed.series.minutes)} prices are used, as the finest that cover the period best.`,
    ),
    ...(hourly.length > 0 && run.outcomes.length > 1
      ? [
          `RT prices are hourly for ${someOf(hourly)}. Averaging hides five-minute spikes: a cap's effect is understated, and trip times are good to the hour.`,
        ]
      : []),
  ];
}

function substitutions({ calendar }: Run, feed: Feed): string[] {
  const inPeriod = feed.substitutions.filter((span) => overlaps(span, calendar.period));
  return [...Map.groupBy(inPeriod, ({ rule }) => rule)].map(([rule, all]) => {
    const spans = all.map((span) => intersect(span, calendar.period));
    return `${feed.label} is missing for ${durationOf(spans)}, first at ${calendar.zone.describe(spans[0]!.start)}. The suspension rules substitute ${SUBSTITUTION_RULES[rule]}.`;
  });
}

function reservePricingNotes(run: Run, { proposal, replay, prices }: Outcome): string[] {
  const effect = proposal?.rule.effect;
  if (!replay || effect?.type !== 'reserve-pricing' || replay.activations.length === 0) return [];
  const published = prices();
  const lmps = [...new Set(run.accounts.flatMap(({ feeds }) => feeds))].filter(
    (f) => f.kind === 'lmp',
  );
  return lmps.flatMap((feed) => {
    const spans = published.activationsOn(feed).map((span) => intersect(span, run.calendar.period));
    const srmcp = run.book.reserve('rto', 'synchronized', feed.market);
    const strips = effect.repricing === 'strip' && spans.length > 0;
    return [
      spans.some((span) => tally(feed.energy(), span).count < tally(feed.series, span).count) &&
        `${feed.label} has no energy component while PJM's breaker is on, so its total counts as all energy.`,
      strips &&
        spans.some((span) => srmcp.gaps.some((gap) => overlaps(gap, span))) &&
        `${srmcp.label} is absent for part of the time that the breaker is on. There "strip" has no cut to take, and only the ceiling applies.`,
      strips &&
        srmcp.series.minutes < feed.series.minutes &&
        `${feed.label} has longer intervals than SRMCP, so "strip" uses each interval's mean SRMCP.`,
    ].filter((note) => note !== false);
  });
}

function proposalNotes(run: Run, outcome: Outcome): string[] {
  const { proposal, replay } = outcome;
  if (!proposal || !replay) return [];
  const { monitor, calendar } = run;
  const { rule, preset, invocations, name } = proposal;
  const fallbacks = replay.watched.filter((feed) => feed.inPeriod && feed.node.startsWith('rto/'));
  return [
    rule.watch === 'lmp' &&
      monitor.rto.id !== RTO_PNODE &&
      run.study.prices !== 'synthetic' &&
      `${monitor.rto.name} is a stand-in for the RTO's price (pnode 1), which would trip a breaker at other times.`,
    preset?.family === 'pjm' && PJM_DESIGN_NOTE,
    ...fallbacks.map((feed) => `There is no subzone SRMCP, so ${feed.label} is watched instead.`),
    invocations.some((at) => !contains(calendar.replay, at)) &&
      `${name}: an invocation after the period, or over 30 days before it, has no effect.`,
    ...reservePricingNotes(run, outcome),
  ].filter((note) => note !== false);
}

/** What the reader should know about the prices and the replay. */
export function priceWarnings(run: Run): string[] {
  const feeds = feedsOf(run);
  return [
    ...run.outcomes.flatMap((outcome) => proposalNotes(run, outcome)),
    ...resolutions(run, feeds),
    ...feeds
      .filter(({ stored, node }) => stored && stored.node !== node)
      .map(
        ({ label, node }) =>
          `${label} comes from a file with no pnode id, which may be unverified, as the prices stored for pnode ${node} do not cover the period.`,
      ),
    ...feeds.flatMap((feed) => substitutions(run, feed)),
    ...absentFromWindows(run),
  ];
}
