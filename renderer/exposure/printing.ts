import { flushSync } from 'react-dom';
import { create } from 'zustand';
import { useReport } from '../study/report.ts';
import { labelled } from './labels.tsx';

/** True while the page is being laid out for paper. */
export const usePrinting = create(() => false);

// The browser prints as soon as this listener returns.
addEventListener('beforeprint', () => {
  const { report } = useReport.getState();
  const footer = report ? labelled(report.name, report) : '';
  document.documentElement.style.setProperty('--page-footer', `"${CSS.escape(footer)}"`);
  flushSync(() => usePrinting.setState(true));
});
addEventListener('afterprint', () => usePrinting.setState(false));
