import { useEffect } from 'react';
import { create } from 'zustand';
import { useNavigation } from '../app/navigation.ts';
import { Page } from '../ui/layout.tsx';
import { Tabs } from '../ui/Tabs.tsx';
import { BuildTab } from './BuildTab.tsx';
import { EventsTab } from './EventsTab.tsx';
import { MatrixTab } from './MatrixTab.tsx';
import { RiskTab } from './RiskTab.tsx';
import { SensitivityTab } from './SensitivityTab.tsx';
import { SweepTab } from './SweepTab.tsx';
import './scenarios.css';

/** An analysis' tab has the key under which the study holds its inputs. */
const TABS = [
  { key: 'scenarios', label: 'Build', View: BuildTab },
  { key: 'matrix', label: 'Matrix', View: MatrixTab },
  { key: 'events', label: 'Find events', View: EventsTab },
  { key: 'sweep', label: 'Sweep', View: SweepTab },
  { key: 'sensitivity', label: 'Sensitivity', View: SensitivityTab },
  { key: 'risk', label: 'Tail risk', View: RiskTab },
] as const;

const useTab = create<{ tab: (typeof TABS)[number]['key'] }>(() => ({ tab: 'scenarios' }));

export function ScenariosScreen() {
  const { tab } = useTab();
  const { target } = useNavigation();
  useEffect(() => {
    if (!target) return;
    useTab.setState({ tab: TABS.find(({ key }) => key === target[0])?.key ?? 'scenarios' });
  }, [target]);
  const { View } = TABS.find(({ key }) => key === tab)!;
  return (
    <Page
      title="Scenarios"
      note="The storms that have not happened yet. Stored prices are never changed."
    >
      <Tabs
        label="Scenario tools"
        tabs={TABS}
        selected={tab}
        onSelect={(key) => useTab.setState({ tab: key })}
      >
        <View />
      </Tabs>
    </Page>
  );
}
