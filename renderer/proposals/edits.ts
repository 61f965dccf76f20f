import { type Preset, PRESETS } from '../../core/breakers/presets.ts';
import {
  type Proposal,
  proposalId,
  type ProposalInput,
  proposalSchema,
  resolveProposal,
} from '../../core/breakers/proposals.ts';
import type { RuleInput } from '../../core/breakers/rule.ts';
import { InputError } from '../../core/errors.ts';
import { validate } from '../../core/study/validate.ts';
import { PJM_ZONE, Zone } from '../../core/time/zone.ts';
import { type Draft, editStudy } from '../study/store.ts';

const NEW_RULE: RuleInput = {
  watch: 'lmp',
  markets: ['da', 'rt'],
  coupling: 'shared',
  triggers: [{ type: 'average', windowHours: 24, level: 1000 }],
  effect: { type: 'cap', cap: 1000 },
  release: { type: 'calm', below: 1000, hours: 24 },
};

export function presetOf(spec: ProposalInput): Preset | undefined {
  const id = typeof spec === 'string' ? spec : 'base' in spec ? spec.base : undefined;
  return PRESETS.find((preset) => preset.id === id);
}

export function nameOf(spec: ProposalInput): string {
  return typeof spec === 'string' ? (presetOf(spec)?.name ?? spec) : spec.name || spec.id;
}

/** The proposal as the engine reads it; undefined while one of its settings is bad. */
export function tryResolve(
  spec: ProposalInput,
  { timeZone = PJM_ZONE }: Draft,
): Proposal | undefined {
  try {
    return resolveProposal(validate(proposalSchema, spec), Zone.named(timeZone), []);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** An id and a name that no other proposal has. */
function freshIdentity(id: string, name: string, { proposals = [] }: Draft) {
  for (let n = 1; ; n++) {
    const identity = { id: n > 1 ? `${id}-${n}` : id, name: n > 1 ? `${name} ${n}` : name };
    if (
      proposals.every((spec) => proposalId(spec) !== identity.id && nameOf(spec) !== identity.name)
    )
      return identity;
  }
}

/** PJM's presets are named for their level and hours, which a change may make untrue. */
function changedName(presetId: string, how = 'changed'): string {
  return `${presetOf(presetId)?.family === 'pjm' ? "PJM's proposal" : nameOf(presetId)} (${how})`;
}

function append(make: (draft: Draft) => ProposalInput): void {
  editStudy((draft) => void (draft.proposals = [...(draft.proposals ?? []), make(draft)]));
}

export const addPreset = (id: string): void => append(() => id);

export function addOwnRule(): void {
  append((draft) => ({ ...freshIdentity('my-rule', 'My rule', draft), rule: NEW_RULE }));
}

export function copyProposal(spec: ProposalInput): void {
  append((draft) => ({
    ...(typeof spec === 'string' ? { base: spec } : spec),
    ...freshIdentity(
      `${proposalId(spec)}-copy`,
      typeof spec === 'string' ? changedName(spec, 'copy') : `${nameOf(spec)} copy`,
      draft,
    ),
  }));
}

export function copyAsOwnRule({ id, name, rule }: Proposal): void {
  append((draft) => ({ ...freshIdentity(`${id}-rule`, `${name} rule`, draft), rule }));
}

export function removeProposal(index: number): void {
  editStudy((draft) => void draft.proposals!.splice(index, 1));
}

/**
 * Overrides a preset's settings; `undefined` goes back to the default. A changed preset is renamed,
 * so that its result is never taken for the published proposal's.
 */
export function changeSettings(index: number, changes: Record<string, unknown>): void {
  const change = (draft: Draft) => {
    const spec = draft.proposals![index]!;
    if (typeof spec !== 'string' && 'rule' in spec) return;
    const own =
      typeof spec === 'string'
        ? {
            ...freshIdentity(`${spec}-changed`, changedName(spec), draft),
            base: spec,
            set: {},
          }
        : spec;
    const set = Object.entries({ ...own.set, ...changes }).filter(
      ([, value]) => value !== undefined,
    );
    draft.proposals![index] = { ...own, set: Object.fromEntries(set) };
  };
  editStudy(change, `proposals[${index}].set.${Object.keys(changes).join()}`);
}
