import { remember } from '../memo.ts';
import type { GapRule } from '../study/schema.ts';
import type { Calendar } from '../time/calendar.ts';
import { DAY_MS, MINUTE_MS, overlaps, type Span } from '../time/instant.ts';
import {
  type Area,
  type Market,
  type MarketData,
  reserveName,
  reserveNode,
  type ReserveProduct,
  type SeriesInfo,
  type SeriesKind,
  seriesLabel,
} from './market-data.ts';
import { findNode, namesakes, type PriceNode } from './nodes.ts';
import { filledSeries, gapsIn, type Series, tally } from './series.ts';
import {
  applySuspension,
  type Components,
  SHORT_SUSPENSION_HOURS,
  type Substitution,
  type Suspension,
  type SuspensionInputs,
} from './suspension.ts';

/** How far past the period a suspension is followed, to learn its length and its next hour. */
const LOOK_AHEAD_MS = 30 * DAY_MS;

/** One uncapped series as a run sees it: chosen, loaded from the replay's start, gaps filled. */
export interface Feed {
  kind: SeriesKind;
  node: string;
  name: string;
  market: Market;
  label: string;
  /** What it was read from; absent if the workspace has no such series. */
  stored?: SeriesInfo;
  series: Series;
  energy(): Series;
  /** Runs of the period with no value. */
  gaps: readonly Span[];
  /** Whether any of the period has a stored value. A substitute does not count. */
  inPeriod: boolean;
  suspensions: readonly Suspension[];
  substitutions: readonly Substitution[];
}

export interface GapSettings {
  gaps: GapRule;
  shortSuspensionHours?: number;
  supplyCurve?: SuspensionInputs['supplyCurve'];
}

export const totalMs = (spans: readonly Span[]): number =>
  spans.reduce((total, span) => total + span.end - span.start, 0);

/** Loads each series of a run once. */
export class PriceBook {
  readonly data: MarketData;
  readonly #calendar: Calendar;
  readonly #settings: GapSettings;
  readonly #span: Span;
  readonly #feeds = new Map<string, Feed>();
  readonly #nodes = new Map<string, PriceNode>();

  constructor(data: MarketData, calendar: Calendar, settings: GapSettings) {
    this.data = data;
    this.#calendar = calendar;
    this.#settings = settings;
    const { start, end } = calendar.replay;
    this.#span = { start, end: end + (this.suspends ? LOOK_AHEAD_MS : 0) };
  }

  /** Whether the market suspension rules fill missing LMPs. */
  get suspends(): boolean {
    return this.#settings.gaps in SHORT_SUSPENSION_HOURS;
  }

  node(typed: string, kind: SeriesKind = 'lmp'): PriceNode {
    return remember(this.#nodes, `${kind}|${typed}`, () =>
      findNode(this.data.catalog, typed, kind, this.#calendar.period),
    );
  }

  lmp(node: PriceNode, market: Market): Feed {
    return this.#feed('lmp', node, market);
  }

  reserve(area: Area, product: ReserveProduct, market: Market): Feed {
    const node = { id: reserveNode(area, product), name: reserveName(area, product) };
    return this.#feed('reserve', node, market);
  }

  shape(name: string): Feed {
    return this.#feed('mw', this.node(name, 'mw'), 'rt');
  }

  #feed(kind: SeriesKind, node: PriceNode, market: Market): Feed {
    return remember(this.#feeds, `${kind}|${market}|${node.id}`, () => {
      const { period } = this.#calendar;
      const { stored, total } = this.#choose(this.#candidates(kind, node, market));
      let energy: Series | undefined;
      const readEnergy = () =>
        (energy ??= stored ? this.data.read(stored, this.#span, 'energy') : total);
      const filled =
        kind === 'lmp' && market === 'rt' ? this.#suspend(node, total, readEnergy) : undefined;
      const series = filled?.total ?? total;
      const gaps = gapsIn(series, period);
      const daSuspended = this.suspends && kind === 'lmp' && market === 'da' ? gaps : [];
      return {
        kind,
        node: node.id,
        name: node.name,
        market,
        label: seriesLabel({ kind, name: node.name, market }),
        stored,
        series,
        energy: filled ? () => filled.energy : readEnergy,
        gaps,
        inPeriod: tally(total, period).count > 0,
        suspensions: filled?.suspensions.filter((span) => overlaps(span, period)) ?? [],
        substitutions:
          filled?.substitutions.filter((span) => overlaps(span, this.#calendar.replay)) ??
          daSuspended.map((gap) => ({ ...gap, rule: 'rt-price' })),
      };
    });
  }

  /** In order of preference: the node's own series, finest first, then its namesake's. */
  #candidates(kind: SeriesKind, node: PriceNode, market: Market): SeriesInfo[] {
    const { catalog } = this.data;
    const own = catalog.filter((info) => info.node === node.id && info.kind === kind);
    return [own, kind === 'lmp' ? namesakes(catalog, node) : []].flatMap((all) =>
      all.filter((info) => info.market === market).sort((a, b) => a.minutes - b.minutes),
    );
  }

  /** The finest series that covers the period; failing that, the one with the least missing. */
  #choose(candidates: readonly SeriesInfo[]): { stored?: SeriesInfo; total: Series } {
    const { period } = this.#calendar;
    let best: { stored: SeriesInfo; total: Series; missingMs: number } | undefined;
    for (const stored of candidates) {
      const total = this.data.read(stored, this.#span);
      if (candidates.length === 1) return { stored, total };
      const gaps = gapsIn(total, period);
      // The suspension rules exist to fill a five-minute series' gaps, so it need only span the period.
      const spansPeriod =
        stored.first <= period.start && stored.last + stored.minutes * MINUTE_MS >= period.end;
      if (gaps.length === 0 || (this.suspends && spansPeriod)) return { stored, total };
      const missingMs = totalMs(gaps);
      if (!best || missingMs < best.missingMs) best = { stored, total, missingMs };
    }
    return best ?? { total: filledSeries(this.#span, 60) };
  }

  #suspend(node: PriceNode, total: Series, energy: () => Series) {
    const { gaps: rules, shortSuspensionHours, supplyCurve } = this.#settings;
    if (rules === 'refuse' || rules === 'skip') return undefined;
    const hourly = (market: Market): Components | undefined => {
      const stored = this.#candidates('lmp', node, market).find((info) => info.minutes === 60);
      return (
        stored && {
          total: this.data.read(stored, this.#span),
          energy: this.data.read(stored, this.#span, 'energy'),
        }
      );
    };
    return applySuspension(
      { total, energy: energy() },
      {
        rules,
        shortHours: shortSuspensionHours ?? SHORT_SUSPENSION_HOURS[rules],
        period: this.#calendar.period,
        da: hourly('da'),
        hourlyRt: hourly('rt'),
        supplyCurve,
      },
    );
  }
}
