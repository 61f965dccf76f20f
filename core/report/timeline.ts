import * as z from 'zod';
import { STATUS_QUO } from '../breakers/proposals.ts';
import { InputError } from '../errors.ts';
import { type Market, MARKETS } from '../prices/market-data.ts';
import type { Feed } from '../prices/price-book.ts';
import { filledSeries, indexRange, startOf, valueAt } from '../prices/series.ts';
import type { SubstitutionRule } from '../prices/suspension.ts';
import { type Points, thin, thinSpans } from '../prices/thin.ts';
import { nameField } from '../study/fields.ts';
import type { Outcome, Run } from '../study/settle.ts';
import { intersect, overlaps, type Span } from '../time/instant.ts';
import { closestReading } from './events.ts';
import { feedsOf } from './facts.ts';
import { outcomeId } from './report.ts';
import { type GaugeLine, gaugeLines } from './timeline-gauges.ts';

export const timelineRequestSchema = z.strictObject({
  proposal: nameField.default(STATUS_QUO),
  /** Preferences: where the study has no such series, the nearest that it has is drawn. */
  node: z.string().optional(),
  market: z.enum(MARKETS).optional(),
  /** Default: the whole period. */
  range: z.strictObject({ start: z.int(), end: z.int() }).optional(),
  /** About one for each pixel. */
  buckets: z.int().min(1).max(10_000).default(1000),
});

export type TimelineRequest = z.output<typeof timelineRequestSchema>;

/** One price under one proposal, thinned for drawing. */
export interface Timeline {
  proposal: string;
  /** Every node that the study settles on or watches. */
  nodes: { node: string; name: string; markets: Market[] }[];
  node: string;
  market: Market;
  label: string;
  uncapped: Points;
  /** Absent where the proposal never changes this price. */
  capped?: Points;
  active: Span[];
  missing: Span[];
  substituted: { rule: SubstitutionRule; points: Points }[];
  gauges: GaugeLine[];
}

function drawableFeeds(run: Run): Feed[] {
  const rto = MARKETS.map((market) => run.book.lmp(run.monitor.rto, market));
  return [...new Set([...rto, ...feedsOf(run)])].filter(
    (feed) => feed.kind !== 'mw' && (feed.inPeriod || feed.substitutions.length > 0),
  );
}

/** Unless asked otherwise: the price that the proposal first acts on, or comes closest on. */
function chooseFeed(run: Run, { replay }: Outcome, feeds: Feed[], asked: TimelineRequest) {
  const activations = replay?.activations ?? [];
  const first = activations.find(({ market }) => market === 'rt') ?? activations[0];
  const closest = replay && !first ? closestReading(replay, run.calendar)?.gauge : undefined;
  const telling = run.monitor[first?.area ?? closest?.area ?? 'rto']?.id;
  const node = [asked.node, telling, feeds[0]?.node].find((id) => feeds.some((f) => f.node === id));
  const market = asked.market ?? first?.market ?? closest?.feed.market ?? 'rt';
  const ofNode = feeds.filter((feed) => feed.node === node);
  return ofNode.find((feed) => feed.market === market) ?? ofNode[0];
}

/** The prices that stand in for missing ones, by rule. */
function substituted(run: Run, feed: Feed, view: Span, buckets: number): Timeline['substituted'] {
  const inView = feed.substitutions.filter((span) => overlaps(span, view));
  return [...Map.groupBy(inView, ({ rule }) => rule)].map(([rule, spans]) => {
    // A suspended DA hour keeps no price of its own.
    const { series } =
      rule === 'rt-price' ? run.book.lmp({ id: feed.node, name: feed.name }, 'rt') : feed;
    const marked = filledSeries(view, series.minutes);
    for (const span of spans) {
      const [from, to] = indexRange(marked, span);
      for (let i = from; i < to; i++) marked.values[i] = valueAt(series, startOf(marked, i));
    }
    const { at, values } = thin(marked, view, buckets);
    // A mark belongs on a substituted interval, not on the point that closes it.
    const isMark = (_: unknown, i: number) => !Number.isNaN(valueAt(marked, at[i]!));
    return { rule, points: { at: at.filter(isMark), values: values.filter(isMark) } };
  });
}

/** Null if the period has no price to draw. */
export function timelineOf(run: Run, asked: TimelineRequest): Timeline | null {
  const { period } = run.calendar;
  const { range = period, buckets } = asked;
  const outcome = run.outcomes.find((each) => outcomeId(each) === asked.proposal);
  if (!outcome) throw new InputError(`The study has no proposal "${asked.proposal}".`);
  if (!overlaps(range, period)) throw new InputError('The range lies outside the period.');

  const feeds = drawableFeeds(run);
  const feed = chooseFeed(run, outcome, feeds, asked);
  if (!feed) return null;

  const view = intersect(range, period);
  const { proposal, replay } = outcome;
  const prices = outcome.prices();
  const published = prices.of(feed);
  return {
    proposal: asked.proposal,
    nodes: [...Map.groupBy(feeds, ({ node }) => node)].map(([node, own]) => ({
      node,
      name: own[0]!.name,
      markets: MARKETS.filter((market) => own.some((each) => each.market === market)),
    })),
    node: feed.node,
    market: feed.market,
    label: feed.label,
    uncapped: thin(feed.series, view, buckets),
    capped: published === feed.series ? undefined : thin(published, view, buckets),
    active: thinSpans(prices.activationsOn(feed), view, buckets),
    missing: thinSpans(feed.gaps, view, buckets),
    substituted: substituted(run, feed, view, buckets),
    gauges:
      proposal && replay ? gaugeLines(run, { proposal, replay }, feed, { view, buckets }) : [],
  };
}
