import {
  proposalId,
  proposalSchema,
  type ProposalSpec,
  resolveProposal,
  STATUS_QUO,
} from '../breakers/proposals.ts';
import { fieldError, type FieldPath, formatPath } from '../errors.ts';
import { divide, fraction, fromDecimal, multiply, toShortest } from '../money/fraction.ts';
import { SHORT_SUSPENSION_HOURS } from '../prices/suspension.ts';
import { factorField } from '../study/fields.ts';
import { parseStudy } from '../study/parse.ts';
import { type Position, positionSchema } from '../study/positions.ts';
import type { Study } from '../study/schema.ts';
import { validate } from '../study/validate.ts';
import { didYouMean, listOf } from '../text.ts';
import { Zone } from '../time/zone.ts';
import type { SettingRef } from './analysis-schema.ts';
import type { NamedSetting } from './results.ts';
import { type Scenario, scenarioSchema } from './schema.ts';
import { indexOfName } from './select.ts';
import { SETTING_NAMES, type SettingName } from './setting-names.ts';

export type SettingValue = string | boolean;

/** Something in a study that an analysis can vary. */
export interface Setting extends NamedSetting, Pick<SettingName, 'whole' | 'choices'> {
  value: SettingValue;
  /** The study with another value. Only the entry that holds the setting is checked again. */
  set: (study: Study, value: SettingValue) => Study;
}

const OWNERS = ['proposal', 'position', 'scenario'] as const;
const LONG_LISTS = new Set(['except', 'hourly', 'events']);

function withValue(node: unknown, [key, ...rest]: FieldPath, value: unknown): unknown {
  if (key === undefined) return value;
  const changed = withValue((node as Record<string, unknown> | undefined)?.[key], rest, value);
  return Array.isArray(node)
    ? node.with(Number(key), changed)
    : { ...(node as object), [key]: changed };
}

/** The values in `node` whose keys can be varied. */
function leaves(node: unknown, path: FieldPath = []): { path: FieldPath; value: SettingValue }[] {
  if (typeof node !== 'object' || node === null) {
    const value = typeof node === 'number' ? String(node) : (node as SettingValue | undefined);
    return value !== undefined && path.at(-1)! in SETTING_NAMES ? [{ path, value }] : [];
  }
  const entries = Array.isArray(node) ? [...node.entries()] : Object.entries(node);
  const shape = 'series' in node && !('scale' in node) ? [['scale', '1'] as const] : [];
  return [...entries, ...shape].flatMap(([key, child]) =>
    LONG_LISTS.has(String(key)) ? [] : leaves(child, [...path, key]),
  );
}

function settingsIn(
  node: unknown,
  owner: Omit<SettingRef, 'setting'>,
  title: (path: FieldPath) => string,
  set: (study: Study, path: FieldPath, value: SettingValue) => Study,
): Setting[] {
  return leaves(node).map(({ path, value }) => {
    // `rtMw` names the usual MW whether or not it has exceptions.
    const named =
      path.at(-1) === 'mw' && typeof path.at(-2) === 'string' ? path.slice(0, -1) : path;
    const { words, ...kind } = SETTING_NAMES[named.at(-1)!] ?? SETTING_NAMES.mw!;
    const holder = SETTING_NAMES[named.at(-2) ?? '']?.words;
    const label = `${title(path)}: ${holder ? `${holder} ` : ''}${words}`;
    const setting = formatPath(named);
    return { ...owner, setting, label, ...kind, value, set: (study, to) => set(study, path, to) };
  });
}

const numbered = (noun: string, index: unknown) =>
  typeof index === 'number' ? `, ${noun} ${index + 1}` : '';

function ofProposal(spec: ProposalSpec, index: number, zone: Zone): Setting[] {
  if (spec === STATUS_QUO) return [];
  const { id, name, preset, rule, set } = resolveProposal(spec, zone, ['proposals', index]);
  const values: Record<string, unknown> = preset ? { ...preset.defaults, ...set } : rule;
  // PJM's hours are either given or derived.
  const unusable =
    'hours' in set
      ? ['netCone', 'multiple']
      : 'netCone' in set || 'multiple' in set
        ? ['hours']
        : [];
  const change = (study: Study, path: FieldPath, value: SettingValue): Study => {
    const at = study.proposals.findIndex((each) => proposalId(each) === id);
    if (at < 0) return study;
    const now = study.proposals[at]!;
    const whole = typeof now === 'string' ? { id, name: `${name} (varied)`, base: id } : now;
    const changed = withValue(whole, [preset ? 'set' : 'rule', ...path], value);
    // A preset's settings are checked when it is resolved.
    const checked = preset ? (changed as ProposalSpec) : validate(proposalSchema, changed);
    return { ...study, proposals: study.proposals.with(at, checked) };
  };
  const title = (path: FieldPath) => `${name}${numbered('trigger', path[1])}`;
  return settingsIn(values, { proposal: id }, title, change).filter(
    ({ setting }) => !unusable.includes(setting),
  );
}

const VOLUME_KEYS = new Set([
  'mw',
  'daMw',
  'rtMw',
  'dispatchedMw',
  'ucapMw',
  'excusedMw',
  'hourly',
  'responseMw',
  'scale',
]);

/** Every MW of a position, times a percentage. */
function resized(position: Position, percent: SettingValue): unknown {
  const share = divide(fromDecimal(validate(factorField, percent)), fraction(100));
  const resize = (node: unknown, key: string): unknown => {
    if (Array.isArray(node)) return node.map((each) => resize(each, key));
    if (typeof node === 'string' && VOLUME_KEYS.has(key)) {
      return toShortest(multiply(fromDecimal(node), share), 20);
    }
    if (typeof node !== 'object' || node === null) return node;
    const whole = 'series' in node ? { scale: '1', ...node } : node;
    return Object.fromEntries(Object.entries(whole).map(([k, child]) => [k, resize(child, k)]));
  };
  return resize(position, '');
}

function ofPosition(position: Position, index: number): Setting[] {
  const { id } = position;
  return settingsIn(
    { ...position, size: '100' },
    { position: id },
    () => id,
    (study, path, value) => {
      const now = study.positions[index]!;
      const changed = path[0] === 'size' ? resized(now, value) : withValue(now, path, value);
      return {
        ...study,
        positions: study.positions.with(index, validate(positionSchema, changed)),
      };
    },
  );
}

function ofScenario(scenario: Scenario, index: number): Setting[] {
  const title = ([, step]: FieldPath) =>
    typeof step === 'number' ? `Step ${step + 1} (${scenario.steps[step]!.type})` : 'Scenario';
  return settingsIn(scenario, { scenario: scenario.name }, title, (study, path, value) => {
    const changed = validate(scenarioSchema, withValue(study.scenarios![index], path, value));
    return { ...study, scenarios: study.scenarios!.with(index, changed) };
  });
}

function ofStudy({ gaps, shortSuspensionHours, assessments, bonusPool, uplift }: Study): Setting[] {
  const suspends = gaps !== 'refuse' && gaps !== 'skip';
  const values = {
    shortSuspensionHours: suspends
      ? (shortSuspensionHours ?? SHORT_SUSPENSION_HOURS[gaps])
      : undefined,
    bonusPool: assessments.length > 0 ? bonusPool : undefined,
    assessments,
    uplift,
  };
  const title = ([key, window, block]: FieldPath) =>
    key === 'uplift'
      ? `Uplift${numbered('block', block)}`
      : `Study${numbered('assessment', window)}`;
  return settingsIn(values, {}, title, (study, path, value) =>
    parseStudy(withValue(study, path, value)),
  );
}

/** Everything that can be varied. Of the scenarios, only the selected one has any effect. */
export function settingsOf(study: Study): Setting[] {
  const zone = Zone.named(study.timeZone);
  return [
    ...study.proposals.flatMap((spec, i) => ofProposal(spec, i, zone)),
    ...(study.scenarios ?? []).flatMap((each, i) =>
      each.name === study.scenario ? ofScenario(each, i) : [],
    ),
    ...study.positions.flatMap(ofPosition),
    ...ofStudy(study),
  ];
}

/** Tells one setting from every other. */
export const settingKey = (ref: Partial<SettingRef>): string =>
  JSON.stringify([...OWNERS.map((owner) => ref[owner] ?? null), ref.setting]);

export function findSetting(all: readonly Setting[], ref: SettingRef, path: FieldPath): Setting {
  const named = OWNERS.filter((owner) => ref[owner] !== undefined);
  if (named.length > 1) throw fieldError(path, `Give only one of ${listOf(named)}.`);
  const [owner] = named;
  if (owner === 'scenario' && !all.some(({ scenario }) => scenario === ref.scenario)) {
    const message = `The study does not run on "${ref.scenario}", or it has no numbers to vary. Select it with "scenario".`;
    throw fieldError([...path, owner], message);
  }
  if (owner) {
    const names = [...new Set(all.flatMap((setting) => setting[owner] ?? []))];
    indexOfName(names, ref[owner]!, owner, [...path, owner]);
  }
  const own = all.filter((setting) => OWNERS.every((key) => setting[key] === ref[key]));
  const found = own.find(({ setting }) => setting === ref.setting);
  if (found) return found;
  const names = own.map(({ setting }) => setting);
  const hint = owner
    ? didYouMean(ref.setting, names) || ` It has ${listOf(names)}.`
    : ' Say whose it is, with "proposal", "position" or "scenario".';
  throw fieldError([...path, 'setting'], `Unknown setting "${ref.setting}".${hint}`);
}

export function namedSetting({
  proposal,
  position,
  scenario,
  setting,
  label,
  unit,
}: NamedSetting): NamedSetting {
  return { proposal, position, scenario, setting, label, unit };
}
