import { Page } from '../ui/layout.tsx';

export function ScenariosScreen() {
  return <Page title="Scenarios" />;
}
