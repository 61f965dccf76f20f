import { Page } from '../ui/layout.tsx';

export function ExposureScreen() {
  return <Page title="Exposure" />;
}
