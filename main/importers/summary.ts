import { describeInterval, seriesLabel } from '../../core/prices/market-data.ts';
import { groupThousands, listOf, plural } from '../../core/text.ts';
import { Zone } from '../../core/time/zone.ts';
import { formatValue, type StoredSeries } from '../store/catalog.ts';
import type { Changes, Conflicts, Finding } from '../store/changes.ts';
import type { ImportSummary, StagedSeries } from '../store/imports.ts';
import type { ImportOptions } from './options.ts';
import type { TablePlan } from './plan.ts';
import type { Overlaps, SizedPiece } from './read/assemble.ts';
import type { PartResult } from './read/read-part.ts';

const MOST_SERIES_NAMED = 3;
const LENGTH_ASSUMED =
  'One time does not tell the interval. If it is wrong, undo this and add --minutes.';

/** "WESTERN HUB RT LMP at 24 Dec 2022 03:00". */
function describePlace({ first }: Finding, timeZone: string): string {
  return `${seriesLabel(first!.series)} at ${Zone.named(timeZone).describe(first!.at)}`;
}

/** "WESTERN HUB RT LMP at 24 Dec 2022 03:00, 25.00 against 26.00". */
export function describeConflict(conflicts: Conflicts, timeZone: string): string {
  const { series, earlier, later } = conflicts.first!;
  const values = [earlier, later].map((value) => formatValue(series.kind, value));
  return `${describePlace(conflicts, timeZone)}, ${values.join(' and then ')}`;
}

function describeSeries(series: readonly StagedSeries[]): string {
  const lengths = listOf([...new Set(series.map(({ minutes }) => describeInterval(minutes)))]);
  const named = series.slice(0, MOST_SERIES_NAMED).map(seriesLabel);
  const more = series.length - named.length;
  return `${listOf(more > 0 ? [...named, `${groupThousands(more)} more`] : named)}, ${lengths}`;
}

/** `series` lists such a name twice, which needs explaining. */
export function sharedNameWarnings(mine: ReadonlySet<string>, catalog: readonly StoredSeries[]) {
  const lmps = catalog.filter(({ kind, name }) => kind === 'lmp' && mine.has(name));
  const unnumbered = new Set(
    lmps.filter(({ node, name }) => node === name).map(({ name }) => name),
  );
  const pnodes = lmps.filter(({ node, name }) => node !== name && unnumbered.has(name));
  const names = [...new Set(pnodes.map(({ node, name }) => `${name} (${node})`))];
  if (names.length === 0) return [];
  const listed =
    listOf(names.slice(0, MOST_SERIES_NAMED)) + (names[MOST_SERIES_NAMED] ? ', among others' : '');
  return [
    `Prices with no pnode id are stored apart from the pnode of the same name: ${listed}. ` +
      'A study takes them only where the prices of the pnode do not cover its period, and says so.',
  ];
}

export interface Outcome {
  options: ImportOptions;
  plans: readonly TablePlan[];
  parts: readonly PartResult[];
  pieces: readonly SizedPiece[];
  passedOver: readonly string[];
  series: readonly StagedSeries[];
  overlaps: Overlaps;
  changes: Changes;
}

function warningsOf(outcome: Outcome) {
  const { options, plans, parts, passedOver, series, overlaps, changes } = outcome;
  const { timeZone } = plans[0]!;
  const { conflicts, hourlyDays } = overlaps;
  const isReplacing = options.onConflict === 'replace';
  return [
    ...[...plans, ...parts].flatMap(({ warnings }) => warnings),
    ...passedOver.map((why) => `Passed over ${why}`),
    conflicts.count > 0 &&
      `It has ${plural(conflicts.count, 'conflicting duplicate')}, first ${describeConflict(conflicts, timeZone)}. ` +
        (isReplacing ? 'The last of each was kept.' : 'The first of each was kept.'),
    changes.conflicts.count > 0 &&
      `It conflicts with ${plural(changes.conflicts.count, 'stored value')}, first ${describeConflict(changes.conflicts, timeZone)}. ` +
        (isReplacing ? 'They were replaced.' : 'The stored values were kept.'),
    changes.withdrawn.count > 0 &&
      `Rows marked not current, with no replacement, leave a gap of ${plural(changes.withdrawn.count, 'interval')}, ` +
        `first ${describePlace(changes.withdrawn, timeZone)}. Download those days again.`,
    hourlyDays.count > 0 &&
      `Hourly rows seem to be mixed with finer ones, from ${describePlace(hourlyDays, timeZone)}, ` +
        'and the rest of each such hour is a gap. Import the two periods from separate files.',
    series.every(({ node }) => node.endsWith('/regulation')) &&
      'It holds regulation prices only, which no breaker watches. For SRMCP, download the service SR.',
  ].filter((warning) => warning !== false);
}

/** What an import ends with. */
export function summarise(outcome: Outcome): ImportSummary {
  const { options, plans, parts, pieces, series, overlaps, changes } = outcome;
  const keptStored = options.onConflict === 'replace' ? 0 : changes.conflicts.count;
  const reasons: [string, number][] = [
    ['superseded rows', overlaps.superseded],
    ['rows marked not current', changes.withdrawn.count],
    ['older or unverified values', changes.outranked],
    ['duplicates', overlaps.duplicates],
    ['conflicting duplicates', overlaps.conflicts.count + keptStored],
    ...parts.flatMap(({ skipped }) => [...skipped]),
  ];
  return {
    sources: [...new Set(plans.map(({ source }) => source))],
    holds: describeSeries(series),
    added: changes.added,
    replaced: changes.replaced,
    unchanged: changes.unchanged,
    skipped: [...Map.groupBy(reasons, ([reason]) => reason)]
      .map(([reason, counts]) => ({ reason, count: counts.reduce((n, [, each]) => n + each, 0) }))
      .filter(({ count }) => count > 0),
    notes: [
      ...new Set([...plans, ...parts].flatMap(({ notes }) => notes)),
      ...(pieces.some((piece) => piece.isLengthAssumed) ? [LENGTH_ASSUMED] : []),
    ],
    warnings: [...new Set(warningsOf(outcome))],
  };
}
