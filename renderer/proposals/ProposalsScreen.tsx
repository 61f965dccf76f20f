import { Page } from '../ui/layout.tsx';

export function ProposalsScreen() {
  return <Page title="Proposals" />;
}
