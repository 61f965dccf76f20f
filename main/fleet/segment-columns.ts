import { InputError } from '../../core/errors.ts';
import { type Curve, CURVE_VALUES, type Segment } from '../../core/fleet/unit-table.ts';
import { type DecimalMark, isLeftBlank } from '../importers/table/numbers.ts';
import { headingKey } from '../importers/table/table.ts';
import { numberIn } from './found-units.ts';

/** The headings of a segment's MW and of its value. Without a number, each row is one segment. */
const HEADINGS: Record<Curve, [RegExp, RegExp]> = {
  offer: [/^(?:(?:offer|segment)mw|mw(?=\d))(\d*)$/, /^(?:offer)?(?:price|bid)(\d*)(?:mwh)?$/],
  ramp: [/^rampmw(\d*)$/, /^(?:ramp)?rate(\d*)(?:mwmin)?$/],
};

interface SegmentColumns {
  mw?: number;
  value?: number;
}

/** The columns that spell a curve out, such as `mw1`, `bid1`, `mw2`, `bid2`, in order of segment. */
export function segmentColumns(header: readonly string[], curve: Curve): SegmentColumns[] {
  const byNumber = new Map<number, SegmentColumns>();
  header.map(headingKey).forEach((heading, column) => {
    const [mw, value] = HEADINGS[curve].map((pattern) => pattern.exec(heading)?.[1]);
    if (mw === undefined && value === undefined) return;
    const number = Number(mw ?? value);
    byNumber.set(number, { ...byNumber.get(number), [mw === undefined ? 'value' : 'mw']: column });
  });
  return [...byNumber].sort(([a], [b]) => a - b).map(([, columns]) => columns);
}

export function readSegments(
  curve: Curve,
  columns: readonly SegmentColumns[],
  cells: readonly string[],
  { header, decimalMark }: { header: readonly string[]; decimalMark?: DecimalMark },
  row: string,
): Segment[] {
  const read = (column?: number) =>
    column === undefined || isLeftBlank(cells[column] ?? '')
      ? undefined
      : numberIn(cells[column]!, decimalMark, `${row}, ${header[column]}`);
  return columns.flatMap((segment, i) => {
    const [upToMw, value] = [read(segment.mw), read(segment.value)];
    if (upToMw === undefined && value === undefined) return [];
    if (value !== undefined && (upToMw !== undefined || columns.length === 1)) {
      return { upToMw, [CURVE_VALUES[curve]]: value };
    }
    const lacking = value === undefined ? CURVE_VALUES[curve] : 'MW';
    throw new InputError(`${row}: segment ${i + 1} of the ${curve} has no ${lacking}.`);
  });
}
