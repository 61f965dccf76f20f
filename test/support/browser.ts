import { existsSync, mkdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import { chromium } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];
const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

function findChromium(context) {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const { BREAKERBENCH_CHROMIUM: chosen, CI } = process.env;
  const found = (chosen ? [chosen] : [...onPath, ...USUAL_PLACES]).find((path) => existsSync(path));
  const notice = 'Chromium was not found: install it, or set BREAKERBENCH_CHROMIUM';
  if (!found && CI) throw new Error(notice);
  context.skip(!found, notice);
  return found;
}

/** Calls one of a running server's commands, as the page does. */
export async function callService(address, name, input = {}) {
  const url = new URL(address);
  url.pathname = `/api/commands/${name}`;
  const reply = await (await fetch(url, { method: 'POST', body: JSON.stringify(input) })).json();
  if (reply.failure) throw new Error(reply.failure.message);
  return reply.output;
}

/**
 * Serves the desk's workspace and opens it in Chromium at 1280×720, under the shipped content
 * security policy. The test fails on any console error or request to elsewhere.
 */
export async function openWindow(context, desk, { study, screen, theme = 'light' } = {}) {
  const executablePath = findChromium(context);
  const serving = await desk.serve();
  const { address } = serving;
  const call = (name, input) => callService(address, name, input);
  const stored = study && (await call('studies.create', { draft: study }));

  const browser = await chromium.launch({ executablePath, args: QUIET });
  const browserContext = await browser.newContext({
    viewport: { width: 1280, height: 720 },
    colorScheme: theme,
    locale: 'en-US',
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  const page = await browserContext.newPage();
  page.setDefaultTimeout(45_000);
  const faults = [];
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(error.stack));
  page.on('request', (request) => {
    const isOwn = [new URL(address).origin, 'blob:', 'data:'].some((start) =>
      request.url().startsWith(start),
    );
    if (!isOwn) faults.push(`Outside request: ${request.url()}`);
  });
  onTestFinished(async () => {
    const seen = [...faults];
    await browser.close();
    expect(seen).toEqual([]);
  });

  const goTo = (name) =>
    page.getByRole('navigation', { name: 'Screens' }).getByRole('button', { name }).click();
  await page.goto(address);
  if (screen) await goTo(screen);

  return {
    ...serving,
    page,
    faults,
    call,
    goTo,
    /** The study that was given, as the workspace now holds it. */
    savedStudy: async () => (await call('studies.read', { id: stored.id })).draft,
    /** Axe's serious and critical findings on what is showing. */
    async seriousFindings() {
      const { violations } = await new AxeBuilder({ page }).analyze();
      return violations
        .filter(({ impact }) => impact === 'serious' || impact === 'critical')
        .map(
          ({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html.slice(0, 160)).join(' | ')}`,
        );
    },
    /** Runs `start`, and gives the name and the path of the file that it saves. */
    async download(start) {
      const [file] = await Promise.all([page.waitForEvent('download'), start()]);
      await file.saveAs(desk.path(file.suggestedFilename()));
      return { name: file.suggestedFilename(), path: desk.path(file.suggestedFilename()) };
    },
    /** Runs `start`, and answers the file dialog that it opens. */
    async chooseFiles(start, files) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), start()]);
      await chooser.setFiles(files);
    },
    /** Saves a screenshot, if BREAKERBENCH_SCREENSHOTS names a folder. */
    async screenshot(name) {
      const folder = process.env.BREAKERBENCH_SCREENSHOTS;
      if (!folder) return;
      mkdirSync(folder, { recursive: true });
      await page.screenshot({ path: join(folder, `${name}.png`) });
    },
  };
}
