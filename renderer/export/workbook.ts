/** Saves the open study's workbook. */
export async function exportWorkbook(): Promise<void> {}
