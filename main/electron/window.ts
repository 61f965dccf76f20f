import { app, BrowserWindow, dialog, nativeTheme } from 'electron';
import { patientClose } from './closing.ts';
import { PAGE_URL } from './policy.ts';

/** Gives whether the user chose `action` over `alternative`. */
function confirm(window: BrowserWindow, message: string, action: string, alternative: string) {
  const options = { message, buttons: [action, alternative], defaultId: 1, cancelId: 1 };
  return dialog.showMessageBoxSync(window, { type: 'warning', ...options }) === 0;
}

export async function openWindow(): Promise<void> {
  const window = new BrowserWindow({
    name: 'workbench',
    windowStatePersistence: true,
    title: app.name,
    width: 1360,
    height: 820,
    minWidth: 900,
    minHeight: 560,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#1a2029' : '#ffffff',
    webPreferences: {
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
      devTools: !app.isPackaged,
    },
  });
  // Its keys still work. Unlike auto-hiding, this leaves Alt to the page. It does nothing on macOS.
  window.setMenuBarVisibility(false);

  const closing = patientClose(
    () => window.isDestroyed() || window.close(),
    () => confirm(window, 'Your last edits have not been saved.', 'Discard Them', 'Keep Working'),
  );
  window.on('close', closing.onClose);
  window.webContents.on('will-prevent-unload', (event) => {
    if (closing.onVeto()) event.preventDefault();
  });
  window.webContents.on('render-process-gone', (_, { reason }) => {
    if (reason === 'clean-exit') return;
    // Navigating from inside this event can crash Electron.
    setImmediate(() => {
      if (window.isDestroyed()) return;
      const message = 'The window has stopped. What had been saved is safe.';
      if (confirm(window, message, 'Quit', 'Reopen')) app.quit();
      else window.reload();
    });
  });
  await window.loadURL(PAGE_URL).catch((error: unknown) => {
    // Closing the window while it loads is no fault.
    if (!window.isDestroyed()) throw error;
  });
}
