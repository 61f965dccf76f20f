import { useState } from 'react';
import type { Span } from '../../core/time/instant.ts';
import { useCommand } from '../api/use-command.ts';
import { useCatalog } from '../study/catalog.ts';
import { useDraft } from '../study/store.ts';
import { Section } from '../ui/layout.tsx';
import { addScenario, keeping, selectScenario } from './edits.ts';
import { presetsFor, type Situation, situationOf } from './presets.ts';
import { Preview } from './Preview.tsx';
import { ScenarioEditor } from './ScenarioEditor.tsx';

function ScenarioList() {
  const { scenarios = [], scenario } = useDraft();
  return (
    <fieldset className="scenario-list">
      <legend>Run the study on</legend>
      {[undefined, ...scenarios.map(({ name }) => name)].map((name, i) => (
        <label key={i}>
          <input
            type="radio"
            name="scenario"
            checked={name === scenario}
            onChange={() => selectScenario(name)}
          />
          {name ?? 'History'}
        </label>
      ))}
    </fieldset>
  );
}

function Presets({ situation }: { situation: Situation }) {
  return (
    <Section title="Add a scenario">
      <div className="scenario-presets">
        {presetsFor(situation).map(({ name, note, needs, scenario }) => (
          <button
            key={name}
            disabled={needs !== undefined}
            onClick={() => addScenario(name, scenario)}
          >
            <b>{name}</b> <small className="muted">{needs ?? note}</small>
          </button>
        ))}
      </div>
    </Section>
  );
}

export function BuildTab() {
  const draft = useDraft();
  const [view, setView] = useState<{ node?: string; range?: Span }>({});
  const preview = useCommand('scenarios.preview', { study: keeping(draft), ...view });
  const situation = situationOf(draft, useCatalog(), preview.data?.eventDay);
  const index = draft.scenarios?.findIndex(({ name }) => name === draft.scenario) ?? -1;
  return (
    <div className="scenario-build">
      <div className="stack">
        <ScenarioList />
        <Presets situation={situation} />
      </div>
      <div className="stack">
        <Preview preview={preview} view={view} onView={setView} />
        {index >= 0 ? (
          <ScenarioEditor
            key={index}
            index={index}
            situation={situation}
            sentences={preview.data?.steps ?? []}
          />
        ) : (
          <p className="muted">
            The study runs on history. Add a scenario from the left: Exposure, the workbook and the
            other tabs then follow it, and say so.
          </p>
        )}
      </div>
    </div>
  );
}
