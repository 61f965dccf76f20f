import { createContext, use } from 'react';
import type { SheetModel } from './use-sheet.ts';

/** Cells read the sheet from here, so that AG Grid itself never sees the rows or columns change. */
export const SheetContext = createContext<unknown>(undefined);

export const useSheetContext = (): SheetModel<unknown> => use(SheetContext) as SheetModel<unknown>;

/** What the prices behind the tables inside it are, such as "Synthetic prices". A saved CSV says so. */
export const PriceLabels = createContext<readonly string[]>([]);
