import { useMemo } from 'react';
import type { SeriesInfo, SeriesKind } from '../../core/prices/market-data.ts';
import { useCommand } from '../api/use-command.ts';
import { useStudy } from './store.ts';

const NONE: readonly SeriesInfo[] = [];

/** The series that the open study can use: the workspace's, or the built-in synthetic ones. */
export function useCatalog(): readonly SeriesInfo[] {
  const prices = useStudy((state) => state.draft?.prices);
  return useCommand('studies.catalog', { prices }).data ?? NONE;
}

/** The names of the open study's nodes or, for `mw`, of its shapes. */
export function useNames(kind: SeriesKind = 'lmp'): string[] {
  const catalog = useCatalog();
  return useMemo(
    () => [...new Set(catalog.filter((info) => info.kind === kind).map((info) => info.name))],
    [catalog, kind],
  );
}
