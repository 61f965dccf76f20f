import { useState } from 'react';
import type { Measure } from '../../core/scenarios/analysis-schema.ts';
import type { MatrixResult, MatrixRow, Settled } from '../../core/scenarios/results.ts';
import { goTo } from '../app/navigation.ts';
import { proposalColumn } from '../exposure/cells.tsx';
import { Sheet } from '../sheet/Sheet.tsx';
import { useDraft } from '../study/store.ts';
import { Field } from '../ui/Field.tsx';
import { Banner, Section } from '../ui/layout.tsx';
import { useAnalysis } from './analysis.ts';
import { AnalysisFrame } from './AnalysisFrame.tsx';
import { MEASURE_CHOICES, measureColumn, textColumn } from './columns.tsx';
import { selectScenario } from './edits.ts';

type Summary = MatrixResult['proposals'][number];

const WORST_CASE_COLUMNS = [
  proposalColumn<Summary>((row) => row),
  textColumn<Summary>('Costliest scenario', (row) => row.worstCase?.row ?? 'cannot be evaluated'),
  measureColumn<Summary>(
    'net',
    { key: 'net', header: 'Net cost in it' },
    (row) => row.worstCase?.net,
  ),
  textColumn<Summary>('Helps least in', (row) => row.leastSaving?.row ?? ''),
  measureColumn<Summary>(
    'saving',
    { key: 'saving', header: 'Saving in it' },
    (row) => row.leastSaving?.saving,
  ),
];

function showExposure({ scenario }: MatrixRow): void {
  selectScenario(scenario ?? undefined);
  goTo('Exposure');
}

function columnsOf({ proposals }: MatrixResult, measure: Measure) {
  const amounts = proposals.map(({ id, name }, i) =>
    measureColumn<MatrixRow>(
      i === 0 ? 'net' : measure,
      { key: `under ${id}`, header: i === 0 ? `${name}, net cost` : name, onOpen: showExposure },
      ({ cells }) => (cells[i] as Partial<Settled> | undefined)?.[i === 0 ? 'net' : measure],
      ({ cells: { [i]: cell } }) => {
        if (!cell) return 'not run';
        if (cell.status === 'not-evaluable') return 'cannot be evaluated';
        return cell.status === 'not-tripped' && measure === 'saving' ? 'does not trip' : undefined;
      },
    ),
  );
  return [
    textColumn<MatrixRow>('Scenario', ({ name }) => name, { fitsText: true, onOpen: showExposure }),
    ...amounts,
  ];
}

function Matrix({ result }: { result: MatrixResult }) {
  const [measure, setMeasure] = useState<Measure>('saving');
  const choose = (
    <div className="inline-field">
      <Field
        label="Show"
        value={measure}
        choices={MEASURE_CHOICES}
        onChange={(value) => setMeasure(value as Measure)}
      />
    </div>
  );
  return (
    <>
      <Section
        title="Scenarios by proposals"
        note="Click a row to run the study on it and see its exposure."
        actions={choose}
      >
        <Sheet
          label="Scenarios by proposals"
          columns={columnsOf(result, measure)}
          rows={result.rows}
        />
        {result.rows.map(
          ({ name, problem }) =>
            problem && (
              <Banner key={name} tone="warning">
                {name} is left out. {problem}
              </Banner>
            ),
        )}
      </Section>
      <Section title="Each proposal's worst case for this book">
        <Sheet label="Worst cases" columns={WORST_CASE_COLUMNS} rows={result.proposals} />
      </Section>
    </>
  );
}

export function MatrixTab() {
  const analysis = useAnalysis('matrix', 'Running the matrix');
  const hint = useDraft().scenarios?.length
    ? ''
    : ' The study has no scenario yet: add some under Build.';
  return (
    <AnalysisFrame
      analysis={analysis}
      verb="Run the matrix"
      about={`Settles the book in every scenario, under every proposal.${hint}`}
    >
      {analysis.last && <Matrix result={analysis.last.result} />}
    </AnalysisFrame>
  );
}
