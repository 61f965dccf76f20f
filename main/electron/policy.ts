// What the shell decides, kept apart from Electron so that it can be tested without the runtime.
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import type { MenuItemConstructorOptions, SaveDialogOptions } from 'electron';
import { defaultWorkspaceFile } from '../paths.ts';

export const SCHEME = 'app';
export const PAGE_URL = `${SCHEME}://breakerbench/`;

/** The page itself, which may reload, or a file that it has made, which it may save. */
export const isOwnUrl = (url: string): boolean =>
  url === PAGE_URL || url.startsWith(`blob:${PAGE_URL}`);

/** Sheets copy and paste. `window.print()` needs no permission. */
export const isPermitted = (permission: string, pageUrl = ''): boolean =>
  isOwnUrl(pageUrl) && ['clipboard-read', 'clipboard-sanitized-write'].includes(permission);

/** The workspace that `--db` names. Other arguments belong to Electron and Chromium. */
export function workspaceFrom(args: string[]): string {
  const { db } = parseArgs({ args, options: { db: { type: 'string' } }, strict: false }).values;
  return resolve(typeof db === 'string' ? db : defaultWorkspaceFile());
}

const FILE_TYPES = new Map([
  ['xlsx', 'Excel workbook'],
  ['json', 'Breakerbench study'],
  ['db', 'Breakerbench backup'],
]);

/** With a filter, Windows keeps the extension when the user types another name. */
export function saveDialogFor(fileName: string): SaveDialogOptions {
  const extension = /\.(\w+)$/.exec(fileName)?.[1];
  // The default title is the blob's address.
  const title = 'Save as';
  if (extension === undefined) return { title };
  const name = FILE_TYPES.get(extension) ?? `${extension.toUpperCase()} file`;
  return { title, filters: [{ name, extensions: [extension] }] };
}

/**
 * The page draws the real menus, so that they work in a browser too. This one holds only what the
 * platform must supply. It has no undo or redo, whose keys belong to the page.
 */
export function nativeMenu(platform: NodeJS.Platform): MenuItemConstructorOptions[] {
  const view: MenuItemConstructorOptions = {
    label: 'View',
    submenu: [
      { role: 'resetZoom' },
      // The role's own key is "+", which needs Shift.
      { role: 'zoomIn', accelerator: 'CommandOrControl+=' },
      { role: 'zoomOut' },
      { role: 'togglefullscreen' },
    ],
  };
  if (platform !== 'darwin') return [view];
  return [
    { role: 'appMenu' },
    { label: 'File', submenu: [{ role: 'close' }] },
    // On macOS the clipboard's keys work only through these roles.
    {
      label: 'Edit',
      submenu: [{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }, { role: 'selectAll' }],
    },
    view,
    { role: 'windowMenu' },
  ];
}
