import { useState } from 'react';
import { NORMAL_PRICE } from '../../core/report/cash.ts';
import type { StepInput } from '../../core/scenarios/steps.ts';
import { StudyField } from '../study/StudyField.tsx';
import { editStudy, useDraft } from '../study/store.ts';
import { Field } from '../ui/Field.tsx';
import { addScenario, removeScenario, renameScenario } from './edits.ts';
import { newStep, type Situation } from './presets.ts';
import { STEP_FORMS } from './step-forms.ts';
import { StepCard } from './StepCard.tsx';

const BASES = [
  ['history', 'History'],
  ['flat', 'A flat price'],
  ['fleet', 'The cleared fleet'],
] as const;

/** A scenario is selected by its name, so a name that is empty or taken stays out of the study. */
function NameField({ index, names }: { index: number; names: string[] }) {
  const [refused, setRefused] = useState<string>();
  const isFree = (name: string) =>
    name.trim() !== '' && names.every((other, i) => i === index || other.trim() !== name.trim());
  return (
    <div onBlur={() => setRefused(undefined)}>
      <Field
        label="Name"
        width={28}
        value={refused ?? names[index]!}
        problem={refused === undefined ? undefined : 'Enter a name that no other scenario has.'}
        onChange={(name) => {
          setRefused(isFree(name) ? undefined : name);
          if (isFree(name)) renameScenario(index, name);
        }}
      />
    </div>
  );
}

interface EditorProps {
  index: number;
  situation: Situation;
  sentences: readonly string[];
}

export function ScenarioEditor({ index, situation, sentences }: EditorProps) {
  const scenarios = useDraft().scenarios!;
  const scenario = scenarios[index]!;
  const { base = 'history', steps = [] } = scenario;
  const setBase = (choice: string) =>
    editStudy((draft) => {
      draft.scenarios![index]!.base =
        choice === 'flat' ? { flat: NORMAL_PRICE } : (choice as 'history' | 'fleet');
    });
  const addStep = (type: string) =>
    editStudy(
      (draft) =>
        void (draft.scenarios![index]!.steps ??= []).push(
          newStep(type as StepInput['type'], situation),
        ),
    );
  return (
    <div className="stack tight">
      <div className="fields">
        <NameField index={index} names={scenarios.map(({ name }) => name)} />
        <Field
          label="Built on"
          value={typeof base === 'string' ? base : 'flat'}
          choices={BASES}
          onChange={setBase}
        />
        {typeof base === 'object' && (
          <StudyField
            path={['scenarios', index, 'base', 'flat']}
            label="Flat price"
            unit="$/MWh"
            type="number"
          />
        )}
        <div className="row beside-fields">
          <button onClick={() => addScenario(scenario.name, scenario)}>Duplicate</button>
          <button onClick={() => removeScenario(index)}>Delete</button>
        </div>
      </div>
      {steps.map((_, i) => (
        <StepCard key={i} scenario={index} index={i} steps={steps} sentence={sentences[i]} />
      ))}
      <div className="row" role="group" aria-label="Add a step">
        <span className="muted">Add a step:</span>
        {Object.entries(STEP_FORMS).map(([type, { title }]) => (
          <button key={type} onClick={() => addStep(type)}>
            {title}
          </button>
        ))}
      </div>
    </div>
  );
}
