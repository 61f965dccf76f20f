import type { Data } from 'plotly.js';
import { valueWords } from '../../core/scenarios/result-words.ts';
import type { SensitivityResult, SensitivityRow } from '../../core/scenarios/results.ts';
import { plural } from '../../core/text.ts';
import { Chart } from '../chart/Chart.tsx';
import { labelled } from '../exposure/labels.tsx';
import { Sheet } from '../sheet/Sheet.tsx';
import { StudyField } from '../study/StudyField.tsx';
import type { Draft } from '../study/store.ts';
import { openAsStudy, useAnalysis } from './analysis.ts';
import { AnalysisFrame } from './AnalysisFrame.tsx';
import { AnswerFields } from './AnswerFields.tsx';
import { dollarAxis, measureColumn, measureWords, openColumn, textColumn } from './columns.tsx';

const MOST_BARS = 15;

type Trial = SensitivityRow['trials'][number] & { of: SensitivityRow };

const trialsOf = (rows: readonly SensitivityRow[]): Trial[] =>
  rows.flatMap((of) => of.trials.map((trial) => ({ ...trial, of })));

/** A change in the answer as a gain to the book: a lower net is one. */
function gainOf({ change }: Trial, { measure }: SensitivityResult): string {
  if (measure === 'saving' || Number(change) === 0) return change;
  return change.startsWith('-') ? change.slice(1) : `-${change}`;
}

/** Two bars on the same side share the longer one's label. `bars` has the longest first. */
function barLabel(bar: Trial, bars: readonly Trial[]): string {
  const isLoss = ({ change }: Trial) => change.startsWith('-');
  const side = bars.filter((other) => other.of === bar.of && isLoss(other) === isLoss(bar));
  const [longer, shorter] = side.map(({ value, of }) => valueWords(value, of.unit));
  if (side[0] !== bar) return '';
  return shorter === undefined ? longer! : `${longer} (also ${shorter})`;
}

function Tornado({ result, rows }: { result: SensitivityResult; rows: SensitivityRow[] }) {
  const bars = trialsOf(rows)
    .filter(({ change }) => Number(change) !== 0)
    // Where both trials move the answer the same way, the shorter bar is drawn on top.
    .sort((a, b) => Math.abs(Number(b.change)) - Math.abs(Number(a.change)));
  const gains = bars.map((bar) => gainOf(bar, result));
  const trace: Data = {
    type: 'bar',
    orientation: 'h',
    y: bars.map(({ of }) => rows.indexOf(of)),
    x: gains.map(Number),
    text: bars.map((bar) => barLabel(bar, bars)),
    textposition: 'outside',
    cliponaxis: false,
    customdata: bars.map(
      ({ value, of }, i) =>
        `At ${valueWords(value, of.unit)}: ${measureWords(gains[i]!, 'saving')}`,
    ),
    hovertemplate: '%{customdata}<extra></extra>',
    marker: {
      line: { color: 'var(--surface)', width: 1 },
      color: gains.map((gain) => (gain.startsWith('-') ? 'var(--worse)' : 'var(--better)')),
    },
  };
  const reach = 1.3 * Math.abs(Number(gains[0]));
  return (
    <Chart
      label="How much each setting moves the answer"
      title={labelled(`Under ${result.proposal.name}`, result)}
      height={80 + 30 * rows.length}
      traces={[trace]}
      layout={{
        barmode: 'overlay',
        xaxis: {
          ...dollarAxis(gains),
          range: [-reach, reach],
          title: { text: 'worse off  ←  change  →  better off' },
        },
        yaxis: {
          autorange: 'reversed',
          tickvals: [...rows.keys()],
          ticktext: rows.map(
            ({ label, value, unit }) => `${label}, now ${valueWords(value, unit)} `,
          ),
          zeroline: false,
        },
      }}
    />
  );
}

function Sensitivity({ result, study }: { result: SensitivityResult; study: Draft }) {
  const { rows, measure, amount, proposal } = result;
  const moving = rows.filter(({ trials }) => trials.some(({ change }) => Number(change) !== 0));
  const columns = [
    textColumn<Trial>('Setting', ({ of }) => of.label),
    textColumn<Trial>('Now', ({ of }) => valueWords(of.value, of.unit), { width: 130 }),
    textColumn<Trial>('Tried', ({ of, value }) => valueWords(value, of.unit), { width: 130 }),
    measureColumn<Trial>(measure, { key: 'amount', header: 'Answer' }, (trial) => trial.amount),
    measureColumn<Trial>('saving', { key: 'change', header: 'Change' }, (trial) =>
      gainOf(trial, result),
    ),
    openColumn<Trial>(({ of, value }) => openAsStudy({ study, trial: { ...of, value } })),
  ];
  return (
    <>
      <p>
        <b>
          Under {proposal.name}, as the study stands: {measureWords(amount, measure)}.
        </b>{' '}
        {moving.length} of {plural(rows.length, 'setting')} moved that.
      </p>
      {moving.length > 0 && <Tornado result={result} rows={moving.slice(0, MOST_BARS)} />}
      <Sheet label={labelled('Sensitivity', result)} columns={columns} rows={trialsOf(rows)} />
    </>
  );
}

export function SensitivityTab() {
  const analysis = useAnalysis('sensitivity', 'Varying settings');
  const inputs = (
    <div className="fields">
      <AnswerFields of="sensitivity" />
      <StudyField
        path={['sensitivity', 'percent']}
        label="Move each number by"
        unit="%"
        type="number"
        placeholder="25"
      />
    </div>
  );
  return (
    <AnalysisFrame
      analysis={analysis}
      verb="Vary each setting"
      about="Changes one assumption at a time, of the proposal, the scenario or the study, to show which ones the answer rests on."
      inputs={inputs}
    >
      {analysis.last && <Sensitivity {...analysis.last} />}
    </AnalysisFrame>
  );
}
