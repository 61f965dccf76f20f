import { InputError } from '../../../core/errors.ts';
import { PJM_ZONE } from '../../../core/time/zone.ts';
import { LAST_VERSION, rankOf } from '../../store/blocks.ts';
import { STAMP_SIDES } from '../options.ts';
import type { Timing } from '../source.ts';
import { flagIn, quoteCell } from '../table/cells.ts';
import { findColumn, type Table } from '../table/table.ts';

// What the feeds of PJM's Data Miner 2 have in common.

/** `12/24/2022 5:00:00 AM`. A spreadsheet that rewrites the date drops the seconds. */
const DOWNLOADED_FORM = /^\d\d?\/\d\d?\/\d{4} \d\d?:\d\d:\d\d [AP]M$/;

/** By UTC where the download kept that column, as Eastern time repeats an hour each November. */
export function dataMinerTiming(table: Table): Timing | undefined {
  const found = STAMP_SIDES.map((stamps) => ({
    stamps,
    utc: findColumn(table, `datetime_${stamps}_utc`),
    local: findColumn(table, `datetime_${stamps}_ept`),
  }));
  const { stamps, utc, local } =
    found.find((each) => each.utc !== undefined) ??
    found.find((each) => each.local !== undefined) ??
    found[0]!;
  const common = { stamps, monthFirstForm: DOWNLOADED_FORM };
  if (utc !== undefined) return { ...common, column: utc, zone: 'UTC', localColumn: local };
  return local === undefined ? undefined : { ...common, column: local, zone: PJM_ZONE };
}

export const versionColumns = (table: Table) => [
  findColumn(table, 'version_nbr'),
  findColumn(table, 'row_is_current'),
];

/** A row's rank, from the cells of its `versionColumns`. */
export function rankIn([versionText, current]: readonly (string | undefined)[], verified = true) {
  const version = Number(versionText?.replace(/,0{1,2}$/, '') ?? 0);
  if (!Number.isInteger(version) || version < 0 || version > LAST_VERSION) {
    throw new InputError(`${quoteCell(versionText!)} is not a version number.`);
  }
  return rankOf({ verified, version, current: flagIn(current, true) });
}

/** An id as PJM gives it, though a spreadsheet may have made it `51288.0` or `34,964,545`. */
export function pnodeIdIn(cell: string | undefined): string | undefined {
  if (!cell) return undefined;
  if (/^\d[.,]\d+e\+?\d+$/i.test(cell)) {
    throw new InputError(
      `A spreadsheet has rounded the pnode id to ${cell}. Import the original download.`,
    );
  }
  const whole = cell.replace(/[.,]0{1,2}$/, '');
  return /^\d{1,3}([,. ]\d{3})+$/.test(whole) ? whole.replace(/\D/g, '') : whole;
}
