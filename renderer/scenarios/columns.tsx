import { Amount, AMOUNT_PX, WORD_PX } from '../exposure/cells.tsx';
import { costWords } from '../exposure/words.ts';
import type { Column } from '../sheet/types.ts';
import type { Measure } from '../../core/scenarios/analysis-schema.ts';
import { betterOrWorse, roundDollars } from '../../core/money/words.ts';

export const MEASURE_CHOICES = [
  ['saving', 'Saving against the status quo'],
  ['net', 'Net cost'],
] as const;

/** Ticks for these amounts. Plotly's own format puts a minus sign right, but writes a billion as G. */
export function dollarAxis(amounts: readonly string[]) {
  // An axis runs somewhat past its largest amount.
  return amounts.every((amount) => Math.abs(Number(amount)) < 7e8)
    ? { tickformat: '$~s' }
    : { tickprefix: '$', exponentformat: 'B' as const };
}

const BRIEF = new Intl.NumberFormat('en-US', {
  style: 'currency',
  currency: 'USD',
  notation: 'compact',
  maximumSignificantDigits: 3,
});

/** "$77.1M", where there is little room. */
export const briefDollars = (amount: string): string => BRIEF.format(Number(amount));

/** "$5.64M better off" or "$12.10M paid". */
export const measureWords = (amount: string, measure: Measure): string =>
  (measure === 'saving' ? betterOrWorse : costWords)(amount, roundDollars);

/** A column of amounts with words in place of signs. `instead` may give words to show in place of one. */
export function measureColumn<Row>(
  measure: Measure,
  column: Pick<Column<Row>, 'key' | 'header' | 'onOpen'>,
  get: (row: Row) => string | undefined,
  instead: (row: Row) => string | undefined = () => undefined,
): Column<Row> {
  return {
    width: AMOUNT_PX,
    renderExtra: WORD_PX,
    ...column,
    type: 'money',
    get: (row) => get(row) ?? '',
    render(row) {
      const [value, words] = [get(row), instead(row)];
      if (words !== undefined || value === undefined) return <span className="muted">{words}</span>;
      return <Amount value={value} sense={measure === 'net' ? 'cost' : 'saving'} />;
    },
  };
}

export const textColumn = <Row,>(
  header: string,
  get: (row: Row) => string,
  more: Partial<Column<Row>> = {},
): Column<Row> => ({
  key: header,
  header,
  get,
  ...more,
});

/** A cell that reads as a link, and opens with a click or Enter. */
export function openColumn<Row>(onOpen: (row: Row) => void): Column<Row> {
  const render = () => <span className="open-link">Open as a study</span>;
  return { key: 'open', header: 'Study', width: 130, get: () => '', render, onOpen };
}
