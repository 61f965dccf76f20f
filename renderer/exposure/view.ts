import { create } from 'zustand';
import type { Market } from '../../core/prices/market-data.ts';
import type { Report } from '../../core/report/types.ts';
import { parseDay } from '../../core/time/day.ts';
import { DAY_MS, intersect, overlaps, type Span } from '../../core/time/instant.ts';
import { Zone } from '../../core/time/zone.ts';
import type { TimeView } from '../chart/types.ts';
import { useStudy } from '../study/store.ts';

/** What the reader has chosen to look at. It outlasts a visit to another screen. */
interface View {
  proposal?: string;
  node?: string;
  market?: Market;
  zoom?: Span;
}

export const SECTIONS = {
  comparison: 'Ranking',
  timeline: 'Timeline',
  events: 'Events',
  positions: 'By position',
  lines: 'Cost',
  flow: 'Money flow',
  cash: 'Cash',
  capacity: 'Capacity Performance',
  basis: 'Basis',
} as const;
export type SectionKey = keyof typeof SECTIONS;

export const useView = create<View>(() => ({}));

useStudy.subscribe((now, before) => {
  if (now.opening !== before.opening) useView.setState({}, true);
});

export const sectionId = (key: SectionKey): string => `exposure-${key}`;

export function jumpTo(key: SectionKey): void {
  const section = document.getElementById(sectionId(key));
  section?.focus({ preventScroll: true });
  section?.scrollIntoView();
}

/** Opens the timeline on a proposal, with a day to spare on each side of `span`. */
export function showOnTimeline(proposal: string, span: Span, market?: Market): void {
  const zoom = { start: span.start - DAY_MS, end: span.end + DAY_MS };
  useView.setState({ proposal, zoom, market, node: undefined });
  jumpTo('timeline');
}

export function periodOf({ period, timeZone }: Report): Span {
  return Zone.named(timeZone).days(parseDay(period.from), parseDay(period.to));
}

/** The one zoom that all the screen's time charts share. */
export function useTimeView(report: Report): TimeView {
  const zoom = useView((view) => view.zoom);
  const bounds = periodOf(report);
  return {
    timeZone: report.timeZone,
    bounds,
    range: zoom && overlaps(zoom, bounds) ? intersect(zoom, bounds) : bounds,
    onRange: (range) => useView.setState({ zoom: range }),
  };
}
