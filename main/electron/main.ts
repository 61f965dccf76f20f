import { app, BrowserWindow, protocol } from 'electron';
import { createService } from '../api/service.ts';
import { defaultWorkspaceFile } from '../paths.ts';

protocol.registerSchemesAsPrivileged([
  { scheme: 'app', privileges: { standard: true, secure: true, supportFetchAPI: true } },
]);

void app.whenReady().then(async () => {
  protocol.handle('app', createService(defaultWorkspaceFile()).handle);
  await new BrowserWindow({ webPreferences: { sandbox: true } }).loadURL('app://breakerbench/');
});
