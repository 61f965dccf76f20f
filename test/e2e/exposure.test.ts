import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { SAMPLE_STUDY } from '../../core/study/sample.ts';
import { openWindow } from '../support/browser.ts';
import { newDesk } from '../support/cli.ts';
import { dataMinerCsv, lmp, runs } from '../support/market.ts';
import { loadCase } from '../support/reference.ts';

const FROM = '2024-11-01';
const TAGGED = '<b>Cap</b> & <a href="x">co</a>';
/** 73 hours, as the clocks go back on the third day. The breaker trips at noon on the second. */
const STORM = runs([
  [24, 40],
  [14, 2000],
  [35, 40],
]);
const STUDY = {
  name: 'Synthetic storm',
  period: { from: FROM, to: '2024-11-03' },
  proposals: [
    { id: 'late', base: 'joint-2022', set: { dayTrigger: 2000 } },
    'pjm-2021-8000-12h',
    { id: 'cap', name: TAGGED, base: 'joint-2022' },
  ],
  positions: [
    { id: 'City', book: 'Retail', kind: 'load', node: '1', daMw: 0, rtMw: 100 },
    {
      id: 'Hedge',
      book: 'Desk',
      kind: 'swap',
      node: '1',
      side: 'buy',
      mw: 40,
      price: 50,
      index: 'rt',
    },
  ],
  cash: { liquidity: 1_000_000 },
};

function openExposure(context, study, rt = STORM) {
  const desk = newDesk();
  for (const prices of [lmp('rt', FROM, rt), lmp('da', FROM, runs([[73, 35]]))]) {
    writeFileSync(desk.path(`${prices.market}.csv`), dataMinerCsv(prices));
    desk.json('import', desk.path(`${prices.market}.csv`));
  }
  return openWindow(context, desk, { study, screen: 'Exposure' });
}

const sheet = (page, name) => page.getByRole('group', { name, exact: true });
const cell = (within, name) => within.getByRole('gridcell', { name }).first();
const chart = (page, name) => page.getByRole('figure', { name });
const ticks = (figure) => figure.locator('.xtick').allTextContents();
const textOf = (locator) => async () => (await locator.innerText()).replace(/\s+/g, ' ');

test('the answer leads to the ranking, and an amount to the interval that made it', async (context) => {
  const { page, seriousFindings } = await openExposure(context, STUDY);
  // Two hours of 60 MW unhedged, at $2,000 less the $850 cap.
  await expect
    .poll(textOf(page.locator('.answer')))
    .toBe(`${TAGGED} trips 2 Nov 2024 12:00 and saves this book $138,000.00.`);
  const ranking = sheet(page, 'Ranking of proposals');
  await expect
    .poll(textOf(ranking))
    .toMatch(/\$138,000.00 better off.*reaches 59.1% of trigger.*Status quo.*Cannot be evaluated/);
  await expect.poll(textOf(page.locator('#exposure-comparison'))).toContain('It watches SRMCP');
  await expect
    .poll(textOf(sheet(page, 'Subtotals by book')))
    .toMatch(/\$230,000.00 better off.*\$92,000.00 worse off/);
  await expect
    .poll(textOf(page.locator('#exposure-flow')))
    .toContain('Retail is short 3,700 MWh in RT');
  await expect.poll(textOf(sheet(page, 'Cash strain'))).toContain('2 Nov 2024 07:20');
  await expect.poll(textOf(chart(page, /^Who is worse/))).toContain('gains $230,000.00');
  expect(
    await chart(page, /^Cumulative/)
      .locator('.legendtext')
      .allTextContents(),
  ).toContain(TAGGED);
  expect(await seriousFindings()).toEqual([]);

  await cell(ranking, '$138,000.00').click();
  const dialog = page.getByRole('dialog');
  await cell(dialog, 'City').click();
  await cell(dialog, 'Balancing energy').waitFor();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await cell(dialog, '2 Nov 2024').waitFor();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  const working = dialog.getByRole('region', { name: 'The chosen interval' });
  await expect
    .poll(textOf(working))
    .toMatch(/12:00.*100 MW.*\$850.00.*= \$85,000.00.*was \$2,000.00 uncapped.*24-hour average/);
  await cell(dialog, '01:00').click();
  await expect.poll(textOf(working)).toMatch(/01:00.*\$2,000.00.*= \$200,000.00$/);
  expect(await seriousFindings()).toEqual([]);
  await dialog.getByRole('button', { name: 'City' }).click();
  await cell(dialog, 'Balancing energy').waitFor();
  await page.keyboard.press('Escape');

  // The swap pays 40 MW × (index − $50) over the first two days, outside PJM's bill.
  await cell(sheet(page, 'Cash by week'), '$986,400.00 received').click();
  await expect
    .poll(textOf(dialog.locator('dl')))
    .toContain('Under the proposal $986,400.00 received');
});

test('the time charts share a zoom, show both repeated hours and save as pictures', async (context) => {
  const { page, download } = await openExposure(context, STUDY);
  const [price, strip, cost] = [/^NODE 1 RT LMP/, /^When each/, /^Cumulative/].map((name) =>
    chart(page, name),
  );
  await expect.poll(() => ticks(price)).toContain('00:001 Nov 2024');
  const whole = await ticks(price);

  await price.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await price.locator('.nsewdrag').boundingBox();
  await page.mouse.move(x + (width * 47.5) / 73, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + (width * 53.5) / 73, y + height / 2, { steps: 4 });
  await page.mouse.up();
  for (const each of [price, strip, cost]) {
    await expect
      .poll(() => ticks(each))
      .toEqual(expect.arrayContaining(['01:00(UTC-04:00)', '01:00(UTC-05:00)']));
  }
  await expect.poll(() => page.locator('[aria-busy=true]').count()).toBe(0);
  await page.mouse.move(x + (width * 2.5) / 6, y + height / 2, { steps: 2 });
  await expect
    .poll(() => price.locator('.hoverlayer').textContent())
    .toContain('3 Nov 2024 01:00 (UTC-05:00)');

  await strip.getByRole('img').first().press('0');
  await expect.poll(() => ticks(price)).toEqual(whole);
  await price.getByRole('img').first().press('+');
  await expect.poll(() => ticks(cost)).not.toEqual(whole);
  await price.locator('.nsewdrag').dblclick({ force: true });
  await expect.poll(() => ticks(cost)).toEqual(whole);

  const { name, path } = await download(() => price.getByRole('button', { name: /PNG/ }).click());
  expect(name).toMatch(/^NODE 1 RT LMP under .*\.png$/);
  expect(readFileSync(path).subarray(1, 4).toString()).toBe('PNG');

  await page.getByLabel('Market', { exact: true }).selectOption('DA');
  await page.getByLabel('Proposal shown').selectOption('late');
  await chart(page, 'NODE 1 DA LMP under late').waitFor();
});

test('missing prices block the report until a rule is chosen, and what it substitutes is marked', async (context) => {
  const { page, seriousFindings } = await openExposure(context, STUDY, STORM.with(3, null));
  await expect
    .poll(textOf(page.getByRole('main')))
    .toMatch(/no report yet.*City.*first at 1 Nov 2024 03:00/);
  expect(await seriousFindings()).toEqual([]);
  await page.getByRole('button', { name: 'Use the 2022 suspension rules' }).click();
  await expect
    .poll(textOf(chart(page, /^NODE 1 RT LMP/)))
    .toContain("Substituted: the hour's DA price");

  await page.locator('.answer').getByRole('button').click();
  const dialog = page.getByRole('dialog');
  for (const name of ['City', 'Balancing energy', '1 Nov 2024', 'Substituted'])
    await cell(dialog, name).click();
  await expect.poll(textOf(dialog)).toContain("is missing here. Substituted: the hour's DA price.");
  await page.keyboard.press('Escape');

  await page.keyboard.press('Control+z');
  await expect.poll(textOf(page.getByRole('main'))).toContain('The report is out of date.');
  expect(await page.getByRole('main').innerText()).not.toContain('138,000');
  await page.getByRole('button', { name: 'Go to the field' }).first().click();
  await page.getByRole('heading', { name: 'Positions', level: 1 }).waitFor();
});

test('a total with gaps is called partial, and a wide table prints whole', async (context) => {
  const caps = Array.from({ length: 12 }, (_, i) => ({
    id: `cap ${i}`,
    base: 'joint-2022',
    set: { cap: 100 * (i + 1) },
  }));
  const study = { ...STUDY, gaps: 'skip', proposals: caps };
  const { page } = await openExposure(context, study, STORM.with(3, null));
  for (const place of ['.answer', '.headline'])
    await expect.poll(textOf(page.locator(place))).toContain('Partial: gaps in 2 of 2 positions');
  const byPosition = sheet(page, 'Saving by position');
  await byPosition.locator('.sheet-more').waitFor();

  await page.setViewportSize({ width: 720, height: 960 });
  await page.emulateMedia({ media: 'print' });
  await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
  const panels = byPosition.locator('table');
  expect(await panels.locator('th').allInnerTexts()).toEqual(
    expect.arrayContaining(caps.map(({ id }) => id)),
  );
  for (const panel of await panels.all()) {
    const { x, width } = await panel.boundingBox();
    expect(x + width).toBeLessThanOrEqual(720);
    expect(await panel.innerText()).toContain('City');
  }
});

test('a study with no positions still shows its trip, and says what to do next', async (context) => {
  const { page } = await openExposure(context, { ...STUDY, positions: [] });
  await expect.poll(textOf(sheet(page, 'Event log'))).toContain('2 Nov 2024 12:00');
  await page.getByRole('button', { name: 'Go to Positions' }).click();
  await page.getByRole('heading', { name: 'Positions', level: 1 }).waitFor();
});

test('the printed report holds every row and its label on each page', async (context) => {
  const hedges = Array.from({ length: 40 }, (_, i) => ({
    ...SAMPLE_STUDY.study.positions[1],
    id: `Hedge ${i}`,
  }));
  const study = { ...SAMPLE_STUDY.study, positions: [...SAMPLE_STUDY.study.positions, ...hedges] };
  const desk = newDesk();
  const { page, seriousFindings } = await openWindow(context, desk, {
    study,
    screen: 'Exposure',
    theme: 'dark',
  });
  const triggers = chart(page, /^Triggers of/);
  await triggers.locator('.legend').waitFor();
  expect(await seriousFindings()).toEqual([]);
  const clipped = await page
    .locator('.ag-cell:has(.amount)')
    .evaluateAll((cells) =>
      cells
        .filter(
          (each) =>
            each.scrollWidth > each.clientWidth ||
            each.querySelector('.amount').offsetWidth > each.clientWidth - 14,
        )
        .map((each) => each.textContent),
    );
  expect(clipped).toEqual([]);
  await page.pdf({ path: desk.path('report.pdf') });

  const [legend, plot] = await Promise.all(
    ['.legend', '.nsewdrag'].map((part) => triggers.locator(part).boundingBox()),
  );
  expect(legend.y + legend.height).toBeLessThan(plot.y + 2);

  const { stdout, error } = spawnSync('pdftotext', ['-layout', desk.path('report.pdf'), '-'], {
    encoding: 'utf8',
  });
  context.skip(error !== undefined, 'pdftotext was not found');
  const pages = stdout.split('\f').slice(0, -1);
  expect(pages.filter((text) => !text.includes('(Synthetic prices)'))).toEqual([]);
  for (const text of ['Hedge 39', 'Uncapped', 'Stop-loss', 'Assumptions'])
    expect(stdout).toContain(text);
  expect(stdout).not.toMatch(/PNG|Scenarios/);
});

test('Elliott shows its trip and its saving to the cent', async (context) => {
  const desk = newDesk();
  const { study } = loadCase(context, desk, 'elliott');
  const { page } = await openWindow(context, desk, { study, screen: 'Exposure' });
  await expect
    .poll(textOf(sheet(page, 'Ranking of proposals')))
    .toMatch(/Joint package Trips 24 Dec 2022 03:00 \S+ paid \$5,643,313.66 better off/);
});
