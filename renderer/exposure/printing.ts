import { flushSync } from 'react-dom';
import { create } from 'zustand';

/** True while the page is being laid out for paper. */
export const usePrinting = create(() => false);

// The browser prints as soon as this listener returns.
addEventListener('beforeprint', () => flushSync(() => usePrinting.setState(true)));
addEventListener('afterprint', () => usePrinting.setState(false));
