import { expect, test } from 'vitest';
import { dollars } from '../../core/money/words.ts';
import { SAMPLE_STUDY } from '../../core/study/sample.ts';
import { sheetIn } from '../renderer/sheet/driver.ts';
import { openWindow } from '../support/browser.ts';
import { newDesk } from '../support/cli.ts';

async function openScenarios(context, study, theme) {
  const window = await openWindow(context, newDesk(), { study, screen: 'Scenarios', theme });
  const { page } = window;
  return {
    ...window,
    tab: (name) => page.getByRole('tab', { name }).click(),
    press: (name) => page.getByRole('main').getByRole('button', { name }).first().click(),
    /** Waits for `text`, then checks what is showing. */
    async see(name, text) {
      await page.getByText(text).first().waitFor();
      expect(await window.seriousFindings()).toEqual([]);
      await window.screenshot(`scenarios-${name}`);
    },
  };
}

test('builds a scenario with no import, and sweeps it', async (context) => {
  const study = {
    period: { from: '2025-02-03', to: '2025-02-09' },
    scenarios: [{ name: 'Calm', base: { flat: 30 } }],
    scenario: 'Calm',
    proposals: ['joint-2022', 'pjm-2021-8000-12h'],
    positions: [
      { id: 'load', kind: 'load', node: 'PJM-RTO', daMw: 0, rtMw: 200 },
      { id: 'swap', kind: 'swap', node: 'PJM-RTO', side: 'buy', mw: 150, price: 60, index: 'rt' },
    ],
  };
  const { page, tab, press, see, savedStudy } = await openScenarios(context, study, 'light');

  await press('Three days at $5,700');
  await page.getByLabel('Name', { exact: true }).fill('Storm');
  await page.getByLabel('For (hours)').fill('soon');
  await see('bad-step', '"soon" is not a number.');
  await page.getByLabel('For (hours)').fill('48');
  await press('Let DA follow RT');
  await see('build', 'of 24 hours before');
  await expect.poll(savedStudy).toMatchObject({
    scenario: 'Storm',
    scenarios: [
      { name: 'Calm' },
      { steps: [{ hours: '48', price: 5700 }, { type: 'da-follows' }] },
    ],
  });

  await tab('Matrix');
  await press('Run the matrix');
  // 50 MW open for 48 hours at $5,700 and 120 at $35.10, and 150 MW at $60 for all 168.
  await see('matrix', '$15,402,600.00');
  await page.getByText('History is left out.').waitFor();

  await tab('Sweep');
  await press('Hedge MW by storm length');
  await press('Run the sweep');
  await see('sweep', 'The line marks break-even');
  await page.getByRole('img', { name: 'Sweep heat map' }).scrollIntoViewIfNeeded();
  await see('sweep-map', 'Break-even');
  await page.getByLabel('Values').first().fill('5');
  await see('out-of-date', 'The study or its prices have changed');

  // With no hedge, 24 hours of storm: capped from 04:10, so 19 h 50 min × 200 MW × $4,850.
  const saving = dollars('19238333.33');
  await page.getByRole('gridcell', { name: saving }).first().click();
  await page.getByRole('heading', { name: 'Exposure' }).waitFor();
  await page.getByText(saving).first().waitFor();
  await page.getByRole('button', { name: 'Go back' }).click();
  await page.getByText('The line marks break-even').waitFor();
});

test('finds events, varies settings and runs tail risk', async (context) => {
  const { page, tab, press, see, call } = await openScenarios(context, SAMPLE_STUDY.study, 'dark');
  await press('Twice as long');
  await see('stretch', 'take 2 times as long');

  await tab('Sensitivity');
  await press('Vary each setting');
  await see('sensitivity', 'moved that');

  await tab('Tail risk');
  await page.getByLabel('Paths').fill('200000');
  await press('Run the paths');
  await page.getByRole('main').getByRole('progressbar').waitFor();
  await press('Cancel');
  await page.getByRole('main').getByText('Cancelled.').waitFor();
  await page.getByLabel('Paths').fill('200');
  await page.getByLabel('Flat price under the storms').fill('35');
  await press('Run the paths');
  await see('risk', 'The worst 5% of paths average');
  const risk = page.getByRole('group', { name: /^Tail risk/ });
  const [headings, ...figures] = await sheetIn(page, await risk.getAttribute('aria-label')).table();
  expect(headings.slice(0, 5)).toEqual([
    'Figure',
    'Unit',
    'Status quo',
    'Status quo, 95% interval low',
    'Status quo, 95% interval high',
  ]);
  const [, unit, mean, low, high] = figures.find(([name]) => name === 'Mean net cost');
  expect([unit, +low < +mean, +mean < +high]).toEqual(['$', true, true]);
  await page.getByRole('img', { name: 'Exceedance curve' }).scrollIntoViewIfNeeded();
  await see('risk-charts', 'Chance that liquidity runs out');
  await page.getByText('Assumptions').scrollIntoViewIfNeeded();
  await see('risk-paths', 'Best volume');

  await tab('Find events');
  await press('Scan history');
  await see('events', 'Open as a study');
  await page.getByText('Open as a study').first().click();
  await page.getByRole('heading', { name: 'Exposure' }).waitFor();
  expect((await call('studies.list')).map(({ name }) => name)).toContainEqual(
    expect.stringMatching(/Jan 2030 at/),
  );
});
