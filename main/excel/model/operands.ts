import type { Computed, Input, Leaf } from '../../../core/settlement/expression.ts';
import { fieldOf } from '../../../core/study/position-table.ts';
import { capacityOperand } from './capacity.ts';
import { mwColumn } from './mw.ts';
import { publishedColumn, uncappedColumn } from './prices.ts';
import { fixedCells, type Scope } from './scope.ts';
import { type Operand, Speller } from './speller.ts';
import { upliftRate } from './uplift.ts';

function fixedOperand(leaf: Input | Computed, account: number, scope: Scope): Operand {
  const { run, grid, variant } = scope;
  // A block's hours are the same for every contract.
  const isFlag = leaf.unit === 'flag';
  const isShared =
    isFlag && 'track' in leaf && typeof leaf.track === 'object' && 'values' in leaf.track;
  const heading = isShared ? leaf.label : `${run.accounts[account]!.position.id}: ${leaf.label}`;
  const owner = leaf.feed && variant.index > 0 ? variant.index : undefined;
  return grid.column(`fixed|${owner}|${isShared}|${heading}`, () => ({
    heading: isFlag ? `${heading} (1 = yes)` : heading,
    style: isFlag ? 'whole' : leaf.unit === 'MW' ? 'mw' : 'price',
    owner,
    cells: fixedCells(leaf),
  }));
}

/** MW that a scenario has changed are no longer those on the Positions sheet. */
function isSetByScenario(account: number, field: string, { run }: Scope): boolean {
  const [entered, settled] = [run.entered, run.study].map(({ positions }) =>
    fieldOf(positions[account]!, field),
  );
  return entered !== settled && JSON.stringify(entered) !== JSON.stringify(settled);
}

function liveOperand(leaf: Input | Computed, account: number, scope: Scope): Operand | undefined {
  if (leaf.op === 'computed') {
    if (leaf.feed) return upliftRate(leaf, scope);
    const spellerFor = (other: number) => spellerOf(other, scope);
    return capacityOperand(leaf, { ...scope, account, spellerFor });
  }
  const { feed, field, track } = leaf;
  if (feed)
    return track === feed.series ? uncappedColumn(feed, scope) : publishedColumn(feed, scope);
  if (field === undefined || isSetByScenario(account, field, scope)) return undefined;
  return typeof track === 'number'
    ? scope.inputs.field([account, field])
    : scope.grid.column(`mw|${account}|${field}`, () => mwColumn(leaf, account, scope));
}

/** Spells the lines of the run's account at index `account`. */
export function spellerOf(account: number, scope: Scope): Speller {
  return new Speller(scope.grid, scope.run.accounts[account]!.position.id, (leaf: Leaf) => {
    if (leaf.op === 'sum') throw new Error(`"${leaf.label}" belongs in a line's daily formula.`);
    return liveOperand(leaf, account, scope) ?? fixedOperand(leaf, account, scope);
  });
}
