import type { CustomCellRendererProps } from 'ag-grid-react';
import { useId, useLayoutEffect } from 'react';
import { editInPlace, openDetails } from './actions.ts';
import { isNumeric, shownText } from './cells.ts';
import { useSheetContext } from './context.ts';
import { GUTTER } from './pointer.ts';
import { inRange, type Place } from './selection.ts';
import type { Column } from './types.ts';
import type { Line, SheetModel } from './use-sheet.ts';

/** All that AG Grid knows of a row: its place in the sheet as shown. */
export interface Slot {
  row: number;
}

type CellProps = CustomCellRendererProps<Slot> & { col: number };

const classes = (flags: Record<string, unknown>) =>
  Object.keys(flags)
    .filter((name) => flags[name])
    .join(' ');

function contentOf<Row>(column: Column<Row>, { row, isTotal }: Line<Row>) {
  const text = column.get(row);
  const rendered = column.render?.(row);
  if (rendered !== undefined) return rendered;
  if (text !== '' || isTotal) return shownText(column, text);
  const { placeholder } = column;
  const standIn = typeof placeholder === 'function' ? placeholder(row) : placeholder;
  return standIn && <span className="sheet-placeholder">{standIn}</span>;
}

/** The active cell's button, which opens its choices or its fuller editor. Alt+Down does the same. */
function Opener<Row>({ sheet, place }: { sheet: SheetModel<Row>; place: Place }) {
  const { details, choices } = sheet.props.columns[place.col]!;
  const hasDetails = details && sheet.lineAt(place.row);
  if (!sheet.canEdit(place) || !(hasDetails || choices?.length)) return null;
  const label = hasDetails ? details.label : 'Choices';
  return (
    <button
      className="sheet-opener"
      tabIndex={-1}
      aria-label={label}
      title={`${label} (Alt+Down)`}
      onMouseDown={(event) => event.preventDefault()}
      onClick={() => openDetails(sheet) || editInPlace(sheet)}
    >
      {hasDetails ? '…' : '▾'}
    </button>
  );
}

export function Cell({ data, col, eGridCell }: CellProps) {
  const sheet = useSheetContext();
  const id = useId();
  const place = { row: data?.row ?? 0, col };
  const { range, selection, filling } = sheet;
  const [column, line] = [sheet.props.columns[col], sheet.lineAt(place.row)];
  const isSelected = sheet.isUsed && inRange(range, place);
  const isActive = isSelected && selection.active.row === place.row && selection.active.col === col;
  const problem = line && !line.isTotal ? column?.problem?.(line.row, line.index) : undefined;

  useLayoutEffect(() => {
    eGridCell.setAttribute('id', id);
    eGridCell.setAttribute('aria-selected', String(isSelected));
    eGridCell.setAttribute('aria-invalid', String(problem !== undefined));
    if (isActive) eGridCell.closest('[role="grid"]')?.setAttribute('aria-activedescendant', id);
    return () => {
      eGridCell
        .closest(`[aria-activedescendant="${id}"]`)
        ?.removeAttribute('aria-activedescendant');
    };
  }, [eGridCell, id, isSelected, isActive, problem]);

  if (!column) return null;
  const content = line && contentOf(column, line);
  const canEdit = sheet.canEdit(place);
  const hasHandle = isSelected && line && place.row === range.bottom && col === range.right;
  const className = classes({
    'sheet-cell': true,
    number: isNumeric(column),
    selected: isSelected,
    active: isActive,
    filling: filling && inRange(filling, place),
    bad: problem !== undefined,
    total: line?.isTotal,
    locked: sheet.isEditable && !canEdit,
    opens: line && column.onOpen && !canEdit,
  });
  return (
    <div
      className={className}
      data-place={`${place.row},${col}`}
      title={problem ?? (typeof content === 'string' && content.length > 12 ? content : undefined)}
    >
      <div className="sheet-text">{content}</div>
      {isActive && <Opener sheet={sheet} place={place} />}
      {hasHandle && canEdit && !sheet.editing && <div className="sheet-handle" />}
    </div>
  );
}

export function RowNumber({ data }: CustomCellRendererProps<Slot>) {
  const { range, isUsed, lineAt } = useSheetContext();
  const row = data?.row ?? 0;
  const line = lineAt(row);
  const selected = isUsed && range.top <= row && row <= range.bottom;
  return (
    <div className={classes({ 'sheet-gutter': true, selected })} data-place={`${row},${GUTTER}`}>
      {!line ? '+' : line.isTotal ? '' : row + 1}
    </div>
  );
}

/** A click sorts ascending, then descending, then not at all. */
export function Heading({ col, eGridHeader }: { col: number; eGridHeader: HTMLElement }) {
  const { props, sort, sortBy } = useSheetContext();
  const column = props.columns[col];
  const direction = sort?.key === column?.key ? sort?.direction : undefined;
  useLayoutEffect(() => {
    if (direction)
      eGridHeader.setAttribute('aria-sort', direction > 0 ? 'ascending' : 'descending');
    return () => eGridHeader.removeAttribute('aria-sort');
  }, [eGridHeader, direction]);

  if (!column) return null;
  const { key, header, unit, help } = column;
  const next = direction === -1 ? undefined : ({ key, direction: direction ? -1 : 1 } as const);
  return (
    <div
      className={classes({
        'sheet-heading': true,
        number: isNumeric(column),
        sorts: !props.ordered,
      })}
      title={help ?? header}
      onClick={props.ordered ? undefined : () => sortBy(next)}
    >
      <div>{header}</div>
      {direction && (
        <span className="sheet-arrow" aria-hidden>
          {direction > 0 ? '▲' : '▼'}
        </span>
      )}
      {unit && <small> {unit}</small>}
    </div>
  );
}

export const CornerHeading = () => <span className="visually-hidden">Row</span>;
