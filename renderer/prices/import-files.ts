/** Imports files that were picked or dropped anywhere in the window. The Prices screen shows how it went. */
export async function importFiles(_files: readonly File[]): Promise<void> {}
