import './positions.css';
import { type ReactNode, useEffect, useRef } from 'react';
import { groupThousands, plural } from '../../core/text.ts';
import { notifyFailure } from '../app/activity.ts';
import { goTo, useNavigation } from '../app/navigation.ts';
import { importPositions, savePositionsTemplate } from '../export/positions-file.ts';
import { useProblems } from '../study/report.ts';
import { useDraft, useStudy } from '../study/store.ts';
import { Page } from '../ui/layout.tsx';
import { Tabs } from '../ui/Tabs.tsx';
import { CapacityTab } from './CapacityTab.tsx';
import { CashTab } from './CashTab.tsx';
import { entriesIn } from './entries.ts';
import { OtherProblems } from './OtherProblems.tsx';
import { PositionSheet } from './PositionSheet.tsx';
import { ReservesTab } from './ReservesTab.tsx';
import { TAB_TITLES, type TabKey, tabOfPath, tabOfPosition } from './tabs.ts';
import { UpliftTab } from './UpliftTab.tsx';
import { usePositionsView } from './view.ts';

const PANELS: Record<TabKey, ReactNode> = {
  energy: <PositionSheet tab="energy" />,
  hedges: <PositionSheet tab="hedges" />,
  options: <PositionSheet tab="options" />,
  reserves: <ReservesTab />,
  capacity: <CapacityTab />,
  uplift: <UpliftTab />,
  cash: <CashTab />,
};

function TabLabel({ tab, rows, problems }: { tab: TabKey; rows: number; problems: number }) {
  return (
    <>
      {TAB_TITLES[tab]}
      {rows > 0 && <span className="muted"> ({groupThousands(rows)})</span>}{' '}
      {problems > 0 && <span className="badge error">{plural(problems, 'problem')}</span>}
    </>
  );
}

/** Takes over the field that the shell asked for: opens its tab, whose sheet then selects it. */
function useTarget() {
  const asked = useNavigation((state) => state.target);
  const target = usePositionsView((view) => view.target);
  const panel = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const tab = asked && tabOfPath(asked, useStudy.getState().draft?.positions);
    if (!tab) return;
    usePositionsView.setState({ tab, target: [...asked] });
    goTo('Positions');
  }, [asked]);
  useEffect(() => {
    if (target) panel.current?.querySelector<HTMLElement>('.field [aria-invalid="true"]')?.focus();
  }, [target]);
  useEffect(() => {
    // After an edit, the same path may be another row.
    const forget = () => usePositionsView.setState({ target: undefined });
    const stop = useStudy.subscribe((now, before) => now.draft === before.draft || forget());
    return () => {
      stop();
      forget();
    };
  }, []);
  return panel;
}

export function PositionsScreen() {
  const { positions } = useDraft();
  const opening = useStudy((state) => state.opening);
  const tab = usePositionsView((view) => view.tab);
  const panel = useTarget();
  const problems = Map.groupBy(useProblems(), ({ path }) => tabOfPath(path, positions));
  const rows: Map<TabKey, unknown[]> = Map.groupBy(entriesIn(positions), tabOfPosition);
  const tabs = (Object.keys(TAB_TITLES) as TabKey[]).map((key) => ({
    key,
    label: (
      <TabLabel
        tab={key}
        rows={rows.get(key)?.length ?? 0}
        problems={problems.get(key)?.length ?? 0}
      />
    ),
  }));
  const actions = (
    <>
      <button onClick={() => void importPositions().catch(notifyFailure)}>Import positions…</button>
      <button onClick={() => void savePositionsTemplate().catch(notifyFailure)}>
        Save Excel template
      </button>
    </>
  );
  return (
    <Page title="Positions" note="Saved as you type." actions={actions}>
      <Tabs
        label="Kinds of position"
        tabs={tabs}
        selected={tab}
        onSelect={(key) => usePositionsView.setState({ tab: key, target: undefined })}
      >
        <div key={`${opening} ${tab}`} ref={panel} className="stack">
          {PANELS[tab]}
          <OtherProblems problems={problems.get(tab) ?? []} />
        </div>
      </Tabs>
    </Page>
  );
}
