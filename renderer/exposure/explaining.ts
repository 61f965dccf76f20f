import { create } from 'zustand';
import type { Selection } from '../../core/report/explain.ts';

/** The number that the explanation dialog is showing, if it is open. */
export const useExplaining = create<{ selection?: Selection }>(() => ({}));

export const explainNumber = (selection: Selection | undefined): void =>
  useExplaining.setState({ selection });
