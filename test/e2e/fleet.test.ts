import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sheetIn } from '../renderer/sheet/driver.ts';
import { openWindow } from '../support/browser.ts';
import { newDesk } from '../support/cli.ts';

const study = { name: 'Desk', period: { from: '2023-01-10', to: '2023-01-10' } };
const openTab = (page, name) => page.getByRole('tab', { name }).click();

test('units are imported, edited, checked and cleared', async (context) => {
  const desk = newDesk();
  const window = await openWindow(context, desk, { study, screen: 'Fleet' });
  const { page } = window;
  const press = (name) => page.getByRole('button', { name }).click();
  await page.getByText('This study has no units').waitFor();
  await window.screenshot('fleet-empty');

  const template = await window.download(() => press('Save a template'));
  await window.chooseFiles(() => press('Import units…'), template.path);
  const units = sheetIn(page, 'Units');
  await units.cell(0, 5).click();
  await units.type('200 @ 25, 300 @ 20\n');
  await page.getByRole('tab', { name: '1 problem' }).waitFor();
  await units.cell(0, 5).click();
  await page.getByText('An offer curve cannot fall').first().waitFor();
  await window.screenshot('fleet-units-problem');
  await units.type('41.5\n');
  await expect
    .poll(async () => (await window.savedStudy()).fleet.units[0].offer)
    .toEqual([{ upToMw: '300', price: '41.5' }]);

  const saved = await window.download(() => units.button('Save CSV').click());
  expect(readFileSync(saved.path, 'utf8')).toContain('242 @ 0.1, 300 @ 3');
  expect(desk.json('fleet', 'import', saved.path).units[0]).toMatchObject({
    reserveMax: '260',
    mw: '240',
  });

  await openTab(page, 'Capability');
  await page.getByLabel('Unit', { exact: true }).selectOption('Example steam');
  await page.getByText('1 MW in 10 minutes and a further 19 MW in 30').waitFor();
  await page.locator('.js-plotly-plot').first().waitFor();
  await window.screenshot('fleet-capability');
  expect(await window.seriousFindings()).toEqual([]);

  await openTab(page, 'Clearing');
  await press('Go to the field');
  const load = sheetIn(page, 'Load');
  await load.cell(0, 0).click();
  await load.type('150\n');
  const curves = sheetIn(page, 'Reserve demand curves');
  await curves.cell(0, 1).click();
  await curves.type('500\t600\n');
  await window.screenshot('fleet-market');
  expect(await window.seriousFindings()).toEqual([]);

  await openTab(page, 'Clearing');
  await press("Add PJM's proposal");
  await page.getByText('does not trip, so the two runs agree').waitFor();
  const [, first] = await sheetIn(page, 'Dispatch run and pricing run').table();
  expect(first.slice(3, 7)).toEqual(['41.50', '41.50', '600.00', '600.00']);
  await press('Settle the book on these prices');
  await expect.poll(async () => (await window.savedStudy()).scenario).toBe('Fleet');
});

test('the synthetic storm shows both runs, the stack and the shortcuts', async (context) => {
  const window = await openWindow(context, newDesk(), { study, screen: 'Fleet', theme: 'dark' });
  const { page } = window;
  await page.getByRole('button', { name: 'Open the synthetic fleet and storm' }).click();
  await page.getByText(/is on in RT from 11 Jan 2023 .* holds energy to \$4,000\.00/).waitFor();
  await page.getByText(/RT dispatch at 11 Jan 2023/).waitFor();
  await expect.poll(() => page.locator('.js-plotly-plot').count()).toBe(3);
  await window.screenshot('fleet-clearing');
  expect(await window.seriousFindings()).toEqual([]);

  await sheetIn(page, 'Dispatch run and pricing run').cell(2, 1).click();
  await page.getByText('RT dispatch at 9 Jan 2023 00:10').waitFor();
  await sheetIn(page, 'Dispatch by unit').root.scrollIntoViewIfNeeded();
  await window.screenshot('fleet-interval');
  const errors = await sheetIn(page, 'Errors of the shortcuts').table();
  expect(new Set(errors.slice(1).map(([shortcut]) => shortcut))).toEqual(
    new Set(['ceiling', 'strip']),
  );
  await window.screenshot('fleet-shortcuts');

  await openTab(page, 'Supply curve');
  await page.getByText('All available offers, 9 Jan 2023 00:00').waitFor();
  await page.locator('.js-plotly-plot').waitFor();
  await window.screenshot('fleet-supply');
  expect(await window.seriousFindings()).toEqual([]);

  await openTab(page, 'Units');
  await sheetIn(page, 'Units').cell(3, 0).click();
  await page.getByText('Updates to River gas 2').waitFor();
  await window.screenshot('fleet-units');
  expect(await window.seriousFindings()).toEqual([]);
});
