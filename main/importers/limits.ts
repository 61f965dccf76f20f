const [MB, GB] = [2 ** 20, 2 ** 30];

/** Bounds on what is read from users' files. Past one, the import is refused. */
export const IMPORT_LIMITS = {
  files: 10_000,
  fileBytes: 20 * GB,
  /** A row of text, a JSON value or an XML element. */
  lineBytes: MB,
  columns: 20_000,
  /** All that one file unzips to. */
  unzippedBytes: 50 * GB,
  /** Market data shrinks 5 to 50 times. The ratio is tested only above `unzipGraceBytes`. */
  unzipRatio: 250,
  unzipGraceBytes: 64 * MB,
  archiveDepth: 3,
  folderDepth: 16,
  /** Of JSON or XML. */
  nesting: 32,
  /** A workbook's shared text is the one part of it that is held in memory. */
  workbookTextBytes: 128 * MB,
  series: 100_000,
  /** For a table that is read whole, such as a list of positions. */
  smallTableBytes: 32 * MB,
  smallTableCells: 2_000_000,
} as const;

export function describeBytes(bytes: number): string {
  return bytes >= GB ? `${bytes / GB} GB` : `${bytes / MB} MB`;
}
