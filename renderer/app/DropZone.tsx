import { useEffect, useState } from 'react';
import { importPositions } from '../export/positions-file.ts';
import { importUnits } from '../fleet/unit-files.ts';
import { importFiles } from '../prices/import-files.ts';
import { isStudyFile, openStudyFile } from '../study/library.ts';
import { notifyFailure } from './activity.ts';
import { goTo, type Screen } from './navigation.ts';

async function filesIn(entry: FileSystemEntry): Promise<File[]> {
  if (entry.name.startsWith('.')) return [];
  if (entry.isFile) {
    return [
      await new Promise<File>((resolve, reject) =>
        (entry as FileSystemFileEntry).file(resolve, reject),
      ),
    ];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: File[] = [];
  // A folder is read in batches, until an empty one.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return files;
    for (const child of batch) files.push(...(await filesIn(child)));
  }
}

/** The items must be read before the drop event returns. */
async function droppedFiles({ items }: DataTransfer): Promise<File[]> {
  const reads = [...items].map(async (item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    return entry?.isDirectory ? filesIn(entry) : file ? [file] : [];
  });
  return (await Promise.all(reads)).flat();
}

/** What a dropped table is taken for depends on the screen. */
const TAKERS = {
  async positions(files: File[]) {
    for (const file of files) await importPositions(file);
  },
  units: importUnits,
  prices(files: File[]) {
    goTo('Prices');
    return importFiles(files);
  },
};
const takenOn = (screen: Screen) =>
  screen === 'Positions' ? 'positions' : screen === 'Fleet' ? 'units' : 'prices';

async function take(files: readonly File[], screen: Screen): Promise<void> {
  const isStudy = await Promise.all(files.map(isStudyFile));
  const tables = files.filter((_, i) => !isStudy[i]);
  if (tables.length > 0) await TAKERS[takenOn(screen)](tables);
  for (const file of files.filter((_, i) => isStudy[i])) await openStudyFile(file);
}

/** Takes files dropped anywhere in the window. */
export function DropZone({ screen }: { screen: Screen }) {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const onDrag = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      const isTaken = event.defaultPrevented;
      event.preventDefault();
      setOver(event.type === 'dragleave' ? event.relatedTarget !== null : event.type !== 'drop');
      if (event.type === 'drop' && !isTaken)
        droppedFiles(event.dataTransfer)
          .then((files) => take(files, screen))
          .catch(notifyFailure);
    };
    const stop = new AbortController();
    for (const type of ['dragenter', 'dragover', 'dragleave', 'drop'] as const)
      addEventListener(type, onDrag, { signal: stop.signal });
    return () => stop.abort();
  }, [screen]);
  if (!isOver) return null;
  return <div className="drop-zone">Drop to import {takenOn(screen)}, or to open a study file</div>;
}
