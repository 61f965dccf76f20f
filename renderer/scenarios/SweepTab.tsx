import { useMemo } from 'react';
import { type Setting, settingKey } from '../../core/scenarios/settings.ts';
import { StudyField } from '../study/StudyField.tsx';
import { editStudy, useDraft } from '../study/store.ts';
import { Field } from '../ui/Field.tsx';
import { useAnalysis } from './analysis.ts';
import { AnalysisFrame } from './AnalysisFrame.tsx';
import { AnswerFields } from './AnswerFields.tsx';
import { axisFor, sweepable, sweepPresets } from './sweep-presets.ts';
import { SweepResults } from './SweepResults.tsx';

function AxisFields({ side, settings }: { side: 'x' | 'y'; settings: readonly Setting[] }) {
  const axis = useDraft().sweep?.[side];
  const chosen = axis && settings.find((setting) => settingKey(setting) === settingKey(axis));
  const choose = (key: string) =>
    editStudy((draft) => {
      const setting = settings.find((each) => settingKey(each) === key);
      if (setting) draft.sweep = { ...draft.sweep!, [side]: axisFor(setting) };
      else if (side === 'y') delete draft.sweep?.y;
    });
  const unchosen =
    axis && !chosen
      ? `${axis.setting} (not in the study now)`
      : side === 'y'
        ? 'Nothing'
        : 'Choose a setting';
  const range = { type: 'number', width: 9 } as const;
  return (
    <div
      className="fields"
      role="group"
      aria-label={side === 'x' ? 'First setting' : 'Second setting'}
    >
      <Field
        label={side === 'x' ? 'Across' : 'Up'}
        width={38}
        value={chosen ? settingKey(chosen) : ''}
        choices={[
          ['', unchosen],
          ...settings.map((each) => [settingKey(each), each.label] as const),
        ]}
        onChange={choose}
      />
      {axis?.values && <p className="beside-fields">At {axis.values.join(', ')}</p>}
      {axis && !axis.values && (
        <>
          <StudyField path={['sweep', side, 'from']} label="From" unit={chosen?.unit} {...range} />
          <StudyField path={['sweep', side, 'to']} label="To" {...range} />
          <StudyField
            path={['sweep', side, 'count']}
            label="Values"
            placeholder="10"
            {...range}
            width={4}
          />
        </>
      )}
    </div>
  );
}

function SweepInputs() {
  const draft = useDraft();
  const settings = useMemo(() => sweepable(draft), [draft]);
  const { sweep } = draft;
  return (
    <div className="card stack tight">
      <div className="row">
        <span className="muted">Start from:</span>
        {sweepPresets(settings).map(({ name, needs, sweep: preset }) => (
          <button
            key={name}
            disabled={!preset}
            title={preset ? undefined : needs}
            onClick={() => editStudy((study) => void (study.sweep = preset))}
          >
            {name}
          </button>
        ))}
      </div>
      <div className="sweep-inputs">
        <AxisFields side="x" settings={settings} />
        {sweep && (
          <>
            <div className="fields">
              <AnswerFields of="sweep" usual={sweep.x?.proposal ?? sweep.y?.proposal} />
            </div>
            <AxisFields side="y" settings={settings} />
            <StudyField
              path={['sweep', 'breakEven']}
              label="Break-even at"
              unit="$"
              type="number"
              placeholder="0"
            />
          </>
        )}
      </div>
    </div>
  );
}

export function SweepTab() {
  const analysis = useAnalysis('sweep', 'Sweeping');
  return (
    <AnalysisFrame
      analysis={analysis}
      verb="Run the sweep"
      about="Settles the book for every pair of values of two settings, to show where the answer changes."
      inputs={<SweepInputs />}
      disabled={!useDraft().sweep}
    >
      {analysis.last && <SweepResults {...analysis.last} />}
    </AnalysisFrame>
  );
}
