/** Adds a CSV or Excel file's positions to the open study. Without a file, it asks for one. */
export async function importPositions(_file?: File): Promise<void> {}

/** Saves an Excel template to fill in. */
export async function savePositionsTemplate(): Promise<void> {}
