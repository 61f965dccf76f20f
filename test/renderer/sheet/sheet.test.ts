import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { load, openPositions } from '../positions/window.ts';

const [NAME, KIND, NODE, DA, RT, NET] = [0, 1, 2, 3, 4, 8];
const LABEL = 'Load and generation';

async function openSheet(context, positions) {
  const window = await openPositions(context, { positions });
  /** Waits for the workspace to hold these values, one for each position. */
  const expectSaved = (key, values) =>
    expect.poll(async () => (await window.positions()).map((each) => each[key])).toEqual(values);
  return { ...window, expectSaved, sheet: window.sheet(LABEL) };
}

test('the clipboard: 200 rows into one, out to Excel and CSV, and back', async (context) => {
  const { sheet, positions, expectSaved, download } = await openSheet(context, [load('a', 1)]);
  const names = Array.from({ length: 200 }, (_, i) => `unit ${i}`);
  await sheet.cell(0, NAME).click();
  await sheet.paste(
    names.map((name) => `${name}\tLoad\twestern hub\t$1,234.50\t(25)\r\n`).join(''),
  );
  await sheet.root.getByText('Pasted 200 rows.').waitFor();
  await sheet.root.getByText('Sum 241,900 MW · Average 604.75 MW · Count 1,000').waitFor();
  await expectSaved('id', names);
  expect((await positions())[199]).toEqual({
    ...load('unit 199', '1234.50', '-25'),
    node: 'WESTERN HUB',
  });
  await sheet.press('Control+End');
  await sheet.cell(199, NET).getByText('$326,280.00 received').waitFor();

  await sheet.press('Control+z');
  await expectSaved('id', ['a']);

  await sheet.press('Control+Home');
  await sheet.type('=1+1\t\t\t-25\n');
  await sheet.press('ArrowUp', ...Array(RT).fill('Shift+ArrowRight'));
  expect(await sheet.copy()).toBe("'=1+1\tload\tPJM-RTO\t-25\t1\r\n");
  await sheet.cell(0, NET).getByText('$7,200.00 paid').waitFor();
  const file = await download(() => sheet.button('Save CSV').click());
  expect(file.name).toBe(`${LABEL}.csv`);
  expect(readFileSync(file.path, 'utf8').split('\r\n').slice(0, 2)).toEqual([
    '\uFEFFName,Kind,Node,DA (MW),RT (MW),Cost ($/MWh),Dispatched (MW),Book,Status quo net',
    "'=1+1,load,PJM-RTO,-25,1,,,,7200.00",
  ]);

  await sheet.grid.focus();
  await sheet.copy('ControlOrMeta+x');
  await expectSaved('id', ['']);
  await sheet.press('ControlOrMeta+v');
  await expectSaved('id', ['=1+1']);
  expect((await sheet.table())[1].slice(0, 4)).toEqual(["'=1+1", 'load', 'PJM-RTO', '-25']);
});

test('the mouse: ranges, the fill handle, the menu, and undo across a sort', async (context) => {
  const { sheet, page, expectSaved, seriousFindings } = await openSheet(context, [
    load('b', 20),
    load('c', 100),
    load('a', 3),
  ]);
  const shownNames = async () => (await sheet.table()).slice(1).map(([name]) => name);
  const sortBy = (name) => sheet.root.getByRole('columnheader', { name }).click();

  await sheet.cell(0, DA).dragTo(sheet.cell(1, RT));
  await sheet.root.getByText('Sum 240 MW').waitFor();
  await sheet.cell(2, DA).click({ modifiers: ['Shift'] });
  await sheet.root.getByText('Sum 123 MW').waitFor();

  await sortBy('DA MW');
  expect(await shownNames()).toEqual(['a', 'b', 'c']);
  await sheet.cell(0, DA).click();
  await sheet.paste('900\n8\n');
  await expectSaved('daMw', ['8', 100, '900']);
  expect(await shownNames()).toEqual(['a', 'b', 'c']);

  await sheet.cell(1, -1).click({ button: 'right' });
  expect(await seriousFindings()).toEqual([]);
  await page.getByRole('menuitem', { name: 'Delete rows' }).click();
  await expectSaved('id', ['c', 'a']);

  await sortBy('DA MW');
  await sheet.press('Control+z', 'Control+z');
  await expectSaved('daMw', [20, 100, 3]);
  await sheet.press('Control+y');
  await expectSaved('daMw', ['8', 100, '900']);
  expect(await shownNames()).toEqual(['a', 'c', 'b']);

  await sheet.cell(0, RT).click();
  await sheet.root.locator('.sheet-handle').dragTo(sheet.cell(1, RT));
  await expectSaved('rtMw', [20, '3', 3]);
  await sheet.root.locator('.sheet-handle').dblclick();
  await expectSaved('rtMw', ['3', '3', 3]);

  await sheet.cell(0, NAME).dblclick();
  await sheet.type('x');
  await sheet.cell(1, KIND).click();
  await sheet.button('Choices').click();
  await page.getByRole('option', { name: 'generator' }).click();
  await expectSaved('id', ['b', 'c', 'ax']);
  await expectSaved('kind', ['load', 'generator', 'load']);
});

test('the keyboard alone: typing, completion, rows, and a way out', async (context) => {
  const { sheet, page, tab, positions, expectSaved, seriousFindings } = await openSheet(
    context,
    [],
  );
  await sheet.grid.waitFor();
  await tab(LABEL).focus();
  await sheet.press('Tab', 'Tab');
  await sheet.type('one\tg\tweste\t10\t12\ntwo\t\twest');
  await expect
    .poll(() => page.getByRole('option').allTextContents())
    .toEqual(['WEST INT HUB', 'WESTERN HUB']);
  expect(await seriousFindings()).toEqual([]);
  await sheet.press('ArrowDown');
  await sheet.type('\t5');
  // The report arrives and the columns change under the open editor.
  await tab('problem').waitFor();
  await sheet.type('0\t6\n');
  await expect.poll(positions).toEqual([
    { id: 'one', kind: 'generator', node: 'WESTERN HUB', daMw: '10', rtMw: '12' },
    { id: 'two', kind: 'load', node: 'WEST INT HUB', daMw: '50', rtMw: '6' },
  ]);
  expect(await sheet.active()).toBe(`2,${NAME}`);

  await sheet.press('ArrowUp', 'F2', 'ArrowLeft', 'x', 'Enter', 'ArrowUp', 'z', 'Escape');
  await expectSaved('id', ['one', 'twxo']);
  await sheet.press('Control+Shift+D', 'Control+Home', 'Control+Shift+Equal');
  await expectSaved('id', ['Position 4', 'one', 'twxo', 'twxo 2']);
  await sheet.press(
    'Control+Minus',
    'ArrowRight',
    'ArrowRight',
    'Control+Shift+ArrowDown',
    'Control+d',
  );
  await expectSaved('node', Array(3).fill('WESTERN HUB'));
  await sheet.press('ArrowRight', 'Control+Space', '7', 'Control+Enter');
  await expectSaved('daMw', ['7', '7', '7']);
  await sheet.press('Delete');
  await expectSaved('daMw', ['', '', '']);

  await sheet.press('Control+Home', 'ContextMenu');
  await page.getByRole('menu').waitFor();
  await sheet.press('ArrowUp', 'ArrowUp', 'ArrowUp', 'Enter');
  await sheet.cell(0, NAME).getByText('twxo 2').waitFor();
  const activeId = await sheet.grid.getAttribute('aria-activedescendant');
  expect(await page.locator(`[id="${activeId}"]`).textContent()).toBe('twxo 2');

  await sheet.press('Escape', 'Tab');
  expect(await page.evaluate(() => document.activeElement.textContent)).toBe('Copy table');
});

test('paper gets every row, not only those in view', async (context) => {
  const many = Array.from({ length: 60 }, (_, i) => load(`unit ${i}`, 1));
  const { sheet, page } = await openSheet(context, many);
  await sheet.cell(0, NODE).waitFor();
  await page.emulateMedia({ media: 'print' });
  await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
  expect(await sheet.root.getByRole('table').first().getByRole('row').count()).toBe(61);
});
