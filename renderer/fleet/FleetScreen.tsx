import { Page } from '../ui/layout.tsx';

export function FleetScreen() {
  return <Page title="Fleet" />;
}
