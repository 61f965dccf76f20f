import * as z from 'zod';
import { atField, fieldError, type FieldPath, mapAll } from '../errors.ts';
import { nameField } from '../study/fields.ts';
import { didYouMean, listOf } from '../text.ts';
import type { Instant } from '../time/instant.ts';
import type { Zone } from '../time/zone.ts';
import { type Preset, PRESETS, type Settings } from './presets.ts';
import { type Rule, ruleSchema } from './rule.ts';

export const STATUS_QUO = 'status-quo';
export const STATUS_QUO_NAME = 'Status quo';

const identity = { id: nameField, name: nameField.optional() };

/** A preset's id, a preset with changed settings, or a rule of the user's own. */
export const proposalSchema = z.union([
  nameField,
  z.strictObject({
    ...identity,
    base: nameField,
    set: z.record(z.string(), z.unknown()).optional(),
  }),
  z.strictObject({ ...identity, rule: ruleSchema }),
]);

export type ProposalSpec = z.output<typeof proposalSchema>;
export type ProposalInput = z.input<typeof proposalSchema>;

export interface Proposal {
  id: string;
  name: string;
  rule: Rule;
  /** `rule.invoke`, read in the study's zone and in order. */
  invocations: readonly Instant[];
  preset?: Preset;
  /** The study's changes to the preset, and all its settings with those changes. */
  set: Settings;
  settings: Settings;
}

export const proposalId = (spec: ProposalInput): string =>
  typeof spec === 'string' ? spec : spec.id;

function findPreset(id: string, path: FieldPath): Preset {
  const found = PRESETS.find((preset) => preset.id === id);
  if (found) return found;
  const ids = PRESETS.map((preset) => preset.id);
  const hint = didYouMean(id, ids) || ` The presets are ${listOf(ids)}.`;
  throw fieldError(path, `Unknown preset "${id}".${hint}`);
}

export function resolveProposal(spec: ProposalSpec, zone: Zone, path: FieldPath): Proposal {
  const invocations = (rule: Rule, key: string) =>
    mapAll(rule.invoke, (text, i) =>
      atField([...path, key, 'invoke', i], () => zone.parse(text)),
    ).sort((a, b) => a - b);

  if (typeof spec === 'string') {
    const preset = findPreset(spec, path);
    return {
      id: spec,
      name: preset.name,
      preset,
      invocations: [],
      set: {},
      ...preset.resolve({}, path),
    };
  }
  const { id, name = id } = spec;
  if ('rule' in spec) {
    return {
      id,
      name,
      rule: spec.rule,
      invocations: invocations(spec.rule, 'rule'),
      set: {},
      settings: {},
    };
  }
  const preset = findPreset(spec.base, [...path, 'base']);
  const { set = {} } = spec;
  const { rule, settings } = preset.resolve(set, [...path, 'set']);
  return { id, name, rule, invocations: invocations(rule, 'set'), preset, set, settings };
}

/** The study's proposals. The status quo is always computed, so listing it adds nothing. */
export function resolveProposals(specs: readonly ProposalSpec[], zone: Zone): Proposal[] {
  const seen = new Set([STATUS_QUO]);
  return mapAll(specs, (spec, i) => {
    if (spec === STATUS_QUO) return [];
    const id = proposalId(spec);
    if (seen.has(id)) {
      const path = ['proposals', i, ...(typeof spec === 'string' ? [] : ['id'])];
      throw fieldError(path, `Another proposal is also named "${id}".`);
    }
    seen.add(id);
    return [resolveProposal(spec, zone, ['proposals', i])];
  }).flat();
}
