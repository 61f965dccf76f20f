import { expect, test } from 'vitest';
import { SAMPLE_STUDY } from '../../core/study/sample.ts';
import { openWindow } from '../support/browser.ts';
import { newDesk } from '../support/cli.ts';

test('proposals are chosen, copied, changed and built, and the headline follows', async (context) => {
  const desk = newDesk();
  const study = { ...SAMPLE_STUDY.study, proposals: ['joint-2022'] };
  const { page, savedStudy, screenshot, seriousFindings } = await openWindow(context, desk, {
    study,
    screen: 'Proposals',
  });
  const headline = () => page.getByRole('region', { name: 'Headline savings' }).innerText();
  const clause = (words) => page.getByRole('listitem').filter({ hasText: words }).innerText();
  const button = (name) => page.getByRole('button', { name, exact: true });

  expect(await clause('caps total LMP')).toMatch(/Published.*\$850/s);
  expect(await clause('13:30')).toMatch('Assumed');
  await button('Copy').click();
  await page.getByLabel(/^Cap/).fill('$1,500');
  expect(await clause('caps total LMP')).toMatch(/Yours.*\$1,500/s);
  await expect.poll(headline).toMatch(/Joint package \(copy\)\s\$\d+\.\d+M better off/);

  await button('Add PJM $8,000 for 12 h').click();
  await page.getByLabel(/^Net CONE/).fill('40,000');
  await page.getByText('1 × $40,000 ÷ $8,000 = 5 hours').waitFor();
  await expect.poll(headline).toMatch("PJM's proposal (changed)");
  await screenshot('proposals-pjm');

  await button('Add my own rule').click();
  await page.getByLabel('Trigger 1', { exact: true }).last().selectOption('hours-above');
  await page.getByLabel('It ends after').selectOption('fixed');
  await page.getByRole('group', { name: 'Effect' }).getByLabel(/^Cap/).fill('cheap');
  await expect.poll(headline).toMatch(/out of date.*My rule, effect cap/s);
  expect(await headline()).not.toMatch('better off');
  await screenshot('proposals-rule');
  expect(await seriousFindings()).toEqual([]);
  await page.getByRole('group', { name: 'Effect' }).getByLabel(/^Cap/).fill('2000');
  await expect.poll(headline).toMatch(/My rule\s\$.*better off/);
  expect(await clause('It ends 72 hours')).toMatch('Yours');

  await page.getByText('All changes saved').waitFor();
  const { proposals } = desk.json('run', desk.write('study.json', await savedStudy()));
  expect(proposals.map(({ id, status }) => `${id} ${status}`).slice(1)).toEqual([
    'joint-2022 tripped',
    'joint-2022-copy tripped',
    'pjm-2021-8000-12h-changed tripped',
    'my-rule tripped',
  ]);
});
