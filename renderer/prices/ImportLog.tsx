import { useMemo, useState } from 'react';
import { skippedCount } from '../../core/prices/import-words.ts';
import type { ImportRecord } from '../../main/store/imports.ts';
import { Sheet } from '../sheet/Sheet.tsx';
import type { Column } from '../sheet/types.ts';
import { countColumn, localStamp, STAMP_WIDTH } from './columns.ts';
import { SummaryLines } from './ImportOutcome.tsx';
import { undoImports } from './undo-imports.ts';

const HERE = Intl.DateTimeFormat().resolvedOptions().timeZone;

const COLUMNS: Column<ImportRecord>[] = [
  { key: 'id', header: 'No.', type: 'number', width: 56, get: (row) => String(row.id) },
  {
    key: 'when',
    header: 'Imported',
    type: 'instant',
    width: STAMP_WIDTH,
    get: (row) => localStamp(row.importedAt, HERE),
  },
  { key: 'file', header: 'File', get: (row) => row.file },
  { key: 'holds', header: 'Series', get: (row) => row.holds },
  countColumn('Added', (row) => row.added),
  countColumn('Replaced', (row) => row.replaced),
  countColumn<ImportRecord>('Skipped', skippedCount),
  countColumn('Warnings', (row) => row.warnings.length),
];

export function ImportLog({ imports }: { imports: readonly ImportRecord[] }) {
  const rows = useMemo(() => imports.toReversed(), [imports]);
  const [indexes, setIndexes] = useState<number[]>([]);
  const selected = indexes.flatMap((index) => rows[index] ?? []);
  const shown = selected[0];
  return (
    <>
      <Sheet
        label="Import log"
        columns={COLUMNS}
        rows={rows}
        visibleRows={10}
        onSelect={setIndexes}
        empty="Nothing has been imported."
        actions={
          <button disabled={!shown} onClick={() => void undoImports(selected)}>
            Undo selected imports
          </button>
        }
      />
      {shown ? (
        <div className="card">
          <SummaryLines file={shown.file} summary={shown} />
          <p className="muted">SHA-256 {shown.sha256}</p>
        </div>
      ) : (
        <p className="muted">Select an import to see what was skipped and why, or to undo it.</p>
      )}
    </>
  );
}
