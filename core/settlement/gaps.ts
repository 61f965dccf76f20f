import { type FieldPath, problemsError } from '../errors.ts';
import { describeInterval } from '../prices/market-data.ts';
import { type Feed, totalMs } from '../prices/price-book.ts';
import type { GapRule } from '../study/schema.ts';
import { plural } from '../text.ts';
import type { Calendar } from '../time/calendar.ts';
import {
  contains,
  finest,
  formatUtc,
  intersect,
  intervalStarts,
  MINUTE_MS,
  type Span,
  union,
} from '../time/instant.ts';
import { evaluate } from './evaluate.ts';
import { minutesOf } from './expression.ts';
import type { Need } from './terms.ts';

/** The spans in which a needed price is absent. */
function lacking({ feed, when }: Need, calendar: Calendar): Span[] {
  const gaps = feed.gaps.map((gap) => intersect(gap, calendar.period));
  if (!when || gaps.length === 0) return gaps;
  const minutes = finest([feed.series.minutes, minutesOf(when), calendar.minutes]);
  return union(
    gaps.flatMap((gap) =>
      [...intervalStarts(gap, minutes)]
        .filter((start) => evaluate(when, start)?.num !== 0n)
        .map((start) => ({ start, end: start + minutes * MINUTE_MS })),
    ),
  );
}

function refusal(feed: Feed, gaps: readonly Span[], rule: GapRule, { zone }: Calendar) {
  const first = gaps[0]!.start;
  const { minutes } = feed.series;
  const count = Math.ceil(totalMs(gaps) / (minutes * MINUTE_MS));
  const stored = feed.stored
    ? feed.inPeriod
      ? ''
      : ` It is stored from ${zone.describe(feed.stored.first)} to ${zone.describe(feed.stored.last)}.`
    : ' The workspace has none of that series.';
  const missing =
    `${feed.label} is missing for ${plural(count, `${describeInterval(minutes)} interval`)}, ` +
    `first at ${zone.describe(first)} (${formatUtc(first)}).${stored}`;
  if (rule === 'refuse') {
    const choices =
      feed.kind === 'lmp' ? '"skip", "suspension-2022" or "suspension-2021"' : '"skip"';
    return {
      message: missing,
      remedy: `Import the prices, change the period, or set "gaps" to ${choices}.`,
    };
  }
  const cause =
    feed.kind === 'lmp'
      ? (feed.suspensions.find((span) => contains(span, first))?.unpriced ??
        'There is no earlier price to carry forward.')
      : 'The suspension rules replace only LMPs.';
  return {
    message: `${missing} ${cause}`,
    remedy: 'Or import the prices, or set "gaps" to "skip".',
  };
}

/** The time that a position leaves out for want of a price. Unless gaps are skipped, it refuses. */
export function skippedSpans(
  needs: readonly Need[],
  rule: GapRule,
  calendar: Calendar,
  path: FieldPath,
): Span[] {
  return union(
    needs.flatMap((need) => {
      const gaps = lacking(need, calendar);
      if (gaps.length === 0 || rule === 'skip') return gaps;
      const missing = need.feed.kind === 'lmp' ? 'lmp' : 'reserve';
      throw problemsError([{ path, missing, ...refusal(need.feed, gaps, rule, calendar) }]);
    }),
  );
}
