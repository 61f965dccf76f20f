import {
  type KeyboardEvent,
  type MouseEvent,
  useCallback,
  useEffect,
  useMemo,
  useRef,
} from 'react';
import { editInPlace, openCell } from './actions.ts';
import { Editor } from './Editor.tsx';
import { Grid } from './Grid.tsx';
import { onGridKey } from './keys.ts';
import { FADE_WIDTH, measure } from './layout.ts';
import { fillTo, isControl, isFillHandle, onGridPress, placeOf } from './pointer.ts';
import { isSingle } from './selection.ts';
import { useClipboard } from './use-clipboard.ts';
import type { SheetModel } from './use-sheet.ts';
import { useViewport } from './use-viewport.ts';
import { heightOf } from './viewport.ts';

interface SurfaceProps<Row> {
  sheet: SheetModel<Row>;
  visibleRows: number;
  /** AG Grid's scrolling element. It holds the focus for all the cells, so none can lose it. */
  grid: HTMLElement | undefined;
  onGrid: (grid: HTMLElement | undefined) => void;
}

/** The grid, with the keys, the pointer, the clipboard and the editor that work on it. */
export function Surface<Row>({ sheet, visibleRows, grid, onGrid }: SurfaceProps<Row>) {
  const { label, columns, rows, totals, empty } = sheet.props;
  const box = useRef<HTMLDivElement>(null);
  const cursor = useRef<HTMLDivElement>(null);
  const lastKey = useRef('');
  const { layout, headerHeight } = useMemo(
    () => measure(columns, rows, totals),
    [columns, rows, totals],
  );
  const frame = {
    headerHeight,
    rows: sheet.size.rows - (totals?.length ?? 0),
    totals: totals?.length ?? 0,
    numbered: sheet.rules.newRow !== undefined,
  };
  const { barHeight, cutAt } = useViewport(sheet, frame, grid, cursor);
  const shownRows = Math.max(1, Math.min(frame.rows, visibleRows + (frame.numbered ? 1 : 0)));
  const height = heightOf(frame, shownRows) + barHeight;
  useClipboard(sheet, grid);

  const onReady = useCallback(
    () => onGrid(box.current?.querySelector<HTMLElement>('[role="grid"]') ?? undefined),
    [onGrid],
  );
  useEffect(() => {
    const attributes = { tabindex: '0', 'aria-label': label, 'aria-multiselectable': 'true' };
    for (const [name, value] of Object.entries(attributes)) grid?.setAttribute(name, value);
  }, [grid, label]);

  function onKeyDown(event: KeyboardEvent) {
    if (event.target !== grid || event.key === 'Shift') return;
    onGridKey(sheet, event, lastKey.current === 'Escape');
    lastKey.current = event.key;
  }

  function onClick(event: MouseEvent) {
    const place = placeOf(event.target);
    if (place && isSingle(sheet.selection) && !isControl(event.target)) openCell(sheet, place);
  }

  function onDoubleClick({ target }: MouseEvent) {
    if (isFillHandle(target)) fillTo(sheet, rows.length - 1);
    else if (placeOf(target) && !isControl(target)) editInPlace(sheet);
  }

  function onContextMenu(event: MouseEvent) {
    if (!grid?.contains(event.target as Node)) return;
    event.preventDefault();
    // From the keyboard, it opens at the active cell.
    const cell = event.target === grid && grid.querySelector('.active')?.getBoundingClientRect();
    const { clientX: x, clientY: y } = event;
    sheet.update({ menu: cell ? { x: cell.left, y: cell.bottom } : { x, y } });
  }

  return (
    <div
      ref={box}
      className="sheet-surface"
      style={{ height }}
      onKeyDownCapture={onKeyDown}
      onMouseDown={(event) => grid && onGridPress(sheet, event, grid)}
      onClick={onClick}
      onDoubleClick={onDoubleClick}
      onContextMenu={onContextMenu}
      onFocus={sheet.begin}
    >
      <Grid layout={layout} {...frame} onReady={onReady} />
      {rows.length === 0 && !sheet.editing && (
        <div className="sheet-empty muted" style={{ top: frame.headerHeight }}>
          {empty ?? (frame.numbered ? 'Type or paste here.' : 'Nothing to show.')}
        </div>
      )}
      {cutAt !== undefined && (
        <div
          className="sheet-more"
          style={{ width: FADE_WIDTH, right: cutAt, bottom: barHeight }}
          aria-hidden
        >
          ›
        </div>
      )}
      <div ref={cursor} className="sheet-cursor">
        {sheet.editing && sheet.canEdit(sheet.selection.active) && (
          <Editor
            sheet={sheet}
            editing={sheet.editing}
            focusGrid={() => grid?.focus({ preventScroll: true })}
          />
        )}
      </div>
    </div>
  );
}
