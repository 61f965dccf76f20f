import { Fragment, type KeyboardEvent, useEffect, useRef, useState } from 'react';
import { type Action, MENUS, perform } from './actions.ts';
import { keyLabel } from './shortcuts.ts';

const NAMES = Object.keys(MENUS);

function Menu({ name, onPick }: { name: string; onPick: (action: Action) => void }) {
  const element = useRef<HTMLDivElement>(null);
  const items = () => [...element.current!.querySelectorAll<HTMLElement>('button')];
  useEffect(() => element.current!.querySelector('button')?.focus(), []);

  const onKeyDown = (event: KeyboardEvent) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const all = items();
    all.at((all.indexOf(document.activeElement as HTMLElement) + step) % all.length)?.focus();
  };
  return (
    <div ref={element} role="menu" aria-label={name} onKeyDown={onKeyDown}>
      {MENUS[name]!.map((group, i) => (
        <Fragment key={group[0]!.label}>
          {i > 0 && <hr />}
          {group.map((action) => (
            <button
              key={action.label}
              role={action.checked ? 'menuitemradio' : 'menuitem'}
              aria-checked={action.checked?.()}
              aria-disabled={action.enabled?.() === false}
              tabIndex={-1}
              onPointerEnter={(event) => event.currentTarget.focus()}
              onClick={() => onPick(action)}
            >
              {action.label}
              {action.keys && <kbd aria-hidden>{keyLabel(action.keys[0]!)}</kbd>}
            </button>
          ))}
        </Fragment>
      ))}
    </div>
  );
}

/** Drawn by the page, so that the desktop app and the browser have the same menus. */
export function MenuBar() {
  const [open, setOpen] = useState<string>();
  const [current, setCurrent] = useState(0);
  const bar = useRef<HTMLDivElement>(null);
  const focusTitle = (index: number) =>
    bar.current!.querySelectorAll<HTMLElement>('[aria-haspopup]')[index]!.focus();
  const show = (index: number) => {
    setCurrent(index);
    setOpen(NAMES[index]);
  };
  const close = () => {
    focusTitle(current);
    setOpen(undefined);
  };

  useEffect(() => {
    const enter = (event: globalThis.KeyboardEvent) => {
      if (event.key !== 'F10' || event.shiftKey) return;
      event.preventDefault();
      bar.current!.querySelector('button')!.focus();
    };
    addEventListener('keydown', enter);
    return () => removeEventListener('keydown', enter);
  }, []);

  const onKeyDown = (event: KeyboardEvent) => {
    const step = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    if (step) {
      const next = (current + step + NAMES.length) % NAMES.length;
      focusTitle(next);
      if (open) show(next);
    } else if (event.key === 'ArrowDown' && !open) show(current);
    else if (event.key === 'Escape' && open) close();
  };

  return (
    <div
      ref={bar}
      role="menubar"
      aria-label="Menu"
      onKeyDown={onKeyDown}
      onBlur={(event) => event.currentTarget.contains(event.relatedTarget) || setOpen(undefined)}
    >
      {NAMES.map((name, i) => (
        <div key={name} role="none">
          <button
            role="menuitem"
            aria-haspopup="menu"
            aria-expanded={open === name}
            tabIndex={i === current ? 0 : -1}
            className="quiet"
            onFocus={() => setCurrent(i)}
            onClick={() => (open === name ? close() : show(i))}
            onPointerEnter={(event) => {
              if (!open || open === name) return;
              event.currentTarget.focus();
              show(i);
            }}
          >
            {name}
          </button>
          {open === name && (
            <Menu
              name={name}
              onPick={(action) => {
                close();
                perform(action);
              }}
            />
          )}
        </div>
      ))}
    </div>
  );
}
