import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { patientClose } from '../../../main/electron/closing.ts';
import {
  isOwnUrl,
  isPermitted,
  nativeMenu,
  PAGE_URL,
  saveDialogFor,
  workspaceFrom,
} from '../../../main/electron/policy.ts';
import { ensureWorkspace } from '../../../main/electron/recovery.ts';
import { defaultWorkspaceFile } from '../../../main/paths.ts';
import { deskWithPrices, netOf, withSqlite } from '../workspace/support.ts';

test('the page may reload and save its own files, and go nowhere else', () => {
  expect([PAGE_URL, `blob:${PAGE_URL}1b4e28ba`].every(isOwnUrl)).toBe(true);
  const others = [
    'https://site.invalid/',
    'file:///prices.csv',
    'app://breakerbench.invalid/',
    `${PAGE_URL}icon.svg`,
    'blob:null/1',
    'about:blank',
  ];
  expect(others.filter(isOwnUrl)).toEqual([]);
});

test('only the page gets the clipboard, and it gets nothing more', () => {
  const asked = [
    'clipboard-read',
    'clipboard-sanitized-write',
    'media',
    'openExternal',
    'fileSystem',
  ];
  expect(asked.filter((name) => isPermitted(name, PAGE_URL))).toEqual(asked.slice(0, 2));
  expect(isPermitted('clipboard-read', 'https://site.invalid/')).toBe(false);
  expect(isPermitted('clipboard-read', undefined)).toBe(false);
});

test("--db is found among Chromium's arguments", () => {
  expect(workspaceFrom(['.', '--no-sandbox', '--db', 'a b.db'])).toBe(resolve('a b.db'));
  expect(workspaceFrom(['--db=a.db', '--inspect=0'])).toBe(resolve('a.db'));
  expect(workspaceFrom(['.', '--db'])).toBe(resolve(defaultWorkspaceFile()));
});

test("the save dialog offers the file's own type", () => {
  expect(saveDialogFor('Elliott v1.2.xlsx').filters).toEqual([
    { name: 'Excel workbook', extensions: ['xlsx'] },
  ]);
  expect(saveDialogFor('notes').filters).toBeUndefined();
});

test.for(['darwin', 'win32', 'linux'])(
  "the native menu on %s leaves the page's keys alone",
  (platform) => {
    const items = nativeMenu(platform).flatMap((menu) => [menu, ...(menu.submenu ?? [])]);
    expect(
      items.filter(({ role }) => ['undo', 'redo', 'editMenu', 'viewMenu'].includes(role)),
    ).toEqual([]);
    expect(items.filter(({ accelerator = '' }) => /\+[ZYNOSEPI1-6]$/.test(accelerator))).toEqual(
      [],
    );
    expect(items.some(({ role }) => role === 'paste')).toBe(platform === 'darwin');
  },
);

/** A window whose page vetoes unloading for `savingMs`. */
function closeWhileSaving(savingMs, discards) {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const savedAt = Date.now() + savingMs;
  const seen = { isClosed: false, questions: 0 };
  const closing = patientClose(close, () => ++seen.questions && discards);
  function close() {
    closing.onClose();
    seen.isClosed = Date.now() >= savedAt || closing.onVeto();
  }
  close();
  vi.runAllTimers();
  return seen;
}

test('closing waits for a save, and asks only if it does not go through', () => {
  expect(closeWhileSaving(1000, false)).toEqual({ isClosed: true, questions: 0 });
  expect(closeWhileSaving(Infinity, false)).toEqual({ isClosed: false, questions: 1 });
  expect(closeWhileSaving(Infinity, true)).toEqual({ isClosed: true, questions: 1 });
});

/** Dialogs that press the named buttons, and pick the files, in turn. */
const answering = (buttons, files = []) => ({
  showMessageBoxSync(options) {
    const wanted = buttons.shift();
    return options.buttons.findIndex((label) => label.startsWith(wanted));
  },
  showOpenDialogSync: () => files.shift(),
  showErrorBox: vi.fn<() => void>(),
});

test('a damaged workspace can be left, restored or replaced, and is always kept', () => {
  const desk = deskWithPrices();
  const { file } = desk.json('backup', desk.path('backup.db'));
  writeFileSync(desk.db, 'damaged');
  expect(ensureWorkspace(desk.db, answering(['Quit']))).toBe(false);
  expect(readFileSync(desk.db, 'utf8')).toBe('damaged');

  const dialogs = answering(Array(3).fill('Restore'), [
    undefined,
    [desk.path('prices.csv')],
    [file],
  ]);
  expect(ensureWorkspace(desk.db, dialogs)).toBe(true);
  expect(dialogs.showErrorBox).toHaveBeenCalledExactlyOnceWith(
    expect.any(String),
    expect.stringContaining('prices.csv'),
  );
  expect(netOf(desk)).toBe('1200.00');

  writeFileSync(desk.db, 'damaged again');
  expect(ensureWorkspace(desk.db, answering(['Start']))).toBe(true);
  expect(desk.json('series').series).toEqual([]);
  expect(readdirSync(`${desk.db}.backups`)).toHaveLength(2);
});

test('a newer workspace is explained, with no offer to replace it', () => {
  const desk = deskWithPrices();
  withSqlite(desk.db, (db) => db.pragma('user_version = 99'));
  const dialogs = answering([]);
  expect(ensureWorkspace(desk.db, dialogs)).toBe(false);
  expect(dialogs.showErrorBox).toHaveBeenCalledExactlyOnceWith(
    expect.any(String),
    expect.stringContaining('newer version'),
  );
});
