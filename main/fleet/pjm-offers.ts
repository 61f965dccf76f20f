import { InputError } from '../../core/errors.ts';
import { remember } from '../../core/memo.ts';
import { groupThousands, plural } from '../../core/text.ts';
import { contains, formatUtc, HOUR_MS, type Instant, type Span } from '../../core/time/instant.ts';
import { orderShownBy, parseStamp } from '../../core/time/stamps.ts';
import { PJM_ZONE, Zone } from '../../core/time/zone.ts';
import { widthCheck } from '../importers/read/odd-rows.ts';
import { dateOrderOf, quoteCell } from '../importers/table/cells.ts';
import { isLeftBlank } from '../importers/table/numbers.ts';
import { NOT_UTF8, withRows } from '../importers/table/rows.ts';
import { findColumn, type Table } from '../importers/table/table.ts';
import { type Fields, type Found, type FoundUnit, numberIn, rowName } from './found-units.ts';
import { readSegments, segmentColumns } from './segment-columns.ts';

/** A study holds every change of every offer, and is checked whole on each edit. */
const MOST_UPDATES = 50_000;
const [UTC, EPT] = ['bid_datetime_beginning_utc', 'bid_datetime_beginning_ept'];
const UNAVAILABLE: Fields = { status: 'unavailable' };

/** One unit's hours. Hours with the same offer share one `Offer`. */
type Hours = Map<Instant, Offer>;

interface Offer {
  settings: Fields;
  sloped: boolean;
  row: string;
}

export const isPjmOffers = (table: Table): boolean =>
  findColumn(table, 'unit_code') !== undefined && findColumn(table, UTC, EPT) !== undefined;

/** The instants that a row's time can mean: two in the repeated hour of a file with only EPT. */
function hourReader(table: Table) {
  const column = findColumn(table, UTC, EPT)!;
  const isUtc = findColumn(table, UTC) !== undefined;
  // Data Miner puts the month first. A file that was saved again with decimal commas may not.
  const shown = dateOrderOf(table.sample.map((cells) => cells[column] ?? ''));
  const isUnsure = !shown && table.decimalMark === 'comma';
  const known = new Map<string, Instant[]>();
  const parse = (text: string, row: string) => {
    const stamp =
      isUnsure && orderShownBy(text) === 'either'
        ? undefined
        : parseStamp(text, shown ?? 'month-first');
    const isAbsolute = isUtc || stamp?.offsetMs !== undefined;
    const found = !stamp
      ? []
      : isAbsolute
        ? [stamp.wallMs - (stamp.offsetMs ?? 0)]
        : Zone.named(PJM_ZONE).instantsAt(stamp.wallMs);
    if (found.length > 0 && found[0]! % HOUR_MS === 0) return found;
    throw new InputError(
      `${row}, ${table.header[column]}: ${quoteCell(text)} is not clearly the start of an hour. Write it like 2022-12-24 04:00.`,
    );
  };
  return (cells: readonly string[], row: string) => {
    const text = cells[column] ?? '';
    return remember(known, text, () => parse(text, row));
  };
}

function offerReader(table: Table) {
  const { header, decimalMark } = table;
  const segments = segmentColumns(header, 'offer');
  if (segments.length === 0) throw new InputError('It has no mw1 and bid1 columns.');
  const slope = findColumn(table, 'bid_slope_flag');
  const limits = [
    findColumn(table, 'avg_ecomin', 'min_ecomin'),
    findColumn(table, 'avg_ecomax', 'max_ecomax'),
  ];
  const used = [slope, ...limits, ...segments.flatMap(({ mw, value }) => [mw, value])];

  const read = (cells: readonly string[], row: string): Offer => {
    let topMw = 0;
    // PJM's curves often open with a point at 0 MW, and may repeat a point. Those have no width.
    const offer = readSegments('offer', segments, cells, table, row).filter(({ upToMw }) => {
      const hasWidth = Number(upToMw) >= topMw + 0.001;
      if (hasWidth) topMw = Number(upToMw);
      return hasWidth;
    });
    if (offer.length === 0) return { settings: UNAVAILABLE, sloped: false, row };
    const [min = 0, max = topMw] = limits.map((at) =>
      at === undefined || isLeftBlank(cells[at] ?? '')
        ? undefined
        : Math.max(0, Number(numberIn(cells[at]!, decimalMark, `${row}, ${header[at]}`))),
    );
    const sloped = /^(true|1|y)/i.test(cells[slope ?? -1] ?? '');
    return { settings: { ecoMin: Math.min(min, max), ecoMax: max, offer }, sloped, row };
  };
  const known = new Map<string, Offer>();
  return (id: string, cells: readonly string[], row: string) =>
    remember(known, [id, ...used.map((at) => cells[at ?? -1])].join('\t'), () => read(cells, row));
}

/** Adds the table's offers to `units`, and gives its warnings. */
function readTable(
  table: Table,
  units: Map<string, Hours>,
  period: Span,
  pulse: () => void,
): string[] {
  const unitColumn = findColumn(table, 'unit_code')!;
  const [hoursOf, offerOf] = [hourReader(table), offerReader(table)];
  const checkWidth = widthCheck(table);
  return withRows(table.body, (cursor) => {
    while (cursor.next()) {
      pulse();
      const cells = cursor.cells();
      if (!cells.some(Boolean)) continue;
      checkWidth(cursor);
      const [row, id] = [rowName(table, cursor.number), cells[unitColumn]];
      const instants = hoursOf(cells, row);
      if (!contains(period, instants[0]!)) continue;
      if (!id) throw new InputError(`${row}: the unit_code is blank.`);
      const hours = remember(units, id, (): Hours => new Map());
      const hour = instants.find((each) => !hours.has(each)) ?? instants[0]!;
      const offer = offerOf(id, cells, row);
      if ((hours.get(hour) ?? offer) !== offer) {
        throw new InputError(`${row}: unit ${id} already has another offer for this hour.`);
      }
      hours.set(hour, offer);
    }
    const warnings = cursor.assumedCodePage ? [...table.warnings, NOT_UTF8] : table.warnings;
    return warnings.map((warning) => `${table.name}: ${warning}`);
  });
}

/** The unit's commonest offer, with an update for each run of hours that differs from it. */
function unitOf(id: string, hours: Hours, covered: readonly Instant[]): FoundUnit[] {
  const offered = [...hours.values()].filter(({ settings }) => settings !== UNAVAILABLE);
  const [usual] =
    [...Map.groupBy(offered, (offer) => offer).values()].sort((a, b) => b.length - a.length)[0] ??
    [];
  if (!usual) return [];
  const runs: (Span & Pick<Offer, 'settings' | 'row'>)[] = [];
  for (const start of covered) {
    const { settings = UNAVAILABLE, row = usual.row } = hours.get(start) ?? {};
    const last = runs.at(-1);
    if (last?.settings === settings && last.end === start) last.end += HOUR_MS;
    else if (settings !== usual.settings) runs.push({ start, end: start + HOUR_MS, settings, row });
  }
  const updates = runs.map(({ start, end, settings }) => ({
    from: formatUtc(start),
    to: formatUtc(end),
    ...settings,
  }));
  const places = { unit: usual.row, updates: runs.map(({ row }) => row), exceptions: [] };
  return [{ fields: { id, ...usual.settings, updates }, places }];
}

function warningsOf(all: readonly Hours[], kept: number, covered: readonly Instant[]): string[] {
  const sloped = all.filter((hours) => [...hours.values()].some((offer) => offer.sloped)).length;
  const zone = Zone.named(PJM_ZONE);
  return [
    "PJM's offers give no ramp rates, areas or commitment, so new units are online in the RTO and provide no reserves. That is enough for the supply curve; set the rest before you clear them.",
    `The offers cover ${plural(covered.length, 'hour')}, from ${zone.describe(covered[0]!)} to ${zone.describe(covered.at(-1)! + HOUR_MS)}. In any other hour a unit keeps its commonest offer.`,
    sloped > 0 &&
      `Sloped offers (${plural(sloped, 'unit')}) are read as steps, each at the price of its upper end.`,
    kept < all.length && `Left out ${plural(all.length - kept, 'unit')} that offered no MW.`,
  ].filter((warning) => warning !== false);
}

/** Data Miner's `energy_market_offers`: a row for each unit and hour. Only `period` is kept. */
export function readPjmOffers(tables: readonly Table[], period: Span, pulse: () => void): Found {
  const byId = new Map<string, Hours>();
  const ofTables = tables.flatMap((table) => readTable(table, byId, period, pulse));
  const all = [...byId.values()];
  const covered = [...new Set(all.flatMap((hours) => [...hours.keys()]))].sort((a, b) => a - b);
  const units = [...byId].flatMap(([id, hours]) => unitOf(id, hours, covered));
  if (units.length === 0) {
    throw new InputError(
      `It has no offers${Number.isFinite(period.start) ? " in the study's period" : ''}.`,
    );
  }
  if (units.reduce((count, { places }) => count + places.updates.length, 0) > MOST_UPDATES) {
    throw new InputError(
      `Its offers change more than ${groupThousands(MOST_UPDATES)} times. Import it into a study with a shorter period.`,
    );
  }
  return { units, warnings: [...ofTables, ...warningsOf(all, units.length, covered)] };
}
