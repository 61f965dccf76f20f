import { ExplainDialog } from '../exposure/ExplainDialog.tsx';
import { ExposureScreen } from '../exposure/ExposureScreen.tsx';
import { FleetScreen } from '../fleet/FleetScreen.tsx';
import { PositionsScreen } from '../positions/PositionsScreen.tsx';
import { PricesScreen } from '../prices/PricesScreen.tsx';
import { ProposalsScreen } from '../proposals/ProposalsScreen.tsx';
import { ScenariosScreen } from '../scenarios/ScenariosScreen.tsx';
import { useStudy } from '../study/store.ts';
import { goTo, SCREENS, useNavigation } from './navigation.ts';

const VIEWS = {
  Prices: PricesScreen,
  Positions: PositionsScreen,
  Proposals: ProposalsScreen,
  Scenarios: ScenariosScreen,
  Exposure: ExposureScreen,
  Fleet: FleetScreen,
};

export function App() {
  const screen = useNavigation((state) => state.screen);
  const isOpen = useStudy((state) => state.draft !== undefined);
  const View = VIEWS[isOpen ? screen : 'Prices'];
  return (
    <div
      style={{
        display: 'grid',
        gridTemplateColumns: '170px minmax(0, 1fr)',
        height: '100vh',
        padding: '76px 0 26px',
      }}
    >
      <nav aria-label="Screens" className="stack tight">
        {SCREENS.map((name) => (
          <button key={name} onClick={() => goTo(name)}>
            {name}
          </button>
        ))}
      </nav>
      <main style={{ overflow: 'auto' }}>
        <View />
      </main>
      <ExplainDialog />
    </div>
  );
}
