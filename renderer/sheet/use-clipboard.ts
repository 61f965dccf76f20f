import { useEffect, useEffectEvent } from 'react';
import { blockOf, pasteText } from './actions.ts';
import { toClipboard } from './delimited.ts';
import { clearCells } from './edits.ts';
import type { SheetModel } from './use-sheet.ts';

/** Outside a text field these events need not reach the focused element, so it hears them all. */
export function useClipboard<Row>(sheet: SheetModel<Row>, grid: HTMLElement | undefined): void {
  const onClipboard = useEffectEvent((event: ClipboardEvent) => {
    const { type, clipboardData } = event;
    if (document.activeElement !== grid || !clipboardData) return;
    event.preventDefault();
    if (type === 'paste') return pasteText(sheet, clipboardData.getData('text/plain'));
    clipboardData.setData('text/plain', toClipboard(blockOf(sheet, sheet.range)));
    if (type === 'cut') sheet.commit(clearCells(sheet.table, sheet.rules, sheet.range));
  });
  useEffect(() => {
    const done = new AbortController();
    for (const type of ['copy', 'cut', 'paste'] as const) {
      document.addEventListener(type, (event) => onClipboard(event), { signal: done.signal });
    }
    return () => done.abort();
  }, []);
}
