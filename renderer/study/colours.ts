import { proposalId, STATUS_QUO } from '../../core/breakers/proposals.ts';
import { useStudy } from './store.ts';

const PALETTE_SIZE = 8;

/** Gives each proposal its one colour, as a CSS value. `Chart` resolves these too. */
export function useProposalColour(): (id: string) => string {
  const proposals = useStudy((state) => state.draft?.proposals);
  return (id) => {
    const index = proposals?.findIndex((spec) => proposalId(spec) === id) ?? -1;
    return id === STATUS_QUO || index < 0
      ? 'var(--series-0)'
      : `var(--series-${(index % PALETTE_SIZE) + 1})`;
  };
}
