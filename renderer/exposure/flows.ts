import { type Cents, parseCents, sumCents } from '../../core/money/units.ts';
import type { Selection } from '../../core/report/explain.ts';
import type { Amounts, Stance } from '../../core/report/types.ts';
import { LINE_NAMES, type LineName } from '../../core/settlement/line.ts';
import { plural } from '../../core/text.ts';

/** A book or a position. */
export interface Party extends Amounts {
  name: string;
  stance?: Stance;
  keys: Partial<Selection>;
}

/** What one party gains, or below zero loses, through one line. */
export interface Flow {
  party: Pick<Party, 'name' | 'keys'>;
  line: LineName;
  saving: Cents;
}

/** Whoever takes the other side: PJM's other members, and counterparties. */
export const OUTSIDE: Flow['party'] = { name: 'Outside this study', keys: {} };
const MOST_PARTIES = 8;

export const size = (cents: Cents): Cents => (cents < 0n ? -cents : cents);

const savingOn = (party: Party, line: LineName) => parseCents(party.lineSavings[line] ?? '0');
const gross = (party: Party) => sumCents(LINE_NAMES.map((line) => size(savingOn(party, line))));

/** The flows of the parties that move most, of the rest together, and of the outside. Each line's sum to zero. */
export function flowsOf(parties: readonly Party[]): Flow[] {
  const moved = parties
    .filter((party) => gross(party) > 0n)
    .sort((a, b) => Number(gross(b) - gross(a)));
  const named = moved.length > MOST_PARTIES ? moved.slice(0, MOST_PARTIES - 1) : moved;
  const rest = moved.slice(named.length);
  const others = { name: plural(rest.length, 'other'), keys: {} };
  return LINE_NAMES.flatMap((line) => {
    const total = (some: readonly Party[]) => sumCents(some.map((party) => savingOn(party, line)));
    return [
      ...named.map((party) => ({ party, line, saving: savingOn(party, line) })),
      { party: others, line, saving: total(rest) },
      { party: OUTSIDE, line, saving: -total(moved) },
    ].filter(({ saving }) => saving !== 0n);
  });
}
