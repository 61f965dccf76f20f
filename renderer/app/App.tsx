import { useEffect, useRef } from 'react';
import { ExplainDialog } from '../exposure/ExplainDialog.tsx';
import { ExposureScreen } from '../exposure/ExposureScreen.tsx';
import { FleetScreen } from '../fleet/FleetScreen.tsx';
import { PositionsScreen } from '../positions/PositionsScreen.tsx';
import { PricesScreen } from '../prices/PricesScreen.tsx';
import { ProposalsScreen } from '../proposals/ProposalsScreen.tsx';
import { ScenariosScreen } from '../scenarios/ScenariosScreen.tsx';
import { studyName } from '../study/library.ts';
import { NewStudyDialog } from '../study/NewStudyDialog.tsx';
import { SettingsDialog } from '../study/SettingsDialog.tsx';
import { useStudy } from '../study/store.ts';
import { StudiesDialog } from '../study/StudiesDialog.tsx';
import { AboutDialog } from './AboutDialog.tsx';
import { DropZone } from './DropZone.tsx';
import { Headline } from './Headline.tsx';
import { goTo, type Screen, SCREENS, useDialog, useNavigation } from './navigation.ts';
import { ScreenBoundary } from './ScreenBoundary.tsx';
import { keyLabel } from './shortcuts.ts';
import { StatusBar } from './StatusBar.tsx';
import { TopBar } from './TopBar.tsx';
import { Welcome } from './Welcome.tsx';
import './app.css';

const VIEWS = {
  Prices: PricesScreen,
  Positions: PositionsScreen,
  Proposals: ProposalsScreen,
  Scenarios: ScenariosScreen,
  Exposure: ExposureScreen,
  Fleet: FleetScreen,
};

const DIALOGS = {
  'new-study': NewStudyDialog,
  studies: StudiesDialog,
  settings: SettingsDialog,
  about: AboutDialog,
};

function Rail({ screen, hasStudy }: { screen: Screen; hasStudy: boolean }) {
  return (
    <nav className="rail" aria-label="Screens">
      {SCREENS.map((name, i) => (
        <button
          key={name}
          className="quiet"
          aria-current={name === screen ? 'page' : undefined}
          disabled={!hasStudy && name !== 'Prices'}
          title={hasStudy || name === 'Prices' ? undefined : 'Start a study first'}
          onClick={() => goTo(name)}
        >
          {name}
          <kbd aria-hidden>{keyLabel(`Mod+${i + 1}`)}</kbd>
        </button>
      ))}
    </nav>
  );
}

export function App() {
  const name = useStudy(({ draft }) => draft && studyName(draft));
  const opening = useStudy((state) => state.opening);
  const hasStudy = name !== undefined;
  const screen = useNavigation((state) => (hasStudy ? state.screen : 'Prices'));
  const dialog = useDialog((state) => state.open);
  const [View, OpenDialog] = [VIEWS[screen], dialog && DIALOGS[dialog]];
  const main = useRef<HTMLElement>(null);

  useEffect(() => {
    document.title = name === undefined ? 'Breakerbench' : `${name} – Breakerbench`;
  }, [name]);
  useEffect(() => {
    // After a shortcut the focused element is gone with its screen; Tab should go on from here.
    if (document.activeElement === document.body) main.current?.focus();
  }, [screen]);

  return (
    <div className="app">
      <TopBar />
      <Rail screen={screen} hasStudy={hasStudy} />
      {hasStudy && <Headline />}
      <main ref={main} key={`${screen} ${opening}`} tabIndex={-1}>
        {!hasStudy && <Welcome />}
        <ScreenBoundary>
          <View />
        </ScreenBoundary>
      </main>
      <StatusBar />
      {hasStudy && <ExplainDialog />}
      {OpenDialog && <OpenDialog />}
      <DropZone screen={screen} />
    </div>
  );
}
