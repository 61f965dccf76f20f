import { useState } from 'react';
import { type FieldPath, formatPath } from '../../core/errors.ts';
import type { StepInput } from '../../core/scenarios/steps.ts';
import { useNames } from '../study/catalog.ts';
import { setAtPath, StudyField, valueAtPath } from '../study/StudyField.tsx';
import { editStudy, useDraft } from '../study/store.ts';
import { problemAt, useProblems } from '../study/report.ts';
import { Field, type FieldProps } from '../ui/Field.tsx';
import { STEP_FORMS, type StepField } from './step-forms.ts';

/** Names may hold commas, so a list is typed with semicolons. */
function fromText(text: string, holds: StepField['holds']): boolean | string[] | undefined {
  if (holds === 'flag') return text === 'true';
  const names = text
    .split(';')
    .map((name) => name.trim())
    .filter(Boolean);
  return names.length > 0 ? names : undefined;
}

function StepInputField({
  field,
  step,
  nodes,
}: {
  field: StepField;
  step: FieldPath;
  nodes: string[];
}) {
  const draft = useDraft();
  const { key, holds, names, ...props } = field;
  const path = [...step, key];
  const ids = (draft.positions ?? []).filter(({ kind }) => kind === names).map(({ id }) => id);
  const suggestions = names === undefined ? props.suggestions : names === 'nodes' ? nodes : ids;
  if (!holds) return <StudyField path={path} {...props} suggestions={suggestions} />;
  const held = [valueAtPath(draft, path) ?? []].flat().map(String);
  return (
    <ListField
      path={path}
      {...props}
      suggestions={suggestions}
      value={(key === 'markets' ? held.toSorted() : held).join('; ')}
      tidy={(text) => [fromText(text, holds) ?? []].flat().join('; ')}
      onChange={(text) =>
        editStudy((study) => setAtPath(study, path, fromText(text, holds)), formatPath(path))
      }
    />
  );
}

/** Keeps a half-typed list, such as "A;", as typed while the study holds it tidied. */
function ListField({
  path,
  tidy,
  ...props
}: FieldProps & { path: FieldPath; tidy: (text: string) => string }) {
  const [typed, setTyped] = useState(props.value);
  return (
    <Field
      {...props}
      value={tidy(typed) === props.value ? typed : props.value}
      problem={problemAt(useProblems(), path)}
      onChange={(text) => {
        setTyped(text);
        props.onChange(text);
      }}
    />
  );
}

interface StepCardProps {
  scenario: number;
  index: number;
  steps: readonly StepInput[];
  /** What the step does, in words. */
  sentence?: string;
}

export function StepCard({ scenario, index, steps, sentence }: StepCardProps) {
  const nodes = useNames();
  const { type } = steps[index]!;
  const { title, fields } = STEP_FORMS[type] ?? { title: `Unknown step "${type}"`, fields: [] };
  const moveTo = (place?: number) =>
    editStudy((draft) => {
      const all = draft.scenarios![scenario]!.steps!;
      const moved = all.splice(index, 1);
      if (place !== undefined) all.splice(place, 0, ...moved);
    });
  const name = `step ${index + 1}`;
  return (
    <div className="card stack tight" role="group" aria-label={`Step ${index + 1}: ${title}`}>
      <div className="heading">
        <h3>
          {index + 1}. {title}
        </h3>
        <span className="muted" />
        <div className="row">
          <button
            className="quiet"
            aria-label={`Move ${name} up`}
            disabled={index === 0}
            onClick={() => moveTo(index - 1)}
          >
            ↑
          </button>
          <button
            className="quiet"
            aria-label={`Move ${name} down`}
            disabled={index === steps.length - 1}
            onClick={() => moveTo(index + 1)}
          >
            ↓
          </button>
          <button className="quiet" aria-label={`Remove ${name}`} onClick={() => moveTo()}>
            Remove
          </button>
        </div>
      </div>
      <div className="fields">
        {fields.map((field) => (
          <StepInputField
            key={field.key}
            field={field}
            step={['scenarios', scenario, 'steps', index]}
            nodes={nodes}
          />
        ))}
      </div>
      <small className="muted">{sentence}</small>
    </div>
  );
}
