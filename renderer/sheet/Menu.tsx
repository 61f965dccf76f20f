import { Fragment, type KeyboardEvent, useLayoutEffect, useRef } from 'react';
import type { Command } from './commands.ts';

const MARGIN = 6;

interface MenuProps {
  at: { x: number; y: number };
  groups: readonly (readonly Command[])[];
  onClose: () => void;
}

const itemsOf = (menu: Element) => [...menu.querySelectorAll<HTMLElement>('button:enabled')];

/** The sheet's context menu. It is a popover so that no dialog or scrolling pane clips it. */
export function Menu({ at, groups, onClose }: MenuProps) {
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const menu = element.current!;
    menu.showPopover();
    menu.style.left = `${Math.min(at.x, innerWidth - menu.offsetWidth - MARGIN)}px`;
    menu.style.top = `${Math.min(at.y, innerHeight - menu.offsetHeight - MARGIN)}px`;
    itemsOf(menu)[0]?.focus();
  }, [at]);

  function onKeyDown(event: KeyboardEvent) {
    const items = itemsOf(event.currentTarget);
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) items.at((items.indexOf(event.target as HTMLElement) + step) % items.length)?.focus();
    else if (event.key === 'Escape' || event.key === 'Tab') onClose();
    else return;
    event.preventDefault();
  }

  return (
    <div
      ref={element}
      popover="manual"
      role="menu"
      aria-label="Sheet"
      tabIndex={-1}
      className="sheet-popup"
      onKeyDown={onKeyDown}
      onContextMenu={(event) => event.preventDefault()}
      onBlur={(event) => event.currentTarget.contains(event.relatedTarget) || onClose()}
    >
      {groups.map((group, i) => (
        <Fragment key={i}>
          {i > 0 && <hr />}
          {group.map(({ label, keys, disabled, run }) => (
            <button
              key={label}
              role="menuitem"
              className="quiet"
              disabled={disabled}
              onClick={() => {
                onClose();
                run();
              }}
            >
              {label} <span className="muted">{keys?.[0]}</span>
            </button>
          ))}
        </Fragment>
      ))}
    </div>
  );
}
