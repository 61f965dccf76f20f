import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { SAMPLE_STUDY } from '../../core/study/sample.ts';
import { openWindow } from '../support/browser.ts';
import { newDesk } from '../support/cli.ts';

const { study } = SAMPLE_STUDY;
const headlineOf = (page) => () =>
  page.getByRole('region', { name: 'Headline savings' }).innerText();

async function pick(page, menu, item) {
  await page.getByRole('menuitem', { name: menu, exact: true }).click();
  await page.getByRole('menu').getByText(item).click();
}

test.for(['Light', 'Dark'])(
  'first launch offers a synthetic study, and every screen of it is accessible: %s',
  async (theme, context) => {
    const { page, goTo, screenshot, seriousFindings } = await openWindow(context, newDesk());
    await page.getByRole('button', { name: 'Try the synthetic storm' }).waitFor();
    await screenshot('first-launch');
    expect(await seriousFindings()).toEqual([]);
    await page.getByRole('button', { name: 'Try the synthetic storm' }).click();
    await expect
      .poll(headlineOf(page))
      .toMatch(/Synthetic prices.*Joint package\s\$33.66M better off.*\$9.70M better off/s);

    await pick(page, 'View', theme);
    for (const screen of ['Prices', 'Positions', 'Proposals', 'Scenarios', 'Exposure', 'Fleet']) {
      await goTo(screen);
      await page.getByRole('heading', { level: 1 }).waitFor();
      await page.waitForFunction(() => !document.querySelector('[aria-busy="true"]'));
      await screenshot(`sample-${screen}-${theme}`.toLowerCase());
      expect(await seriousFindings(), `${screen}, ${theme}`).toEqual([]);
    }
  },
);

test('studies are duplicated, renamed, deleted with undo, and saved as a file that the CLI runs', async (context) => {
  const desk = newDesk();
  const { page, download, chooseFiles, screenshot, seriousFindings } = await openWindow(
    context,
    desk,
    { study },
  );
  const name = page.getByLabel('Study name');
  await pick(page, 'File', 'Duplicate study');
  await expect.poll(() => name.inputValue()).toBe('Synthetic winter storm (copy)');

  await page.getByRole('button', { name: 'Studies…' }).click();
  await page.getByRole('button', { name: 'Rename Synthetic winter storm (copy)' }).click();
  await page.keyboard.type('<b>Board</b> pack');
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'Delete <b>Board</b> pack' }).waitFor();
  await screenshot('studies');
  expect(await seriousFindings()).toEqual([]);
  await page.keyboard.press('Escape');

  await pick(page, 'File', 'Delete study');
  await expect.poll(() => name.inputValue()).toBe('Synthetic winter storm');
  await page.getByRole('button', { name: 'Undo', exact: true }).click();
  await expect.poll(() => name.inputValue()).toBe('<b>Board</b> pack');

  const file = await download(() => page.keyboard.press('Control+s'));
  expect(desk.json('run', file.path).proposals[1].saving).toBe('33658789.57');

  const saved = JSON.parse(readFileSync(file.path, 'utf8'));
  const open = (content) =>
    chooseFiles(() => page.keyboard.press('Control+o'), desk.write('other.json', content));
  await open({ ...saved, postions: [] });
  await page
    .getByRole('alert')
    .getByText(/other.json was not opened.*Did you mean "positions"/)
    .waitFor();
  await open({ ...saved, name: 'From a file' });
  await expect.poll(() => name.inputValue()).toBe('From a file');
});

test('a killed process loses nothing typed, and the window comes back where it was', async (context) => {
  const desk = newDesk();
  const first = await openWindow(context, desk, { study });
  await pick(first.page, 'View', 'Dark');
  await first.page.keyboard.press('Control+3');
  await first.page.getByLabel(/^Cap/).pressSequentially('12oo');
  await expect.poll(headlineOf(first.page)).toMatch(/out of date.*"12oo" is not a number/s);
  await first.page.getByText('All changes saved').waitFor();
  first.server.kill('SIGKILL');
  await first.exited;
  // Its requests now fail, as they should.
  await first.page.close();
  first.faults.length = 0;

  const { page } = await openWindow(context, desk);
  expect(await page.getByLabel(/^Cap/).inputValue()).toBe('12oo');
  expect(await page.locator('html').getAttribute('data-theme')).toBe('dark');
});

test('the menu, the settings and undo work from the keyboard alone', async (context) => {
  const { page, savedStudy, screenshot, seriousFindings } = await openWindow(context, newDesk(), {
    study,
  });
  await expect.poll(headlineOf(page)).toMatch('better off');
  for (const key of ['F10', 'ArrowDown']) await page.keyboard.press(key);
  await screenshot('menu');
  expect(await seriousFindings()).toEqual([]);
  for (const key of ['ArrowRight', 'ArrowUp', 'Enter']) await page.keyboard.press(key);

  await page.getByRole('dialog', { name: 'Study settings' }).getByLabel('Other holidays').focus();
  await page.keyboard.type('2030-01-21, 2030-01-32');
  await page.getByRole('dialog').getByText('"2030-01-32" is not a date').waitFor();
  await screenshot('settings');
  await page.keyboard.press('Control+z');
  await page.keyboard.press('Escape');
  await expect.poll(savedStudy).toEqual(study);
  await page.keyboard.press('Control+y');
  await expect
    .poll(async () => (await savedStudy()).holidays)
    .toEqual(['2030-01-21', '2030-01-32']);

  await page.keyboard.press('Alt+n');
  await page.getByRole('button', { name: 'Open Synthetic winter storm' }).waitFor();
  await screenshot('new-study');
});
