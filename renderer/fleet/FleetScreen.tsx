import './fleet.css';
import { type ReactNode, useEffect } from 'react';
import { FLEET_STUDY } from '../../core/fleet/ready-study.ts';
import { plural } from '../../core/text.ts';
import { notifyFailure } from '../app/activity.ts';
import { goTo, useNavigation } from '../app/navigation.ts';
import { asList } from '../positions/entries.ts';
import { OtherProblems } from '../positions/OtherProblems.tsx';
import { setStudyValue } from '../positions/view.ts';
import { createStudy } from '../study/library.ts';
import { useProblems } from '../study/report.ts';
import { useStudy } from '../study/store.ts';
import { Banner, EmptyState, Page } from '../ui/layout.tsx';
import { Tabs } from '../ui/Tabs.tsx';
import { CapabilityTab } from './CapabilityTab.tsx';
import { ClearingTab } from './ClearingTab.tsx';
import { MarketTab } from './MarketTab.tsx';
import { SupplyTab } from './SupplyTab.tsx';
import { importUnits, saveUnitTemplate } from './unit-files.ts';
import { newUnit, UnitsTab } from './UnitsTab.tsx';
import { showField, TAB_TITLES, type TabKey, tabOf, useFleet, useFleetView } from './view.ts';

const PANELS: Record<TabKey, ReactNode> = {
  units: <UnitsTab />,
  market: <MarketTab />,
  capability: <CapabilityTab />,
  clearing: <ClearingTab />,
  supply: <SupplyTab />,
};

async function openExample(): Promise<void> {
  await createStudy(FLEET_STUDY.study);
  useFleetView.setState({ tab: 'clearing' });
}

function addFirstUnit(): void {
  setStudyValue(['fleet', 'units'], [newUnit([])]);
  useFleetView.setState({ tab: 'units' });
}

function NoFleet() {
  const actions = (
    <>
      <button className="primary" onClick={() => void openExample().catch(notifyFailure)}>
        Open the synthetic fleet and storm
      </button>
      <button onClick={addFirstUnit}>Add a unit</button>
    </>
  );
  return (
    <EmptyState title="This study has no units" actions={actions}>
      With units and their offers you can check reserve capability, clear the market to see PJM's
      pricing run, and price a long market suspension. Type them in, or import a table or PJM's
      energy_market_offers file.
    </EmptyState>
  );
}

function ImportNotes() {
  const notes = useFleetView((view) => view.importNotes);
  const opening = useStudy((state) => state.opening);
  if (notes?.opening !== opening || notes.warnings.length === 0) return null;
  return (
    <Banner tone="warning">
      {notes.warnings.join('\n')}{' '}
      <button className="link" onClick={() => useFleetView.setState({ importNotes: undefined })}>
        Dismiss
      </button>
    </Banner>
  );
}

/** Takes over the field that the shell asked for, until an edit may have moved it. */
function useTarget(): void {
  const asked = useNavigation((state) => state.target);
  useEffect(() => {
    if (asked?.[0] !== 'fleet') return;
    showField(asked);
    goTo('Fleet');
  }, [asked]);
  useEffect(() => {
    const forget = () => useFleetView.setState({ target: undefined });
    return useStudy.subscribe((now, before) => now.draft === before.draft || forget());
  }, []);
}

function FleetTabs() {
  const tab = useFleetView((view) => view.tab);
  const own = useProblems().filter(({ path }) => path[0] === 'fleet');
  const problems = Map.groupBy(own, ({ path }) => tabOf(path));
  const tabs = (Object.keys(TAB_TITLES) as TabKey[]).map((key) => {
    const count = problems.get(key)?.length;
    const badge = count && <span className="badge error">{plural(count, 'problem')}</span>;
    return {
      key,
      label: (
        <>
          {TAB_TITLES[key]} {badge}
        </>
      ),
    };
  });
  return (
    <Tabs
      label="Fleet"
      tabs={tabs}
      selected={tab}
      onSelect={(key) => useFleetView.setState({ tab: key, target: undefined })}
    >
      <div key={tab} className="stack">
        {PANELS[tab]}
        <OtherProblems problems={problems.get(tab) ?? []} />
      </div>
    </Tabs>
  );
}

export function FleetScreen() {
  useTarget();
  const { units, synthetic } = useFleet();
  const count = asList(units).length;
  const actions = (
    <>
      <button onClick={() => void importUnits().catch(notifyFailure)}>Import units…</button>
      <button onClick={saveUnitTemplate}>Save a template</button>
    </>
  );
  return (
    <Page
      title="Fleet"
      note={
        count > 0 && `${plural(count, synthetic ? 'synthetic unit' : 'unit')}. Saved as you type.`
      }
      actions={actions}
    >
      <ImportNotes />
      {count > 0 ? <FleetTabs /> : <NoFleet />}
    </Page>
  );
}
