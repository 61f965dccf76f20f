// A smoke test of the real Electron app. It has never been run: see docs/install.md.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { _electron } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { PAGE_URL } from '../../main/electron/policy.ts';
import { installedElectron } from '../../main/launch/electron-runtime.js';
import { newDesk, ROOT } from '../support/cli.ts';

async function launchApp(desk) {
  const executablePath = installedElectron(join(ROOT, 'node_modules', 'electron'));
  if (!executablePath) throw new Error('Run "npm start" once first: it fetches Electron.');
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  // A profile of its own keeps it from meeting the user's running instance.
  const args = [ROOT, '--db', desk.db, `--user-data-dir=${desk.path('profile')}`];
  const app = await _electron.launch({ executablePath, args, env });
  onTestFinished(() => app.close());
  const page = await app.firstWindow();
  // Unless it has a listener, Playwright answers the page's veto on closing itself.
  page.on('dialog', () => undefined);
  return { app, page };
}

test('the app runs a study, exports it, and keeps an edit made just before closing', async () => {
  const desk = newDesk();
  const { app, page } = await launchApp(desk);
  await page.getByRole('button', { name: 'Try the synthetic storm' }).click();
  await page
    .getByRole('region', { name: 'Headline savings' })
    .getByText('better off')
    .first()
    .waitFor();

  const workbook = desk.path('out.xlsx');
  await app.evaluate(({ session }, path) => {
    session.defaultSession.on('will-download', (_, item) => item.setSavePath(path));
  }, workbook);
  await page.keyboard.press('ControlOrMeta+e');
  await expect
    .poll(() => existsSync(workbook) && readFileSync(workbook, 'latin1'))
    .toContain('xl/workbook.xml');

  await page.getByLabel('Study name').fill('Typed last');
  await page.getByLabel('Study name').blur();
  await Promise.all([
    app.waitForEvent('close'),
    app.evaluate(
      ({ BrowserWindow }) => void setTimeout(() => BrowserWindow.getAllWindows()[0].close()),
    ),
  ]);
  const reopened = await launchApp(desk);
  await expect.poll(() => reopened.page.getByLabel('Study name').inputValue()).toBe('Typed last');
});

test('the page has the clipboard, but no Node, no other permission and no way out', async () => {
  const { app, page } = await launchApp(newDesk());
  await page.getByRole('region', { name: 'Welcome' }).click();
  const seen = await page.evaluate(async () => {
    await navigator.clipboard.writeText('1\t2');
    return {
      pasted: await navigator.clipboard.readText(),
      node: [typeof require, typeof process],
      notifications: await Notification.requestPermission(),
      popup: window.open('about:blank'),
    };
  });
  expect(seen).toEqual({
    pasted: '1\t2',
    node: ['undefined', 'undefined'],
    notifications: 'denied',
    popup: null,
  });

  const isRefused = await app.evaluate(({ BrowserWindow }, url) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    void webContents.executeJavaScript(`location.href = ${JSON.stringify(url)}`);
    return new Promise((resolve) => {
      webContents.once('will-frame-navigate', (event) => resolve(event.defaultPrevented));
    });
  }, `${PAGE_URL}icon.svg`);
  expect(isRefused).toBe(true);
  expect(page.url()).toBe(PAGE_URL);
});
