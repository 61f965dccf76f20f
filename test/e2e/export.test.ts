import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { SAMPLE_STUDY } from '../../core/study/sample.ts';
import { comparisonOf, openSpreadsheet } from '../main/excel/spreadsheet.ts';
import { openWindow } from '../support/browser.ts';
import { newDesk } from '../support/cli.ts';

test('a book goes out to Excel and returns, and a study with a problem says why it cannot', async (context) => {
  const desk = newDesk();
  const { study } = SAMPLE_STUDY;
  const window = await openWindow(context, desk, { study, screen: 'Positions' });
  const { page } = window;
  const click = (name) => () => page.getByRole('button', { name }).click();
  const importing = (file) => window.chooseFiles(click('Import positions'), file);
  const savedIds = async () => (await window.savedStudy()).positions.map(({ id }) => id);
  const ids = study.positions.map(({ id }) => id);

  await click('Export to Excel')();
  await page.locator('.job', { hasText: 'Exporting' }).getByRole('button').click();
  await page.getByText('Cancelled.').waitFor();

  const exported = await window.download(click('Export to Excel'));
  expect(exported.name).toBe(`${study.name}.xlsx`);
  const book = openSpreadsheet(readFileSync(exported.path));
  expect(book.comparison()).toEqual(comparisonOf(await window.call('study.report', { study })));
  expect(book.text('Lines')).toContain('Synthetic prices');

  const template = await window.download(click('template'));
  expect([...openSpreadsheet(readFileSync(template.path)).sheets.keys()]).toContain('Examples');

  const header = 'Position,Kind,Node,DA MW,RT MW';
  await importing(desk.write('bad.csv', `${header}\nnew,load,NOWHERE,1,lots\n`));
  await page.getByText('bad.csv: row 2, RT MW: "lots" is not a number.').waitFor();
  await importing(desk.write('more.csv', `${header}\nnew,load,NOWHERE,1,2\n`));
  await expect.poll(savedIds).toEqual([...ids, 'new']);

  await click('Export to Excel')();
  await page.getByText(/cannot be exported.*new, node: Unknown node "NOWHERE"/).waitFor();

  expect(await window.seriousFindings()).toEqual([]);

  await importing(exported.path);
  await page.getByText('5 positions replaced and 1 kept').waitFor();
  await click('Remove the 1 other')();
  await expect.poll(savedIds).toEqual(ids);
});
