import { expect, test } from 'vitest';
import { newDesk } from '../../support/cli.ts';
import { load, openPositions } from './window.ts';

const lines = (count, valueOf) =>
  Array.from({ length: count }, (_, i) => `${valueOf(i)}\r\n`).join('');

test('the schedule editor takes outages and pasted or imported shapes', async (context) => {
  const desk = newDesk();
  const hourly = lines(
    48,
    (i) => `${new Date(Date.UTC(2024, 0, 8, 5 + i)).toISOString().slice(0, 19)},ZONE,1000`,
  );
  desk.json('import', desk.write('load.csv', `datetime_beginning_utc,load_area,mw\r\n${hourly}`));
  const window = await openPositions(
    context,
    { positions: [load('a', 0, 100), load('b', 0)] },
    { desk },
  );
  const { page, positions, seriousFindings, screenshot } = window;
  const sheet = window.sheet('Load and generation');
  const dialog = page.getByRole('dialog', { name: 'a: RT MW' });
  const rtMw = async () => (await positions())[0].rtMw;
  const expectNet = (text) => sheet.cell(0, 8).getByText(`${text} paid`).waitFor();

  await sheet.cell(0, 4).click();
  await sheet.press('Alt+ArrowDown');
  await dialog.locator('.scatterlayer .trace').first().waitFor({ state: 'attached' });
  const plot = await dialog.locator('.nsewdrag').boundingBox();
  for (const [share, words] of [
    [0.25, '8 Jan 2024'],
    [0.5, '9 Jan 2024'],
  ]) {
    await page.mouse.move(plot.x + plot.width * share, plot.y + plot.height / 2);
    await dialog.locator('.hoverlayer', { hasText: words }).waitFor();
    await page.mouse.down();
    await page.mouse.up();
  }
  const except = [{ from: '2024-01-08T12:00', to: '2024-01-09T00:00', mw: '0' }];
  await expect.poll(rtMw).toEqual({ mw: 100, except });
  await expectNet('$90,000.00');

  await dialog.getByLabel('Paste a shape').focus();
  await sheet.paste('1\r\n2\r\n');
  await dialog.getByText('Paste at least 24 MW values').waitFor();
  await sheet.paste(lines(24, (hour) => (hour < 12 ? 10 : hour === 23 ? '' : 20)));
  const hours = window.sheet('Hours');
  await hours.button('Row 24, MW').click();
  await hours.type('20\n');
  await expectNet('$12,000.00');
  await screenshot('schedule-daily');
  expect(await seriousFindings()).toEqual([]);

  await dialog.getByLabel('Paste a shape').focus();
  await sheet.paste(lines(8760, (hour) => Math.floor(hour / 24) + 1));
  await dialog.getByText('Read 8,760 hours from 2024-01-01').waitFor();
  await expectNet('$7,800.00');
  await screenshot('schedule-year');
  await dialog.getByLabel('First day').fill('2024-01-09');
  await dialog.getByText('The shape has no MW').waitFor();

  await dialog.getByLabel('Basis').selectOption('imported');
  await dialog.getByLabel('Scale').fill('0.05');
  await expectNet('$45,000.00');
  await expect.poll(rtMw).toEqual({ series: 'ZONE', scale: '0.05', except });
  await screenshot('schedule-imported');

  // The cell has the focus again, and its schedule copies like any value.
  await sheet.press('Escape', 'ControlOrMeta+c', 'ArrowDown', 'ControlOrMeta+v');
  await sheet.cell(1, 4).getByText('ZONE × 0.05, 1 outage').waitFor();
  await sheet.cell(1, 8).getByText('$45,000.00 paid').waitFor();
});
