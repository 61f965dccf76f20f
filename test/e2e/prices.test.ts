import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { writeDataMinerFile } from '../bench/workload.ts';
import { dataMinerFile, dataMinerRows, lines } from '../main/importers/files.ts';
import { sheetIn } from '../renderer/sheet/driver.ts';
import { openWindow } from '../support/browser.ts';
import { newDesk } from '../support/cli.ts';

const hours = (count, price) => Array.from({ length: count }, (_, i) => price(i));

async function openPrices(context, desk, theme) {
  const window = await openWindow(context, desk, { screen: 'Prices', theme });
  const { page } = window;
  const button = (name, within = page) => within.getByRole('button', { name, exact: true });
  return {
    ...window,
    button,
    dialog: page.getByRole('dialog'),
    outcome: page.getByRole('region', { name: 'Last import' }),
    tab: (name) => page.getByRole('tab', { name }).click(),
    pick: (...files) => window.chooseFiles(() => button('Import files…').click(), files),
  };
}

test('files are imported, looked over and undone', async (context) => {
  const desk = newDesk();
  const from = '2019-03-01T05:00Z';
  const rt = desk.write(
    'rt.csv',
    dataMinerFile(
      'rt',
      dataMinerRows(
        hours(24 * 60, (i) => (i === 30 ? 900 : i >= 96 && i < 126 ? null : 20 + (i % 24))),
        { from },
      ),
      dataMinerRows(
        hours(24, () => 5),
        { from: '2019-03-05T05:00Z', current: 'False' },
      ),
      dataMinerRows([7], { from, id: 2, name: 'OTHER' }),
    ),
  );
  const window = await openPrices(context, desk, 'light');
  const { page, button, outcome, tab } = window;
  await page.getByText('Drop price files anywhere').waitFor();
  await window.screenshot('prices-empty');

  await window.pick(desk.write('bad.csv', dataMinerFile('rt', dataMinerRows([1, 'oops']))));
  await expect
    .poll(() => page.getByRole('alert').first().innerText())
    .toContain('bad.csv: Row 3, total_lmp_rt: "oops" is not a number.');

  await page.getByLabel('Import only nodes').fill('pjm-rto');
  await window.pick(rt);
  await expect.poll(() => outcome.innerText()).toContain('1,410 added');
  expect(await outcome.innerText()).toContain(
    'not current, with no replacement, leave a gap of 24 intervals',
  );
  await page.locator('.js-plotly-plot').nth(1).waitFor();
  await window.screenshot('prices-imported');
  expect(await window.seriousFindings()).toEqual([]);
  await button('Start a study on these prices').click();
  await window.dialog.waitFor();
  await page.keyboard.press('Escape');
  await button('Dismiss', outcome).click();

  await tab('Coverage');
  expect((await sheetIn(page, 'Gaps').table()).slice(1)).toEqual([
    ['2019-03-05 00:00', '2019-03-06 00:00', '24', 'Marked not current'],
    ['2019-03-06 00:00', '2019-03-06 06:00', '6', 'In no imported file'],
  ]);
  await button('10 Mar 2019: 23 of 23 intervals').waitFor();
  await window.screenshot('prices-coverage');
  expect(await window.seriousFindings()).toEqual([]);
  await button('6 Mar 2019: 18 of 24 intervals').click();
  await page.getByText('Duration curve of the time in view').waitFor();

  await tab('Statistics');
  const [, own, published] = await sheetIn(page, 'Price statistics').table();
  expect(own.slice(0, 5)).toEqual(['2019', 'PJM-RTO RT', '60', '900.00', '2019-03-02 06:00']);
  expect(published.filter(Boolean)).toEqual([
    '2019',
    'Published',
    '110.34',
    '39.48',
    '26.02',
    '25.91',
  ]);
  await window.screenshot('prices-statistics');

  await tab('Import log');
  await sheetIn(page, 'Import log').cell(0, 2).click();
  await window.screenshot('prices-log');
  await button('Undo selected imports').click();
  await button('Undo import', window.dialog).click();
  await page.getByText('Drop price files anywhere').waitFor();
  expect(desk.json('series').series).toEqual([]);
});

test('an ambiguous file is asked about, a mapping is previewed, and an import can be cancelled', async (context) => {
  const desk = newDesk();
  const window = await openPrices(context, desk, 'dark');
  const { page, button, dialog, outcome } = window;
  const reserves = lines(
    'datetime_beginning_utc,locale,service,mcp',
    '1/20/2023 5:00:00 AM,MAD,SR,4',
  );
  const own = (day) =>
    lines('When,West,Note', `2023-01-${day} 01:00,30,a`, `2023-01-${day} 02:00,31,b`);
  await window.pick(desk.write('reserves.csv', reserves), desk.write('own.csv', own(20)));

  await dialog.getByLabel('Day-ahead (DA)').check();
  await sheetIn(page, 'First values').cell(0, 0).waitFor();
  await window.screenshot('prices-question');
  await button('Import', dialog).click();

  await dialog.getByLabel('Time zone').selectOption('America/New_York');
  expect(await button('Import', dialog).isDisabled()).toBe(true);
  await dialog.getByLabel("Each time is its interval's").selectOption('ending');
  await dialog.getByLabel('West', { exact: true }).selectOption('price');
  await dialog.getByLabel('Market').selectOption('rt');
  await expect
    .poll(() => sheetIn(page, 'First values').cell(0, 1).innerText())
    .toBe('20 Jan 2023 00:00');
  await window.screenshot('prices-mapping');
  expect(await window.seriousFindings()).toEqual([]);
  await button('Import', dialog).click();
  await expect.poll(() => outcome.innerText()).toContain('Imported 2 files');

  // The command line now knows the mapping too.
  desk.json('import', desk.write('more.csv', own(21)), '--market', 'rt');
  expect(desk.json('series').series).toMatchObject([
    { node: 'West', market: 'rt', first: '2023-01-20T05:00:00Z', count: 4 },
    { node: 'subzone/synchronized', market: 'da', count: 1 },
  ]);

  await button('MW shape template…').click();
  await dialog.getByLabel('First day').fill('2023-11-05');
  await dialog.getByLabel('Last day').fill('2023-11-05');
  const template = await window.download(() => button('Save template').click());
  const filled = readFileSync(template.path, 'utf8').replaceAll(',,\r', ',12.5,\r');
  await window.pick(desk.write('shape.csv', filled));
  await button('Import', dialog).click();
  await expect.poll(() => outcome.innerText()).toContain('25 added');
  await window.screenshot('prices-dark');

  // Holding the request back keeps the import running until Cancel has been pressed.
  writeDataMinerFile(desk.path('large.csv'), { days: 20 });
  const cancelled = Promise.withResolvers();
  await page.route('**/api/uploads/*', (route) => cancelled.promise.then(() => route.continue()));
  await window.pick(desk.path('large.csv'));
  await button('Cancel').click();
  cancelled.resolve();
  await page.getByText('Cancelled. Nothing was imported.').waitFor();
  expect(desk.json('imports').imports).toHaveLength(4);
});

test('a book that is imported as prices is sent on to Positions', async (context) => {
  const desk = newDesk();
  const { page, button, pick } = await openPrices(context, desk);
  const book = desk.write('book.csv', 'Position,Kind,Node,DA MW,RT MW\nTown,load,1,10,12\n');
  await pick(book);
  await page.getByText('book.csv holds positions, not prices. Start a study').waitFor();

  await button('Try the synthetic storm').click();
  await page.getByRole('heading', { name: 'Exposure' }).waitFor();
  await page.keyboard.press('Control+1');
  await button('Import it on the Positions screen').click();
  await expect.poll(() => sheetIn(page, 'Load and generation').root.innerText()).toContain('Town');
});
