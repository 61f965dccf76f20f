export const DATA_FILE_ENDINGS = ['.csv', '.tsv', '.txt', '.xlsx', '.xlsm', '.json', '.gz', '.zip'];

/** A system's or Excel's own file or folder, or anything inside one. */
export const isHidden = (path: string): boolean => /(^|\/)(\.[^./]|~\$|__MACOSX)/.test(path);

/** Whether a file inside a folder or a zip is worth opening, going by its name. */
export function isDataFile(path: string): boolean {
  return !isHidden(path) && DATA_FILE_ENDINGS.some((end) => path.toLowerCase().endsWith(end));
}
