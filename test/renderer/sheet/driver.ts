/** Works a sheet in a page as a user does. Rows and columns count from 0, as they are shown. */
export function sheetIn(page, label) {
  const root = page.getByRole('group', { name: label, exact: true });
  // The grid takes the focus once it is ready.
  const grid = root.locator('[role="grid"][tabindex="0"]');
  const cell = (row, col) => grid.locator(`[data-place="${row},${col}"]`);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  return {
    root,
    cell,
    press,
    grid,
    button: (name) => root.getByRole('button', { name, exact: true }),
    /** The active cell, as `row,col`. */
    active: () => root.locator('.sheet-cell.active').getAttribute('data-place'),
    /** Types, with `\t` for Tab and `\n` for Enter. */
    async type(text) {
      for (const part of text.split(/([\t\n])/)) {
        const key = { '\t': 'Tab', '\n': 'Enter' }[part];
        await (key ? press(key) : page.keyboard.type(part));
      }
    },
    /** Through the system's clipboard. */
    async paste(text) {
      await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
      await press('ControlOrMeta+v');
    },
    async copy(key = 'ControlOrMeta+c') {
      await press(key);
      return clipboard();
    },
    /** Every row, from the Copy table button, with the headings first. */
    async table() {
      await root.getByRole('button', { name: 'Copy table' }).click();
      const lines = (await clipboard()).split(/\r?\n/).slice(0, -1);
      return lines.map((line) => line.split('\t'));
    },
  };
}
