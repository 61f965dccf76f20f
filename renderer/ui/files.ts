const REVOKE_AFTER_MS = 60_000;

/** Hands a file to the browser's download, or to the desktop's save dialog. */
export function saveFile(
  name: string,
  content: BlobPart | Uint8Array,
  type = 'application/octet-stream',
): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([content as BlobPart], { type }));
  link.download = name.replace(/[\\/:*?"<>|\p{Cc}]+/gu, '-');
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), REVOKE_AFTER_MS);
}

/** Asks for files; none if the user cancels. */
export function pickFiles(
  options: { accept?: string; multiple?: boolean; folder?: boolean } = {},
): Promise<File[]> {
  const { accept = '', multiple = false, folder = false } = options;
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    accept,
    multiple,
    webkitdirectory: folder,
  });
  return new Promise((resolve) => {
    input.addEventListener('change', () => resolve([...(input.files ?? [])]));
    input.addEventListener('cancel', () => resolve([]));
    input.click();
  });
}
