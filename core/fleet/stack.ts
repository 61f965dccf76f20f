import { formatMw, formatPrice, type Kw, type Micros } from '../money/units.ts';
import { offerBlocks, type UnitState } from './unit-state.ts';

/** One block of a supply stack, which is in order of price. */
export interface StackBlock {
  unit: string;
  kw: Kw;
  price: Micros;
  /** Why it cannot set the price. */
  ineligible?: 'self-scheduled' | 'economic minimum' | 'directed-off';
}

interface NamedUnit {
  id: string;
  state: UnitState;
}

/** At one price, blocks that cannot set it come first. */
function inMeritOrder(blocks: readonly StackBlock[]): StackBlock[] {
  return blocks
    .filter(({ kw }) => kw > 0)
    .sort((a, b) => a.price - b.price || Number(!a.ineligible) - Number(!b.ineligible));
}

/** A suspension's curve: every available offer, running or not, with no constraints. */
export function aggregateStack(units: readonly NamedUnit[]): StackBlock[] {
  return inMeritOrder(
    units.flatMap(({ id: unit, state }): StackBlock[] => {
      if (state.status === 'unavailable') return [];
      const ineligible = state.status === 'directed-off' ? state.status : undefined;
      return [
        { unit, kw: state.selfScheduledKw, price: 0, ineligible: 'self-scheduled' },
        ...offerBlocks(state, state.selfScheduledKw).map((block) => ({
          unit,
          ...block,
          ineligible,
        })),
      ];
    }),
  );
}

/** What a clearing draws energy from: the running units' floors, then their offers. */
export function committedStack(units: readonly NamedUnit[]): StackBlock[] {
  const running = units.filter(({ state }) => state.running);
  const floors = running.map(({ id, state }): StackBlock => {
    const ineligible = state.selfScheduledKw > 0 ? 'self-scheduled' : 'economic minimum';
    return { unit: id, kw: state.floorKw, price: 0, ineligible };
  });
  const offers = running.flatMap(({ id, state }) =>
    offerBlocks(state, state.floorKw).map((block) => ({ unit: id, ...block })),
  );
  return [...inMeritOrder(floors), ...inMeritOrder(offers)];
}

/**
 * The first eligible block that reaches `demandKw`; failing that, the highest eligible one.
 * `shortKw` is the demand beyond the whole stack.
 */
export function marginalBlock(stack: readonly StackBlock[], demandKw: Kw) {
  let [totalKw, block] = [0, undefined as StackBlock | undefined];
  for (const each of stack) {
    totalKw += each.kw;
    if (each.ineligible) continue;
    block = each;
    if (totalKw >= demandKw) break;
  }
  return { block, shortKw: Math.max(0, demandKw - totalKw) };
}

export function stackRows(stack: readonly StackBlock[]) {
  let totalKw = 0;
  return stack.map(({ unit, kw, price, ineligible }) => ({
    unit,
    mw: formatMw(kw),
    upToMw: formatMw((totalKw += kw)),
    price: formatPrice(price),
    ineligible: ineligible ?? null,
  }));
}

export type StackRow = ReturnType<typeof stackRows>[number];
