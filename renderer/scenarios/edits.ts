import type { ScenarioInput } from '../../core/scenarios/schema.ts';
import { type Draft, editStudy } from '../study/store.ts';

/** The study's keys that hold an analysis' inputs. */
const ANALYSIS_KEYS = ['matrix', 'sweep', 'sensitivity', 'risk'] as const;
export type AnalysisKey = (typeof ANALYSIS_KEYS)[number];

/** The draft with only one analysis' inputs, or none, so that a fault in another cannot stop it. */
export function keeping(draft: Draft, key?: string): Draft {
  const kept = { ...draft };
  for (const other of ANALYSIS_KEYS) if (other !== key) delete kept[other];
  return kept;
}

export function selectScenario(name: string | undefined): void {
  editStudy((draft) => {
    if (name === undefined) delete draft.scenario;
    else draft.scenario = name;
  });
}

/** Adds a scenario under a free name, and runs the study on it. */
export function addScenario(wanted: string, scenario: Omit<ScenarioInput, 'name'>): void {
  editStudy((draft) => {
    const all = (draft.scenarios ??= []);
    let name = wanted;
    for (let n = 2; all.some((each) => each.name === name); n++) name = `${wanted} (${n})`;
    all.push({ ...scenario, name });
    draft.scenario = name;
  });
}

/** Renames a scenario, and all that refers to it. */
export function renameScenario(index: number, name: string): void {
  editStudy((draft) => {
    const scenario = draft.scenarios![index]!;
    const before = scenario.name;
    scenario.name = name;
    for (const ref of [
      draft,
      draft.sweep?.x,
      draft.sweep?.y,
      ...(draft.sensitivity?.ranges ?? []),
    ]) {
      if (ref?.scenario === before) ref.scenario = name;
    }
    const { matrix } = draft;
    if (matrix?.scenarios)
      matrix.scenarios = matrix.scenarios.map((each) => (each === before ? name : each));
  }, `name of scenario ${index}`);
}

export function removeScenario(index: number): void {
  editStudy((draft) => {
    const [{ name }] = draft.scenarios!.splice(index, 1) as [ScenarioInput];
    if (draft.scenario === name) delete draft.scenario;
    const { matrix } = draft;
    if (matrix?.scenarios) matrix.scenarios = matrix.scenarios.filter((each) => each !== name);
  });
}
