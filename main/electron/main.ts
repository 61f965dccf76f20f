import {
  app,
  BrowserWindow,
  dialog,
  Menu,
  protocol,
  type Session,
  type WebContents,
} from 'electron';
import { createService } from '../api/service.ts';
import { toFailure } from '../failure.ts';
import {
  isOwnUrl,
  isPermitted,
  nativeMenu,
  saveDialogFor,
  SCHEME,
  workspaceFrom,
} from './policy.ts';
import { ensureWorkspace } from './recovery.ts';
import { openWindow } from './window.ts';

const workspaceFile = workspaceFrom(process.argv.slice(1));

function confineSession(session: Session): void {
  // Dictionaries are downloaded even with checking off, unless there is no language.
  session.setSpellCheckerLanguages([]);
  session.setSpellCheckerEnabled(false);
  session.setPermissionCheckHandler((page, permission) => isPermitted(permission, page?.getURL()));
  session.setPermissionRequestHandler((page, permission, answer) =>
    answer(isPermitted(permission, page.getURL())),
  );
  session.on('will-download', (event, item) => {
    if (!isOwnUrl(item.getURL())) return event.preventDefault();
    const name = item.getFilename();
    item.setSaveDialogOptions(saveDialogFor(name));
    item.once('done', (_, state) => {
      if (state !== 'interrupted') return;
      dialog.showErrorBox(
        `${name} was not saved`,
        'Excel may have it open, or the disk may be full.',
      );
    });
  });
}

function confinePage(page: WebContents): void {
  page.setWindowOpenHandler(() => ({ action: 'deny' }));
  page.on('will-attach-webview', (event) => event.preventDefault());
  page.on('will-frame-navigate', (event) => {
    if (!isOwnUrl(event.url)) event.preventDefault();
  });
}

function showRunningWindow(wantedFile: string): void {
  const [window] = BrowserWindow.getAllWindows();
  if (!window) return;
  if (window.isMinimized()) window.restore();
  window.focus();
  if (wantedFile === workspaceFile) return;
  const message = `This window has ${workspaceFile} open. Quit it first to open ${wantedFile}`;
  void dialog.showMessageBox(window, { message });
}

async function start(): Promise<void> {
  Menu.setApplicationMenu(Menu.buildFromTemplate(nativeMenu(process.platform)));
  if (!ensureWorkspace(workspaceFile, dialog)) return app.exit(2);
  const service = createService(workspaceFile);
  protocol.handle(SCHEME, service.handle);
  app.on('will-quit', (event) => {
    // The workers finish their saves first.
    event.preventDefault();
    void service.close().finally(() => app.exit());
  });
  await openWindow();
}

if (app.requestSingleInstanceLock({ workspaceFile })) {
  // Chromium can resolve no name and seeks no proxy, so nothing in it reaches the network.
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  app.commandLine.appendSwitch('no-proxy-server');
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
  app.on('session-created', confineSession);
  app.on('web-contents-created', (_, page) => confinePage(page));
  app.on('second-instance', (_event, _args, _folder, data) =>
    showRunningWindow((data as { workspaceFile: string }).workspaceFile),
  );
  app.on('window-all-closed', () => app.quit());
  // Not awaited: Electron is not ready until this module has finished loading.
  app
    .whenReady()
    .then(start)
    .catch((error: unknown) => {
      dialog.showErrorBox('Breakerbench could not start', toFailure(error).message);
      app.exit(1);
    });
} else app.quit();
