import './ui/theme.css';
import './ui/base.css';
import { createRoot } from 'react-dom/client';
import { notifyFailure } from './app/activity.ts';
import { App } from './app/App.tsx';
import { resumeWhereLeft } from './app/resume.ts';
import { bindShortcuts } from './app/shortcuts.ts';
import { reportAsTyped } from './study/report.ts';
import { saveAsTyped } from './study/saving.ts';

saveAsTyped();
reportAsTyped();
bindShortcuts();
// Not awaited at the top level: lazily loaded chunks import this one.
void resumeWhereLeft()
  .catch(notifyFailure)
  .then(() => createRoot(document.querySelector('#root')!).render(<App />));
