import { expect, test } from 'vitest';
import { load, openPositions } from './window.ts';

test('text in an open cell is saved, yet Escape drops it and Enter is one step of undo', async (context) => {
  const { page, sheet, positions } = await openPositions(context, {
    positions: [load('City', 10)],
  });
  const energy = sheet('Load and generation');
  const savedMw = async () => String((await positions())[0].daMw);
  const net = () => energy.cell(0, 8).innerText();
  await expect.poll(net).toContain('$9,600.00');

  await energy.cell(0, 3).click();
  await energy.type('12x');
  await expect.poll(savedMw).toBe('12x');
  expect(await net()).toContain('$9,600.00');
  await energy.press('Escape');
  await expect.poll(savedMw).toBe('10');

  await energy.type('125\n');
  await expect.poll(savedMw).toBe('125');
  await energy.press('Control+z');
  await expect.poll(savedMw).toBe('10');

  await energy.cell(1, 0).click();
  await energy.type('Town');
  await expect.poll(async () => (await positions()).map(({ id }) => id)).toEqual(['City', 'Town']);
  await page.getByText('All changes saved').waitFor();
  await page.reload();
  await expect.poll(() => energy.cell(1, 0).innerText()).toBe('Town');
});
