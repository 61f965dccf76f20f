import { useMemo, useSyncExternalStore } from 'react';
import { STUDY_LIMITS } from '../../core/limits.ts';
import { RTO_PNODE, type SeriesInfo } from '../../core/prices/market-data.ts';
import { amountColumn, explains } from '../exposure/cells.tsx';
import { ROW_HEIGHT } from '../sheet/layout.ts';
import type { Column } from '../sheet/types.ts';
import { useCatalog, useNames } from '../study/catalog.ts';
import { useReport } from '../study/report.ts';
import { useDraft } from '../study/store.ts';
import { asEntry, asList, asText, entriesIn, type Entry, freeName, mergeRows } from './entries.ts';
import { POSITION_FIELDS } from './position-fields.ts';
import { StudySheet } from './StudySheet.tsx';
import { type PositionTab, TAB_TITLES, tabOfPosition } from './tabs.ts';
import { setStudyValue } from './view.ts';

/** The positions of one sheet, with their places in the study's list. */
export function usePositions(tab: PositionTab, isWanted?: (position: Entry) => boolean) {
  const { positions } = useDraft();
  return useMemo(() => {
    const all = entriesIn(positions);
    const slots = [...all.keys()].filter(
      (i) => tabOfPosition(all[i]!) === tab && (isWanted?.(all[i]!) ?? true),
    );
    return {
      all,
      slots,
      rows: slots.map((slot) => all[slot]!),
      pathOf: (index: number) => ['positions', slots[index]!],
      onChange: (rows: readonly Entry[], undoKey?: string) =>
        setStudyValue(['positions'], mergeRows(asList(positions), slots, rows), undoKey),
    };
  }, [positions, tab, isWanted]);
}

/** The node that stands for the RTO, or else the only stored node: by name, where that is clear. */
function usualNode(catalog: readonly SeriesInfo[], chosenRto: string): string {
  const rto = chosenRto || RTO_PNODE;
  const nodes = catalog.filter(({ kind }) => kind === 'lmp');
  const isRto = (name: string) => name.toLowerCase() === rto.toLowerCase();
  const isOnly = nodes.every(({ node }) => node === nodes[0]!.node);
  const found = nodes.find(({ node, name }) => isOnly || isRto(node) || isRto(name));
  if (!found) return chosenRto;
  const isShared = nodes.some(({ node, name }) => name === found.name && node !== found.node);
  return isShared ? found.node : found.name;
}

/** Blank unless the report is that of the study as it now stands. */
function useNetColumn(): Column<Entry> {
  const report = useReport((state) => (state.status === 'current' ? state.report : undefined));
  const baseline = report?.proposals[0];
  const nets = useMemo(
    () => new Map(baseline?.positions.map(({ id, net }) => [id, net])),
    [baseline],
  );
  const nameOf = ({ id }: Entry) => asText(id).trim();
  const column = amountColumn<Entry>({
    key: 'net',
    header: 'Status quo net',
    sense: 'cost',
    width: 184,
    get: (position) => nets.get(nameOf(position)),
    onOpen: explains(
      (position) => baseline && { proposal: baseline.id, position: nameOf(position) },
    ),
  });
  return { ...column, pinned: true };
}

/** The height of the window that is not rows: the shell, the tabs, and room for problems. */
const SURROUND_PX = 400;
const LEAST_ROWS = 8;

function onResize(notify: () => void) {
  addEventListener('resize', notify);
  return () => removeEventListener('resize', notify);
}

const rowsThatFit = () =>
  Math.max(LEAST_ROWS, Math.floor((innerHeight - SURROUND_PX) / ROW_HEIGHT));

const namesIn = (entries: readonly Entry[], key: string) =>
  [...new Set(entries.map((entry) => asText(entry[key])))].filter(Boolean);

interface PositionSheetProps {
  tab: PositionTab;
  visibleRows?: number;
  onSelect?: (indexes: number[]) => void;
}

export function PositionSheet({ tab, ...sheet }: PositionSheetProps) {
  const draft = asEntry(useDraft());
  const { all, rows, pathOf, onChange } = usePositions(tab);
  const { stem, note, fields, blank } = POSITION_FIELDS[tab];
  const node = usualNode(useCatalog(), asText(asEntry(draft.monitor).rto));
  const known = {
    nodes: useNames(),
    books: namesIn(all, 'book'),
    units: namesIn(entriesIn(asEntry(draft.fleet).units), 'id'),
  };
  return (
    <StudySheet
      visibleRows={useSyncExternalStore(onResize, rowsThatFit)}
      {...sheet}
      label={TAB_TITLES[tab]}
      fields={fields(known)}
      trailing={[useNetColumn()]}
      rows={rows}
      pathOf={pathOf}
      onChange={onChange}
      newRow={(soFar) => ({ id: freeName(stem, soFar.length + 1, soFar, all), ...blank(node) })}
      mostRows={STUDY_LIMITS.positions - all.length + rows.length}
      copyRow={(row, soFar) => ({ ...row, id: freeName(asText(row.id), 2, soFar, all) })}
      empty="Type here, or paste rows from Excel, with or without their headings."
      actions={<span className="muted">{note}</span>}
    />
  );
}
