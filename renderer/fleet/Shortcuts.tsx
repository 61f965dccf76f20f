import type { PricingRun } from '../../core/fleet/words.ts';
import { betterOrWorse, dollars } from '../../core/money/words.ts';
import { areaLabel, marketLabel } from '../../core/prices/market-data.ts';
import { Sheet } from '../sheet/Sheet.tsx';
import type { Column } from '../sheet/types.ts';
import { Section } from '../ui/layout.tsx';
import { priceColumn, textColumn } from './results.tsx';

type Shortcut = PricingRun['shortcuts'][number];
type Row = Shortcut['lmp'][number] & Pick<Shortcut, 'repricing'>;

const COLUMNS: Column<Row>[] = [
  textColumn('Shortcut', (row) => row.repricing),
  textColumn('Price', (row) => `${marketLabel(row.market)} LMP, ${areaLabel(row.area)}`),
  {
    ...textColumn('Intervals with the breaker on', (row) => String(row.intervals)),
    type: 'number',
  },
  { ...textColumn('Of those, mispriced', (row) => String(row.intervalsOff)), type: 'number' },
  priceColumn('Mean error', (row) => row.meanError),
  {
    ...priceColumn('Worst error', (row) => row.worstError),
    help: 'Positive where the shortcut is too high.',
  },
];

function savingWords({ repricing, saving, savingError }: Shortcut): string {
  const miss = `${dollars(savingError.replace('-', ''))} too ${savingError.startsWith('-') ? 'low' : 'high'}`;
  return `The ${repricing} shortcut says ${betterOrWorse(saving)}${Number(savingError) === 0 ? ' too' : `, a saving ${miss}`}.`;
}

/** How far the two ways of repricing stored prices are from the true pricing run. */
export function Shortcuts({
  proposal: { shortcuts, saving },
  hasBook,
}: {
  proposal: PricingRun;
  hasBook: boolean;
}) {
  const rows = shortcuts.flatMap(({ repricing, lmp }) =>
    lmp.map((errors) => ({ repricing, ...errors })),
  );
  return (
    <Section
      title="The stored-price shortcuts"
      note="Each applied to the dispatch run's prices, against the true pricing run."
    >
      {hasBook && (
        <p>
          By the pricing run, this book is <b>{betterOrWorse(saving)}</b>.{' '}
          {shortcuts.map(savingWords).join(' ')}
        </p>
      )}
      <Sheet label="Errors of the shortcuts" columns={COLUMNS} rows={rows} />
    </Section>
  );
}
