import './ui/theme.css';
import './ui/base.css';
import './ui/theme.ts';
import { createRoot } from 'react-dom/client';
import { call } from './api/client.ts';
import { App } from './app/App.tsx';
import { openStudy } from './study/library.ts';
import { reportAsTyped } from './study/report.ts';
import { saveAsTyped } from './study/saving.ts';
import { undo, redo } from './study/store.ts';

saveAsTyped();
reportAsTyped();
addEventListener('keydown', (event) => {
  if (event.ctrlKey && !event.defaultPrevented && 'zy'.includes(event.key))
    (event.key === 'z' ? undo : redo)();
});
const [latest] = await call('studies.list', {});
if (latest) await openStudy(latest.id);
createRoot(document.querySelector('#root')!).render(<App />);
