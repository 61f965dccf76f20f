import { Page } from '../ui/layout.tsx';

export function PositionsScreen() {
  return <Page title="Positions" />;
}
