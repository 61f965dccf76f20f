import { PRESETS } from '../breakers/presets.ts';
import { type Proposal, resolveProposals } from '../breakers/proposals.ts';
import { closestApproach, gaugesOf, type Replay, replayProposal } from '../breakers/replay.ts';
import type { Marketplace } from '../breakers/watch.ts';
import { InputError } from '../errors.ts';
import { type MarketData, RTO_PNODE, type SeriesInfo } from '../prices/market-data.ts';
import { findNode, type PriceNode } from '../prices/nodes.ts';
import { PriceBook } from '../prices/price-book.ts';
import { indexRange, startOf } from '../prices/series.ts';
import { activationRow, closestRow, readingWords } from '../report/events.ts';
import { SYNTHETIC_LABEL } from '../report/report.ts';
import type { Study } from '../study/schema.ts';
import { type Calendar, makeCalendar } from '../time/calendar.ts';
import { type Day, formatDay } from '../time/day.ts';
import {
  contains,
  DAY_MS,
  formatUtc,
  HOUR_MS,
  intersect,
  overlaps,
  type Span,
  union,
} from '../time/instant.ts';
import { Zone } from '../time/zone.ts';
import type { EventsResult, FoundEvent } from './results.ts';

export const NEAR_PERCENT = 50;

export interface Scan {
  /** By default, every stored node. */
  nodes?: readonly string[];
  /** The share of a trigger from which a reading is a near miss. */
  nearPercent?: number;
  onProgress?: (share: number) => void;
}

/** Runs of days, cut where another interval length starts or ends, as a run reads only one. */
function stretchesOf(series: readonly SeriesInfo[], zone: Zone): [Day, Day][] {
  const ends = (all: readonly SeriesInfo[]) =>
    all.flatMap(({ first, last }) => [zone.dayOf(first), zone.dayOf(last) + 1]);
  const rt = series.filter(({ market }) => market === 'rt');
  const inner = new Set(rt.map(({ minutes }) => minutes)).size > 1 ? ends(rt) : [];
  const outer = [Math.min(...ends(series)), Math.max(...ends(series))];
  const cuts = [...new Set([...outer, ...inner])].sort((a, b) => a - b);
  return series.length === 0 ? [] : cuts.slice(1).map((end, i) => [cuts[i]!, end - 1]);
}

/** The times at which any trigger is near. Those less than a day apart are one episode. */
function episodes(replay: Replay, period: Span, nearPercent: number): Span[] {
  const spans: Span[] = [];
  for (const { feed, meter } of gaugesOf(replay)) {
    const near = (meter.tripsAt * nearPercent) / 100;
    const [from, to] = indexRange(feed.series, period);
    for (let i = from; i < to; i++) {
      if (meter.reading(i, 0) < near) continue;
      const start = startOf(feed.series, i);
      while (i < to && meter.reading(i, 0) >= near) i++;
      spans.push({ start, end: startOf(feed.series, i) + DAY_MS });
    }
  }
  return union(spans).map(({ start, end }) => ({ start, end: end - DAY_MS }));
}

/** Whole days around an event, from before the trigger's window filled. */
function periodAround(event: Span, windowHours: number, { period, zone }: Calendar) {
  const lead = Math.max(2 * DAY_MS, windowHours * HOUR_MS);
  const { start, end } = intersect(period, { start: event.start - lead, end: event.end + DAY_MS });
  return { from: formatDay(zone.dayOf(start)), to: formatDay(zone.dayOf(end - 1)) };
}

function eventsOf(replay: Replay, calendar: Calendar, nearPercent: number) {
  const { period } = calendar;
  const byTrip = Map.groupBy(replay.activations, ({ trippedAt }) => trippedAt);
  const trips = [...byTrip].map(([start, own]) => ({
    first: own[0]!,
    start,
    end: Math.max(...own.map(({ end }) => end)),
  }));
  const withReading = (span: Span) => ({ start: span.start - HOUR_MS, end: span.end });
  const tripped = trips
    .filter(({ start }) => contains(period, start))
    .map(({ first, ...span }) => ({
      kind: 'trip' as const,
      at: formatUtc(span.start),
      end: span.end < period.end ? formatUtc(span.end) : null,
      peakPercent: closestRow(closestApproach(replay, withReading(span))!).percent,
      summary: activationRow(first, calendar).cause,
      period: periodAround(span, first.cause?.gauge.meter.windowHours ?? 0, calendar),
    }));
  const missed = episodes(replay, period, nearPercent)
    .filter((episode) => !trips.some((trip) => overlaps(withReading(trip), episode)))
    .flatMap((episode) => closestApproach(replay, episode) ?? [])
    .map((reading) => ({
      kind: 'near-miss' as const,
      at: formatUtc(reading.at),
      end: null,
      peakPercent: closestRow(reading).percent,
      summary: `At ${calendar.zone.describe(reading.at)} ${readingWords(reading)}.`,
      period: periodAround(
        { start: reading.at, end: reading.at },
        reading.gauge.meter.windowHours,
        calendar,
      ),
    }));
  return [...tripped, ...missed];
}

/** Each node is watched in turn as if it were the RTO; the reserve prices are watched once. */
function watchedSeries({ catalog }: MarketData, typed?: readonly string[]) {
  const ids = typed?.map((name) => findNode(catalog, name).id);
  const lmps = catalog.filter(({ kind, node }) => kind === 'lmp' && (!ids || ids.includes(node)));
  const srmcp = catalog.filter(
    ({ kind, node }) => kind === 'reserve' && node.endsWith('/synchronized'),
  );
  if (lmps.length + srmcp.length === 0)
    throw new InputError('There are no prices to scan. Import some first.');
  const nodes = [...Map.groupBy(lmps, ({ node }) => node)].map(([id, series]) => ({
    node: { id, name: series[0]!.name } as PriceNode | undefined,
    series,
  }));
  return [...nodes, { node: undefined, series: srmcp }];
}

/** Scans all stored history for the trips and near misses of the study's proposals, or of every preset. */
export function findEvents(study: Study, stored: MarketData, scan: Scan = {}): EventsResult {
  const zone = Zone.named(study.timeZone);
  const own = resolveProposals(study.proposals, zone);
  const proposals =
    own.length > 0
      ? own
      : resolveProposals(
          PRESETS.map(({ id }) => id),
          zone,
        );
  const watched = watchedSeries(stored, scan.nodes);
  const evaluable = new Set<Proposal>();

  const events = watched.flatMap(({ node, series }, i) =>
    stretchesOf(series, zone).flatMap(([first, last]) => {
      const calendar = makeCalendar({
        ...study,
        period: { from: formatDay(first), to: formatDay(last) },
      });
      const marketplace: Marketplace = {
        calendar,
        book: new PriceBook(stored, calendar, { gaps: 'skip' }),
        monitor: { rto: node ?? { id: RTO_PNODE, name: 'PJM-RTO' }, subzoneNodes: new Set() },
      };
      return proposals.flatMap((proposal): FoundEvent[] => {
        scan.onProgress?.(i / watched.length);
        if ((proposal.rule.watch === 'lmp') !== (node !== undefined)) return [];
        // An invocation is the user's supposition, not something that history holds.
        const replay = replayProposal({ ...proposal, invocations: [] }, marketplace);
        if (!replay.evaluable) return [];
        evaluable.add(proposal);
        const found = eventsOf(replay, calendar, scan.nearPercent ?? NEAR_PERCENT);
        return found.map((event) => ({
          proposal: { id: proposal.id, name: proposal.name },
          node,
          ...event,
        }));
      });
    }),
  );
  return {
    labels: watched.some(({ series }) => series.some((info) => info.synthetic))
      ? [SYNTHETIC_LABEL]
      : [],
    timeZone: zone.name,
    nodesScanned: watched.length - 1,
    events: events.sort((a, b) => a.at.localeCompare(b.at)),
    notEvaluable: proposals
      .filter((each) => !evaluable.has(each))
      .map(({ id, name }) => ({ id, name })),
  };
}
