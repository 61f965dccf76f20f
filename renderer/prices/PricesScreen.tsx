import { Page } from '../ui/layout.tsx';

export function PricesScreen() {
  return <Page title="Prices" />;
}
