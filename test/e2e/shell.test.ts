import { expect, test } from 'vitest';
import { openWindow } from '../support/browser.ts';
import { newDesk } from '../support/cli.ts';

test('the window opens the last study', async (context) => {
  const study = { period: { from: '2024-01-01', to: '2024-01-02' } };
  const { page, seriousFindings } = await openWindow(context, newDesk(), {
    study,
    screen: 'Proposals',
  });
  await page.getByRole('heading', { name: 'Proposals' }).waitFor();
  expect(await seriousFindings()).toEqual([]);
});
