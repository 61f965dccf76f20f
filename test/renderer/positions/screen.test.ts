import { expect, test } from 'vitest';
import { dollars } from '../../../core/money/words.ts';
import { SAMPLE_STUDY } from '../../../core/study/sample.ts';
import { newDesk } from '../../support/cli.ts';
import { loadCase } from '../../support/reference.ts';
import { load, openPositions, showPositions } from './window.ts';

const ENERGY = 'Load and generation';

test('the Elliott book, typed by hand, settles to the cent', async (context) => {
  const desk = newDesk();
  const { study, expected } = loadCase(context, desk, 'elliott');
  const window = await showPositions(context, desk, { ...study, positions: [] });
  const { page, sheet, tab, call, savedStudy, screenshot } = window;
  const energy = sheet(ENERGY);
  await energy.cell(0, 0).click();
  await energy.type(
    'load\t\t\t1800\t2000\ntripped-unit\tg\t\t500\t500\nlong-unit\tg\t\t200\t260\n',
  );
  await energy.cell(1, 4).click();
  await energy.button('Hourly schedule').click();
  await sheet('Exceptions').cell(0, 0).click();
  await energy.type('12/23/22 4pm\t12/25/22 12:00\n');
  await page.getByRole('dialog').locator('.scatterlayer .trace').first().waitFor();
  await screenshot('positions-schedule');
  await page.getByRole('button', { name: 'Done' }).click();
  await energy.cell(0, 8).getByText(dollars(expected.proposals[0].positions[0].net)).waitFor();
  await screenshot('positions-elliott');

  await tab('Forward hedges').click();
  const hedges = sheet('Forward hedges');
  await hedges.cell(0, 0).click();
  await hedges.type('rt-swap\t\t\tb\t100\t95.5\tr\npeak-swap\t\t\ts\t50\t150\td\t5\n');
  await hedges.cell(1, 12).getByText('$405,428.71 received').waitFor();
  await screenshot('positions-hedges');
  await expect.poll(async () => (await savedStudy()).positions.at(-1).block).toBe('5x16');
  const report = await call('study.report', { study: await savedStudy() });
  expect(report.proposals[1].saving).toBe('5643313.66');
});

test('a bad cell is marked, says why and keeps its text, and no net is shown', async (context) => {
  const window = await openPositions(context, { positions: [load('a', 100, 110)] });
  const { page, tab, positions, goTo, seriousFindings } = window;
  const sheet = window.sheet(ENERGY);
  const why = sheet.root.getByRole('list', { name: 'Bad cells' });
  await sheet.cell(0, 8).getByText('$108,000.00 paid').waitFor();

  await sheet.button('Add row').click();
  await why.getByText('Row 2, RT: Enter a number.').waitFor();
  await expect.poll(() => sheet.cell(0, 8).textContent()).toBe('');
  await sheet.type('\t\twestrn hub\t12x\t5\t30\n');
  await why.getByText('Row 2, DA: "12x" is not a number.').waitFor();
  await why.getByText('Row 2, Cost: Only a generator has a cost.').waitFor();
  await tab(`${ENERGY} (2) 2 problems`).waitFor();
  await expect
    .poll(() => sheet.root.locator('[role="gridcell"][aria-invalid="true"]').allTextContents())
    .toEqual(['12x', '30.00']);
  await expect.poll(async () => (await positions())[1].daMw).toBe('12x');
  expect(await seriousFindings()).toEqual([]);

  await why.getByRole('button', { name: 'Row 2, DA' }).click();
  await sheet.type('12\t\t');
  await sheet.press('Delete');
  await why.getByText('Unknown node "westrn hub". Did you mean "WESTERN HUB"?').waitFor();

  await tab('Cash').click();
  await goTo('Exposure');
  await page.getByRole('button', { name: 'Show me' }).first().click();
  await expect.poll(sheet.active).toBe('1,2');
  await sheet.type('weste\n');
  await sheet.cell(1, 8).getByText('$3,120.00 paid').waitFor();
});

test('every other part of the bill can be entered', async (context) => {
  const { study } = SAMPLE_STUDY;
  const unit = (id) => ({ id, kind: 'generator', node: study.monitor.rto, daMw: 10, rtMw: 10 });
  const { prices, period, monitor, proposals } = study;
  const positions = [unit('one'), unit('two')];
  const window = await showPositions(
    context,
    newDesk(),
    { prices, period, monitor, proposals, positions },
    'dark',
  );
  const { page, sheet, tab, call, savedStudy, seriousFindings, screenshot } = window;
  const enter = async (label, text, col = 0) => {
    await sheet(label).cell(0, col).click();
    await (text.includes('\r') ? sheet(label).paste(text) : sheet(label).type(text));
  };
  const leaveFor = async (name) => {
    await screenshot(`positions-before-${name}`);
    expect(await seriousFindings()).toEqual([]);
    await tab(name).click();
  };

  await tab('Forward hedges').click();
  await enter(
    'Forward hedges',
    'Kind\tBook\tSide\tMW\tPrice\tIndex\tTo\r\nBilateral\tDesk\tSELL\t5\t$64.10\tReal-time\t1/20/2030\r\n',
  );
  await leaveFor('Options');
  await enter('Options', 'cap\tc\t\tb\t25\t1,000\t4.5\tr\t5\t\t\tn\n');
  await leaveFor('Reserves');
  await enter('Reserves', 'spin\t\t\t\t40\t40\n');
  await enter('Reserve events', '1/18/2030 6:00 AM\t1/18/2030 6:15 AM\t5: 20; 10: 35\r\n');
  await leaveFor('Capacity Performance');
  await enter('Commitments', 'two\t100\t247.26\r\n');
  await sheet('Commitments').cell(1, 3).getByText('250.69').waitFor();
  await enter('Assessment windows', '1/18/2030 6:00\t1/18/2030 7:00\t85%\t\t1000\t50\n');
  await page.getByLabel('Bonus', { exact: true }).selectOption('study');
  await leaveFor('Uplift');
  await enter('High-cost blocks', '4,000\t$1,100\r\n');
  await enter('System load', '135000\n');
  await leaveFor('Cash');
  await page.getByLabel('Liquidity').fill('$25,000,000');
  await leaveFor(ENERGY);

  const six = { from: '2030-01-18T06:00' };
  await expect.poll(savedStudy).toMatchObject({
    positions: [
      unit('one'),
      { cp: { ucapMw: '100', netCone: '247.26' } },
      {
        id: 'Hedge 1',
        kind: 'bilateral',
        book: 'Desk',
        side: 'sell',
        price: '64.10',
        index: 'rt',
        to: '2030-01-20',
      },
      { kind: 'option', type: 'call', strike: '1000', block: '5x16', followsBreaker: false },
      { kind: 'reserve', events: [{ ...six, responseMw: [{ minute: '5' }, { mw: '35' }] }] },
    ],
    assessments: [{ ...six, balancingRatio: '0.85', marketCharges: '1000', marketBonusMw: '50' }],
    bonusPool: 'study',
    uplift: { blocks: [{ mw: '4000', cost: '1100' }], systemLoadMw: '135000' },
    cash: { liquidity: '25000000' },
  });
  const report = await call('study.report', { study: await savedStudy() });
  expect(Object.keys(report.proposals[0].lines)).toEqual(
    expect.arrayContaining([
      'bilateral-energy',
      'option-premium',
      'reserve-shortfall',
      'cp-charge',
    ]),
  );

  await tab('Capacity Performance').click();
  await sheet('Commitments').cell(1, 0).click();
  await sheet('Commitments').press('Shift+Space', 'Delete');
  await expect.poll(async () => (await savedStudy()).positions[1]).toEqual(unit('two'));
});

test('a file of odd shapes opens, and can be put right', async (context) => {
  const odd = [
    null,
    { ...load('a', { hourly: 5, except: [null] }, [1]), colour: 'red' },
    { id: { a: 1 }, kind: 'reserve', events: 'none' },
    { ...load('b', 1), kind: 'generator', cp: 7 },
  ];
  const window = await openPositions(context, {
    positions: odd,
    assessments: 3,
    uplift: [],
    cash: 'x',
    bonusPool: {},
  });
  const { page, sheet, tab, savedStudy } = window;
  await sheet(ENERGY).cell(1, 3).dblclick();
  await page.getByRole('dialog').getByText('Must be a list, not 5.').first().waitFor();
  await page.keyboard.press('Escape');
  const remove = (text) =>
    page
      .getByRole('tabpanel')
      .getByRole('alert')
      .locator('p', { hasText: text })
      .getByRole('button')
      .click();
  await remove('Unknown key "colour"');
  await remove(/^Positions 1:/);
  await expect.poll(async () => (await savedStudy()).positions).toHaveLength(3);
  for (const [name, text] of [
    ['Reserves', '"none"'],
    ['Capacity', 'not 7'],
    ['Capacity', 'not 3'],
    ['Uplift', '[]'],
    ['Cash', '"x"'],
  ]) {
    await tab(name).click();
    await remove(text);
  }
  await expect
    .poll(async () => Object.keys(await savedStudy()))
    .toEqual(['period', 'positions', 'bonusPool']);
});
