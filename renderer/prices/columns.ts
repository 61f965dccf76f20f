import { groupThousands } from '../../core/text.ts';
import type { Instant } from '../../core/time/instant.ts';
import { Zone } from '../../core/time/zone.ts';
import type { Column } from '../sheet/types.ts';

/** An `instant` cell, on the clock of `timeZone`. */
export const localStamp = (at: Instant | string, timeZone: string): string =>
  Zone.named(timeZone).format(new Date(at).getTime());

export const STAMP_WIDTH = 138;

export function countColumn<Row>(header: string, count: (row: Row) => number): Column<Row> {
  return {
    key: header,
    header,
    type: 'number',
    width: 82,
    get: (row) => String(count(row)),
    render: (row) => groupThousands(count(row)),
  };
}
