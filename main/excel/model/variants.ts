import type { PublishedPrices } from '../../../core/breakers/reprice.ts';
import { remember } from '../../../core/memo.ts';
import type { Feed } from '../../../core/prices/price-book.ts';
import type { Series } from '../../../core/prices/series.ts';
import { outcomeId, outcomeName } from '../../../core/report/report.ts';
import type { Ledger } from '../../../core/settlement/ledger.ts';
import type { Outcome, Run } from '../../../core/study/settle.ts';
import { overlaps } from '../../../core/time/instant.ts';

/** The status quo or a proposal that trips: what has a column of amounts. */
export interface Variant {
  /** Its place among the run's outcomes. The status quo's is 0. */
  index: number;
  id: string;
  name: string;
  outcome: Outcome;
  ledgers: readonly Ledger[];
  /** The indexes of the days on which it can differ from the status quo. */
  days: ReadonlySet<number>;
  /** Gives a series other than the feed's own wherever the breaker covers it, changed or not. */
  prices: PublishedPrices;
}

function daysOf({ replay }: Outcome, ledgers: readonly Ledger[], run: Run): Set<number> {
  const changed = ledgers.flatMap(({ lines }, i) =>
    lines
      .map((line, j) => [line.daily, run.outcomes[0].ledgers[i]!.lines[j]!.daily] as const)
      .filter(([after, before]) => after !== before),
  );
  const { days } = run.calendar;
  return new Set(
    [...days.keys()].filter(
      (i) =>
        replay?.activations.some((activation) => overlaps(activation, days[i]!)) ||
        changed.some(([after, before]) => after[i] !== before[i]),
    ),
  );
}

export function variantsOf(run: Run): Variant[] {
  // The repriced series of a long study are large, so only one proposal's are held at a time.
  let held: { outcome: Outcome; prices: PublishedPrices } | undefined;
  const pricesUnder = (outcome: Outcome) => {
    if (held?.outcome !== outcome) held = { outcome, prices: outcome.prices() };
    return held.prices;
  };

  function lazyPrices(outcome: Outcome): PublishedPrices {
    const known = new Map<Feed, Series>();
    const activationsOn = (feed: Feed) => pricesUnder(outcome).activationsOn(feed);
    const published = (feed: Feed) => pricesUnder(outcome).of(feed);
    const seriesOf = (feed: Feed): Series => {
      if (activationsOn(feed).length === 0 && published(feed) === feed.series) return feed.series;
      const { start, minutes } = published(feed);
      return {
        start,
        minutes,
        get values() {
          return published(feed).values;
        },
      };
    };
    return { activationsOn, of: (feed) => remember(known, feed, () => seriesOf(feed)) };
  }

  return run.outcomes.flatMap((outcome, index) => {
    const { ledgers, replay } = outcome;
    if (!ledgers || replay?.activations.length === 0) return [];
    const [id, name] = [outcomeId(outcome), outcomeName(outcome)];
    const days = daysOf(outcome, ledgers, run);
    return [{ index, id, name, outcome, ledgers, days, prices: lazyPrices(outcome) }];
  });
}
