import { create } from 'zustand';

/** In the order of the work. */
export const SCREENS = [
  'Prices',
  'Positions',
  'Proposals',
  'Scenarios',
  'Exposure',
  'Fleet',
] as const;
export type Screen = (typeof SCREENS)[number];

interface Navigation {
  screen: Screen;
  /** A field of the study that the screen should bring into view, such as a bad cell. */
  target?: readonly (string | number)[];
}

export const useNavigation = create<Navigation>(() => ({ screen: 'Prices' }));

export function goTo(screen: Screen, target?: Navigation['target']): void {
  useNavigation.setState({ screen, target });
}

export type DialogName = 'new-study' | 'studies' | 'settings' | 'about';

export const useDialog = create<{ open?: DialogName }>(() => ({}));
export const openDialog = (open: DialogName): void => useDialog.setState({ open });
export const closeDialog = (): void => useDialog.setState({ open: undefined });
