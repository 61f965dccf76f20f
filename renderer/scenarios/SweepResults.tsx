import { parseCents } from '../../core/money/units.ts';
import { dollars } from '../../core/money/words.ts';
import { ascending } from '../../core/scenarios/estimates.ts';
import { MEASURE_WORDS, valueWords } from '../../core/scenarios/result-words.ts';
import type { SweepResult } from '../../core/scenarios/results.ts';
import { Chart } from '../chart/Chart.tsx';
import { labelled } from '../exposure/labels.tsx';
import { Sheet } from '../sheet/Sheet.tsx';
import type { Draft } from '../study/store.ts';
import { Section } from '../ui/layout.tsx';
import { openAsStudy } from './analysis.ts';
import { measureWords, textColumn } from './columns.tsx';
import { axisTitle, sweepFigure } from './sweep-figure.ts';

function summaryOf({ cells, measure, proposal, breakEven }: SweepResult): string {
  const amounts = cells
    .flat()
    .map((cell) => cell[measure])
    .sort((a, b) => ascending(parseCents(a), parseCents(b)));
  const [lowest, highest] = [amounts[0]!, amounts.at(-1)!].map((each) =>
    measureWords(each, measure),
  );
  const crossing =
    breakEven.points.length > 0
      ? `The line marks break-even (${dollars(breakEven.amount)}).`
      : 'It does not cross break-even here.';
  return `Under ${proposal.name}, this book ranges from ${lowest} to ${highest}. ${crossing}`;
}

export function SweepResults({ result, study }: { result: SweepResult; study: Draft }) {
  const { x, y, cells, measure, proposal } = result;
  const open = (column: number, row: number) =>
    openAsStudy({ study, cell: { x: x.values[column]!, y: y?.values[row] } });
  const columns = [
    ...(y
      ? [textColumn<number>(axisTitle(y), (row) => y.values[row]!, { type: 'number', width: 220 })]
      : []),
    ...x.values.map((value, i) =>
      textColumn<number>(valueWords(value, x.unit), (row) => cells[row]![i]![measure], {
        key: `x${i}`,
        type: 'money',
        width: 140,
        onOpen: (row) => open(i, row),
      }),
    ),
  ];
  return (
    <>
      <p>
        <b>{summaryOf(result)}</b> Click a cell to open it as a study.
      </p>
      <Chart
        label="Sweep heat map"
        title={labelled(
          `${measure === 'net' ? 'Net cost' : 'Saving'} under ${proposal.name}`,
          result,
        )}
        height={y ? 360 : 200}
        {...sweepFigure(result)}
        onClick={({ index }) => open(index % x.values.length, Math.floor(index / x.values.length))}
      />
      <Section
        title="The same, to the cent"
        note={`${MEASURE_WORDS[measure]}. Across: ${x.label}.`}
      >
        <Sheet label={labelled('Sweep', result)} columns={columns} rows={[...cells.keys()]} />
      </Section>
    </>
  );
}
