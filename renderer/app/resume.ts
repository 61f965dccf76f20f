import { call } from '../api/client.ts';
import { openLatestStudy } from '../study/library.ts';
import { useStudy } from '../study/store.ts';
import { setTheme, type ThemeChoice, useTheme } from '../ui/theme.ts';
import { goTo, type Screen, SCREENS, useNavigation } from './navigation.ts';

const KEY = 'window';

interface Remembered {
  study?: number;
  screen?: Screen;
  theme?: ThemeChoice;
}

function current(): Remembered {
  return {
    study: useStudy.getState().stored?.id,
    screen: useNavigation.getState().screen,
    theme: useTheme.getState().choice,
  };
}

/**
 * Goes back to the study, screen and theme that were last in use, and keeps them up to date. They
 * are in the workspace because a browser's own storage changes with `serve`'s port.
 */
export async function resumeWhereLeft(): Promise<void> {
  const {
    study,
    screen,
    theme = 'system',
  } = ((await call('settings.read', { key: KEY })).value ?? {}) as Remembered;
  setTheme(theme);
  await openLatestStudy(study);
  if (screen && SCREENS.includes(screen)) goTo(screen);

  let written = JSON.stringify(current());
  const remember = () => {
    const json = JSON.stringify(current());
    if (json === written) return;
    written = json;
    // Not worth a message: at worst the window opens on another screen.
    call('settings.write', { key: KEY, value: { ...current() } }).catch(() => undefined);
  };
  useStudy.subscribe(remember);
  useNavigation.subscribe(remember);
  useTheme.subscribe(remember);
}
