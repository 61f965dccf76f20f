import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { deskWithPrices, netOf, STUDY } from '../main/workspace/support.ts';
import { openWindow } from '../support/browser.ts';
import { newDesk } from '../support/cli.ts';

test('the window backs the workspace up, and restores it after asking', async (context) => {
  const desk = deskWithPrices();
  const { page, download, chooseFiles, savedStudy, screenshot, seriousFindings } = await openWindow(
    context,
    desk,
    { study: STUDY },
  );
  const pick = (item) => async () => {
    await page.getByRole('menuitem', { name: 'File', exact: true }).click();
    await page.getByRole('menuitem', { name: item }).click();
  };
  const name = page.getByLabel('Study name');

  const backup = await download(pick('Back up workspace'));
  expect(backup.name).toMatch(/^Breakerbench backup \d{4}-\d\d-\d\d\.db$/);
  const elsewhere = newDesk();
  expect(elsewhere.json('restore', backup.path)).toMatchObject({ studies: 1, imports: 1 });
  expect(netOf(elsewhere)).toBe('1200.00');

  await name.fill('Renamed since');
  await name.blur();
  await chooseFiles(pick('Restore workspace'), desk.path('prices.csv'));
  await page.getByText('prices.csv is not a Breakerbench workspace').waitFor();

  await chooseFiles(pick('Restore workspace'), backup.path);
  const dialog = page.getByRole('dialog', { name: 'Restore this backup?' });
  expect(await dialog.innerText()).toContain('holds 1 study and 1 import');
  await screenshot('restore');
  expect(await seriousFindings()).toEqual([]);
  await page.keyboard.press('Enter');
  await dialog.waitFor({ state: 'detached' });
  await expect.poll(async () => (await savedStudy()).name).toBe('Renamed since');

  await chooseFiles(pick('Restore workspace'), backup.path);
  await Promise.all([
    page.waitForEvent('load'),
    dialog.getByRole('button', { name: 'Restore' }).click(),
  ]);
  await expect.poll(() => name.inputValue()).toBe(STUDY.name);
  expect(readdirSync(`${desk.db}.backups`)).toEqual([expect.stringContaining('before-restore')]);
});
