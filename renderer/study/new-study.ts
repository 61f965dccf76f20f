import { openDialog } from '../app/navigation.ts';

/** Opens the new-study dialog, which proposes a period and a node from what is stored. */
export const startStudy = (): void => openDialog('new-study');
