import type { Cents } from '../../../core/money/units.ts';
import type { EvaluatedProposal } from '../../../core/report/types.ts';
import type { Caveats } from '../../../core/scenarios/results.ts';
import { asCell, type Cell, local, money, type Row } from '../cells.ts';
import type { Model } from '../model/model.ts';
import type { Variant } from '../model/variants.ts';
import type { Column } from '../writer.ts';

export const SIGNS =
  'A positive net is a charge, a negative one a credit. A positive saving is better off.';

export const STATUS_WORDS = {
  baseline: 'No breaker',
  tripped: 'Trips',
  'not-tripped': 'Does not trip',
  'not-evaluable': 'Not evaluable',
} as const;

/** The note on a sheet of results that no formula feeds. */
export const fixedNote = ({ labels }: Caveats): string =>
  [...labels, 'These values are fixed'].map((part) => `${part}.`).join(' ');

export const resultOf = ({ report }: Model, { index }: Variant) =>
  report.proposals[index] as EvaluatedProposal;

/** A net for the status quo and for each proposal that trips. */
export const netColumns = ({ variants }: Model): Column[] =>
  variants.map(({ name }) => ({ heading: `Net: ${name} ($)`, style: 'money', width: 19 }));

const savingColumns = ({ variants }: Model): Column[] =>
  variants
    .slice(1)
    .map(({ name }) => ({ heading: `Saving: ${name} ($)`, style: 'money', width: 19 }));

export const amountColumns = (model: Model): Column[] => [
  ...netColumns(model),
  ...savingColumns(model),
];

/** The cells under `amountColumns`, which start at `column`. */
export function amountCells(
  { variants }: Model,
  { row, column }: { row: number; column: number },
  netOf: (variant: Variant, i: number) => [cents: Cents, formula: string],
): Cell[] {
  const nets = variants.map(netOf);
  const savings = nets
    .slice(1)
    .map(([cents], i) =>
      money(nets[0]![0] - cents, `${local(row, column)}-${local(row, column + i + 1)}`),
    );
  return [...nets.map(([cents, formula]) => money(cents, formula)), ...savings];
}

export const totalRow = (cells: Row): Row =>
  cells.map((cell) => ({ ...asCell(cell), tone: 'total' }));
