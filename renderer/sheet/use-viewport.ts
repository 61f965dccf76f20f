import { type RefObject, useEffect, useEffectEvent, useLayoutEffect, useState } from 'react';
import type { SheetModel } from './use-sheet.ts';
import { cutFromRight, type Frame, placeCursor, scrollbarHeight, scrollTo } from './viewport.ts';

/**
 * Keeps the place that the sheet asks for in view, and the cursor (which holds the editor) on the
 * active cell. Gives the height that a horizontal scrollbar takes, and where columns are cut off.
 */
export function useViewport<Row>(
  sheet: SheetModel<Row>,
  frame: Frame,
  grid: HTMLElement | undefined,
  cursor: RefObject<HTMLElement | null>,
): { barHeight: number; cutAt: number | undefined } {
  const [barHeight, setBarHeight] = useState(0);
  const [cutAt, setCutAt] = useState<number>();
  const { shown, editing } = sheet;

  const follow = useEffectEvent(() => {
    if (!grid || !cursor.current) return;
    placeCursor(cursor.current, grid, frame, sheet.selection.active);
    setCutAt(cutFromRight(grid));
  });
  const reveal = useEffectEvent(() => {
    if (!grid || !shown || !cursor.current) return;
    scrollTo(grid, frame, shown);
    placeCursor(cursor.current, grid, frame, editing ? sheet.selection.active : shown);
    cursor.current.scrollIntoView({ block: 'nearest' });
  });

  useLayoutEffect(() => {
    if (!shown || !grid) return;
    reveal();
    // Again once AG Grid has made room for rows that the same edit added.
    const later = requestAnimationFrame(() => reveal());
    return () => cancelAnimationFrame(later);
  }, [shown, grid]);

  useEffect(() => {
    if (!grid) return;
    const onScroll = () => follow();
    const sizes = new ResizeObserver(() => {
      setBarHeight(scrollbarHeight(grid));
      follow();
    });
    const bar = grid.parentElement?.querySelector('.ag-body-horizontal-scroll');
    for (const each of [grid, ...grid.children, bar]) if (each) sizes.observe(each);
    grid.addEventListener('scroll', onScroll);
    return () => {
      sizes.disconnect();
      grid.removeEventListener('scroll', onScroll);
    };
  }, [grid]);

  return { barHeight, cutAt };
}
