import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { dollars } from '../../core/money/words.ts';
import { openSpreadsheet } from '../main/excel/spreadsheet.ts';
import { sheetIn } from '../renderer/sheet/driver.ts';
import { openWindow } from '../support/browser.ts';
import { newDesk } from '../support/cli.ts';
import { dataMinerCsv, lmp, runs } from '../support/market.ts';
import { referencePath } from '../support/reference.ts';

async function drop(page, paths) {
  const files = paths.map((path) => ({ name: basename(path), text: readFileSync(path, 'utf8') }));
  const dataTransfer = await page.evaluateHandle((all) => {
    const transfer = new DataTransfer();
    for (const { name, text } of all) transfer.items.add(new File([text], name));
    return transfer;
  }, files);
  await page.getByRole('main').dispatchEvent('drop', { dataTransfer });
}

/** From first launch to a workbook: drop two downloads, take the study offered, type a book. */
async function mainJob(context, desk, files, expected) {
  const window = await openWindow(context, desk);
  const { page, goTo, download, screenshot } = window;
  await page.getByText('Drop price files anywhere').waitFor();
  await drop(page, files);
  await page.getByRole('button', { name: 'Start a study on these prices' }).click();
  await expect
    .poll(() => page.getByRole('dialog').getByLabel('From').inputValue())
    .toBe('2022-12-19');
  await page.getByRole('button', { name: 'Create study' }).click();

  const energy = sheetIn(page, 'Load and generation');
  await energy.cell(0, 0).click();
  await energy.type(
    'load\t\t\t1800\t2000\ntripped-unit\tg\t\t500\t500\nlong-unit\tg\t\t200\t260\n',
  );
  await energy.cell(1, 4).click();
  await energy.button('Hourly schedule').click();
  await sheetIn(page, 'Exceptions').cell(0, 0).click();
  await energy.type('12/23/22 4pm\t12/25/22 12:00\n');
  await page.getByRole('button', { name: 'Done' }).click();
  await page.getByRole('tab', { name: 'Forward hedges' }).click();
  await sheetIn(page, 'Forward hedges').cell(0, 0).click();
  await energy.type('rt-swap\t\t\tb\t100\t95.5\tr\npeak-swap\t\t\ts\t50\t150\td\t5\n');

  await goTo('Exposure');
  await page.getByText(expected.sentence).first().waitFor();
  await sheetIn(page, 'Ranking of proposals').grid.getByText(dollars(expected.saving)).waitFor();
  await page.locator('.scatterlayer .trace').first().waitFor();
  await screenshot(`main-job-${expected.name}`);

  const { path } = await download(() =>
    page.getByRole('button', { name: 'Export to Excel' }).click(),
  );
  return openSpreadsheet(readFileSync(path)).comparison();
}

test('the main job, on synthetic downloads', async (context) => {
  const desk = newDesk();
  const hub = { node: '51288', name: 'SYNTHETIC HUB' };
  const files = [
    desk.write(
      'rt.csv',
      dataMinerCsv(
        lmp(
          'rt',
          '2022-12-01',
          runs([
            [23 * 24, 0],
            [24, 2000],
            [7 * 24, 0],
          ]),
          hub,
        ),
      ),
    ),
    desk.write('da.csv', dataMinerCsv(lmp('da', '2022-12-01', runs([[31 * 24, 30]]), hub))),
  ];
  // Short 200 + 500 − 60 − 100 MW, for 12 hours at $1,150 above the cap.
  const expected = { name: 'synthetic', sentence: 'trips 24 Dec 2022 12:00', saving: '7452000.00' };
  const [, joint] = await mainJob(context, desk, files, expected);
  expect(joint).toMatchObject({ name: 'Joint package', saving: expected.saving });
});

test('the main job, on Winter Storm Elliott', async (context) => {
  const files = ['rt', 'da'].map((market) =>
    referencePath(context, `data/pjm/${market}_hrl_lmps_westernhub_2022.csv`),
  );
  const expected = { name: 'elliott', sentence: 'trips 24 Dec 2022 03:00', saving: '5643313.66' };
  const [, joint] = await mainJob(context, newDesk(), files, expected);
  expect(joint).toMatchObject({ name: 'Joint package', saving: expected.saving });
});
