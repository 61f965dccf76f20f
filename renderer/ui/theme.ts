import { create } from 'zustand';

export type ThemeChoice = 'system' | 'light' | 'dark';

const systemDark = matchMedia('(prefers-color-scheme: dark)');

export const useTheme = create<{ choice: ThemeChoice; dark: boolean }>(() => ({
  choice: 'system',
  dark: false,
}));

export function setTheme(choice: ThemeChoice): void {
  const dark = choice === 'system' ? systemDark.matches : choice === 'dark';
  document.documentElement.dataset.theme = dark ? 'dark' : 'light';
  useTheme.setState({ choice, dark });
}

systemDark.addEventListener('change', () => setTheme(useTheme.getState().choice));
setTheme('system');
