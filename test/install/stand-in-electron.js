// As much of Electron's API as the shell calls on starting. It opens no window: it sends the
// requests in STAND_IN_REQUESTS to the app's protocol handler, prints the replies, and quits.
import { EventEmitter } from 'node:events';

const ignore = () => undefined;
const handlers = new Map();

export const app = Object.assign(new EventEmitter(), {
  commandLine: { appendSwitch: ignore },
  requestSingleInstanceLock: () => true,
  whenReady: async () => undefined,
  quit: () => app.emit('will-quit', { preventDefault: ignore }),
  exit: (code = 0) => (process.exitCode = code),
});
export const protocol = {
  registerSchemesAsPrivileged: ignore,
  handle: (scheme, handler) => handlers.set(`${scheme}:`, handler),
};
export const Menu = { buildFromTemplate: ignore, setApplicationMenu: ignore };
export const dialog = { showErrorBox: console.error };
export const nativeTheme = {};

export class BrowserWindow extends EventEmitter {
  webContents = new EventEmitter();
  setMenuBarVisibility = ignore;
  isDestroyed = () => false;

  async loadURL(page) {
    const handle = handlers.get(new URL(page).protocol);
    const replies = [];
    for (const [path, input] of JSON.parse(process.env.STAND_IN_REQUESTS)) {
      const init = input && { method: 'POST', body: JSON.stringify(input) };
      replies.push(await (await handle(new Request(new URL(path, page), init))).text());
    }
    console.log(JSON.stringify(replies));
    app.emit('window-all-closed');
  }
}
