import { InputError } from '../../core/errors.ts';
import { type Setting, settingsOf } from '../../core/scenarios/settings.ts';
import { parseStudy } from '../../core/study/parse.ts';
import type { Draft } from '../study/store.ts';
import { keeping } from './edits.ts';

type Sweep = NonNullable<Draft['sweep']>;

/** The numbers that can be swept; none while the study has a fault. */
export function sweepable(draft: Draft): Setting[] {
  try {
    return settingsOf(parseStudy(keeping(draft))).filter(({ choices }) => !choices);
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** A range around the present value, in round steps. */
export function axisFor({
  proposal,
  position,
  scenario,
  setting,
  value,
  unit,
}: Setting): Sweep['x'] {
  const ref = { proposal, position, scenario, setting };
  const now = Number(value);
  if (setting.endsWith('percent') || setting.endsWith('Ratio')) {
    return { ...ref, from: 0, to: unit === '%' ? 100 : 1, count: 11 };
  }
  if (now <= 0) return { ...ref, from: 2 * now, to: now === 0 ? 100 : 0, count: 11 };
  if (position !== undefined) return { ...ref, from: 0, to: 2 * now, count: 11 };
  if (unit.startsWith('$') && now >= 10) {
    const step = 10 ** Math.floor(Math.log10(now / 5));
    const stride = step * Math.floor(now / 5 / step);
    return {
      ...ref,
      from: Number((now - 4 * stride).toFixed(2)),
      to: Number((now + 8 * stride).toFixed(2)),
      count: 13,
    };
  }
  return { ...ref, from: now / 2, to: 2 * now, count: 13 };
}

export function sweepPresets(settings: readonly Setting[]) {
  const ofScenario = (key: string) =>
    settings.find(({ scenario, setting }) => scenario && setting.endsWith(`.${key}`));
  const cap = settings.find(({ setting }) => setting === 'cap');
  const trigger = settings.find(
    ({ proposal, setting }) =>
      proposal === cap?.proposal && ['dayTrigger', 'threshold', 'level'].includes(setting),
  );
  const hedge = settings.find(({ position, setting }) => position && setting === 'mw');
  const preset = (name: string, needs: string, x?: Setting, y?: Setting) => ({
    name,
    needs,
    sweep: x && y && { x: axisFor(x), y: axisFor(y) },
  });
  const storm = 'a scenario that holds a price, selected under Build';
  return [
    preset('Trigger by cap', 'Needs a proposal with a cap.', trigger, cap),
    preset('Hedge MW by storm length', `Needs a hedge, and ${storm}.`, hedge, ofScenario('hours')),
    preset('Storm price by length', `Needs ${storm}.`, ofScenario('price'), ofScenario('hours')),
  ];
}
