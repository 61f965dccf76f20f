import { MENUS, perform, REDO, UNDO } from './actions.ts';

const IS_MAC = navigator.userAgent.includes('Mac');

export function keyLabel(keys: string): string {
  return IS_MAC
    ? keys.replace('Mod+', '⌘').replace('Shift+', '⇧').replace('Alt+', '⌥')
    : keys.replace('Mod', 'Ctrl');
}

function keysOf(event: KeyboardEvent): string {
  // Digits, and letters under Option on a Mac, give other characters on many layouts.
  const byPlace = event.altKey || event.code.startsWith('Digit');
  const key = byPlace ? event.code.replace(/^(Key|Digit)/, '') : event.key.toUpperCase();
  const held = [
    (IS_MAC ? event.metaKey : event.ctrlKey) && 'Mod',
    event.altKey && 'Alt',
    event.shiftKey && 'Shift',
  ];
  return [...held.filter(Boolean), key].join('+');
}

export function bindShortcuts(): void {
  const actions = Object.values(MENUS).flat(2);
  addEventListener('keydown', (event) => {
    if (event.defaultPrevented || !event.key) return;
    const action = actions.find(({ keys }) => keys?.includes(keysOf(event)));
    if (!action) return;
    const target = event.target as Element;
    // A field of the study undoes through the study; any other text box has its own undo.
    const ownsUndo = target.matches('input, textarea') && !target.closest('[data-undo="study"]');
    if (action === UNDO || action === REDO ? ownsUndo : document.querySelector('dialog[open]'))
      return;
    event.preventDefault();
    perform(action);
  });
}
