import './sheet.css';
import { use, useEffect, useEffectEvent, useState } from 'react';
import { commandsOf } from './commands.ts';
import { PriceLabels, SheetContext } from './context.ts';
import { Foot } from './Foot.tsx';
import { Menu } from './Menu.tsx';
import { PrintedTable } from './PrintedTable.tsx';
import { select } from './selection.ts';
import { Surface } from './Surface.tsx';
import type { SheetProps } from './types.ts';
import { type SheetModel, useSheet } from './use-sheet.ts';

const VISIBLE_ROWS = 14;

function useOnSelect<Row>({ isUsed, table, range, props }: SheetModel<Row>): void {
  const isWanted = isUsed && props.onSelect !== undefined;
  const indexes = isWanted ? table.order.slice(range.top, range.bottom + 1) : undefined;
  const tell = useEffectEvent(() => {
    if (indexes) props.onSelect?.(indexes);
  });
  const asText = indexes?.join();
  useEffect(() => tell(), [asText]);
}

/** Every table in the window: a spreadsheet's selection, clipboard and editing, on AG Grid. */
export function Sheet<Row>({ visibleRows = VISIBLE_ROWS, ...given }: SheetProps<Row>) {
  const sheet = useSheet({ ...given, visibleRows }, use(PriceLabels));
  const { label, columns, actions, reveal } = given;
  const [grid, setGrid] = useState<HTMLElement>();
  const focusGrid = () => grid?.focus({ preventScroll: true });
  const commands = commandsOf(sheet);
  const buttons = commands.flat().filter(({ button }) => button);
  // Otherwise the selection shows only while the sheet has the focus.
  const keepsSelection = given.onSelect ?? sheet.menu;
  useOnSelect(sheet);

  const goToRevealed = useEffectEvent(({ index, key }: NonNullable<typeof reveal>) => {
    const col = columns.findIndex((column) => column.key === key);
    focusGrid();
    sheet.show(select({ row: sheet.table.order.indexOf(index), col }));
  });
  useEffect(() => {
    if (reveal && grid) goToRevealed(reveal);
  }, [reveal, grid]);

  return (
    <div
      role="group"
      aria-label={label}
      className={keepsSelection ? 'sheet keeps-selection' : 'sheet'}
    >
      {(buttons.length > 0 || actions) && (
        <div className="sheet-tools row">
          {buttons.map((command) => (
            <button
              key={command.label}
              title={command.label + (command.keys ? ` (${command.keys[0]})` : '')}
              disabled={command.disabled}
              onClick={() => {
                focusGrid();
                command.run();
              }}
            >
              {command.button}
            </button>
          ))}
          {actions}
        </div>
      )}
      <SheetContext value={sheet}>
        <Surface sheet={sheet} visibleRows={visibleRows} grid={grid} onGrid={setGrid} />
      </SheetContext>
      <Foot sheet={sheet} focusGrid={focusGrid} />
      <PrintedTable sheet={sheet} />
      {sheet.menu && (
        <Menu
          at={sheet.menu}
          groups={commands}
          onClose={() => {
            sheet.update({ menu: undefined });
            focusGrid();
          }}
        />
      )}
    </div>
  );
}
