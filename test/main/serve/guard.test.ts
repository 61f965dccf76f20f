import { once } from 'node:events';
import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { createService } from '../../../main/api/service.ts';
import { serve } from '../../../main/serve/server.ts';
import { CLI, newDesk, ROOT } from '../../support/cli.ts';
import { start } from '../workspace/support.ts';

const BUNDLE = join(ROOT, 'dist', 'renderer');
const ASSET = `/assets/${readdirSync(join(BUNDLE, 'assets'))[0]}`;
const COMMAND = '/api/commands/studies.list';

/** `send` always connects to this server, and passes the path and headers on exactly as given. */
async function newServer() {
  const serving = await serve(createService(newDesk().db, BUNDLE), 0);
  onTestFinished(serving.close);
  const { port, searchParams } = new URL(serving.address);
  const token = searchParams.get('token');
  async function send(path, headers = {}, method = path.includes('/commands/') ? 'POST' : 'GET') {
    const sent = request({ host: '127.0.0.1', port, path, method, headers, agent: false });
    const [response] = await once(sent.end(method === 'POST' ? '{}' : undefined), 'response');
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  }
  const status = async (...args) => (await send(...args)).status;
  return { ...serving, port, token, send, status, bearer: { Authorization: `Bearer ${token}` } };
}

test("nothing is served without this launch's token", async () => {
  const [{ status, token, bearer }, other] = [await newServer(), await newServer()];
  for (const path of ['/', ASSET, COMMAND]) {
    expect(await status(path)).toBe(401);
    for (const wrong of ['', token.slice(1), other.token]) {
      expect(await status(`${path}?token=${wrong}&ticket=${wrong}`)).toBe(401);
      expect(await status(path, { Authorization: `Bearer ${wrong}` })).toBe(401);
    }
    expect(await status(`${path}?token=${token}`)).toBe(200);
    expect(await status(path, bearer)).toBe(200);
  }
});

test('the cookie opens the scripts and styles, and no data', async () => {
  const { send, status, token } = await newServer();
  const { headers } = await send(`/?token=${token}`);
  const [cookie] = headers['set-cookie'];
  expect(cookie).toMatch(/HttpOnly.*SameSite=Strict/);
  expect(cookie).not.toContain(token);
  expect(headers['content-security-policy']).toContain("default-src 'none'");
  const Cookie = cookie.split(';')[0];
  expect(await status(ASSET, { Cookie })).toBe(200);
  for (const path of ['/', COMMAND, `/assets/..${COMMAND}`, `/assets/%2e%2e${COMMAND}`]) {
    expect([400, 401]).toContain(await status(path, { Cookie }));
  }
});

test('the address for a browser works once', async () => {
  const { send, status, address, oneTimeAddress, token } = await newServer();
  const { search } = new URL(oneTimeAddress());
  expect(search).not.toContain(token);
  expect(await send(`/${search}`)).toMatchObject({ status: 303, headers: { location: address } });
  expect(await status(`/${search}`)).toBe(401);
});

test('a wrong Host or Origin is refused, even with the token', async () => {
  const { status, port, token, bearer } = await newServer();
  for (const Host of [
    'site.invalid',
    `site.invalid:${port}`,
    `127.0.0.1.site.invalid:${port}`,
    '127.0.0.1:1',
  ]) {
    expect(await status(`/?token=${token}`, { Host })).toBe(403);
  }
  for (const Origin of [
    'http://site.invalid',
    'null',
    'http://127.0.0.1:1',
    `https://127.0.0.1:${port}`,
  ]) {
    expect(await status(COMMAND, { ...bearer, Origin })).toBe(403);
    expect(await status(COMMAND, { Origin }, 'OPTIONS')).toBe(403);
  }
  for (const site of ['cross-site', 'same-site']) {
    const from = (use) => ({ 'Sec-Fetch-Site': site, 'Sec-Fetch-Dest': use });
    expect(await status(`${ASSET}?token=${token}`, from('script'))).toBe(403);
    expect(await status(`/?token=${token}`, from('iframe'))).toBe(403);
    expect(await status(`/?token=${token}`, from('document'))).toBe(200);
  }
  const own = { Host: `localhost:${port}`, Origin: `http://localhost:${port}` };
  expect(await status(COMMAND, { ...bearer, ...own })).toBe(200);
});

test('no path leads out of the bundle or the uploads', async () => {
  const { send, status, bearer } = await newServer();
  for (const path of [
    '/../main/cli.js',
    '/%2e%2e/main/cli.js',
    '/..%2f..%2fpackage.json',
    '/..%5c..%5cpackage.json',
    '/assets/../../../package.json',
    '/assets',
    '/index.html%00',
    '/%',
    `/${encodeURI(join(ROOT, 'package.json'))}`,
  ]) {
    expect(`${path} ${await status(path, bearer)}`).toMatch(/ 40[04]$/);
  }
  for (const method of ['GET', 'PUT', 'DELETE']) {
    const { body } = await send('/api/uploads/..%2fno-such-file?offset=0', bearer, method);
    expect(body).toContain('is not an upload');
  }
});

test('the window cannot call a command that takes a path', async () => {
  const { status, bearer } = await newServer();
  expect(await status('/api/commands/prices.importPaths', bearer)).toBe(404);
  expect(await status('/api/commands/constructor', bearer)).toBe(404);
});

test('serve stays on loopback, refuses a taken port, and stops cleanly on a signal', async (context) => {
  const desk = newDesk();
  const { address, server, exited } = await desk.serve();
  expect(address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[\w-]{32}$/);
  expect(desk.cli('serve', '--port', new URL(address).port)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('is not free'),
  });
  expect(desk.cli('serve', '--port', '70000').status).toBe(2);
  server.kill('SIGTERM');
  await exited;
  context.skip(process.platform === 'win32', 'no signal lets a process clean up');
  expect(readdirSync(desk.folder)).toEqual(['workspace.db']);
});

test('a request with no stated length is answered', async () => {
  const { send, bearer } = await newServer();
  expect((await send('/api/jobs/1', bearer, 'DELETE')).body).toBe('{"output":null}');
  expect((await send(COMMAND, { ...bearer, 'Transfer-Encoding': 'chunked' })).body).toBe(
    '{"output":[]}',
  );
});

test.runIf(process.platform === 'linux')(
  '--open keeps the token off the command line, and needs no browser',
  async () => {
    const desk = newDesk();
    async function serveAndOpen() {
      const env = { DISPLAY: 'stand-in', PATH: desk.folder, TMPDIR: desk.folder };
      const { child } = start(process.execPath, [CLI, 'serve', '--open', '--db', desk.db], { env });
      return String(await once(child.stdout, 'data')).trim();
    }
    const withoutBrowser = await serveAndOpen();

    const opened = desk.write('opened', '');
    chmodSync(desk.write('xdg-open', `#!/bin/sh\necho "$1" >> '${opened}'`), 0o755);
    const address = await serveAndOpen();
    const given = () =>
      readFileSync(opened, 'utf8')
        .split('\n')
        .find((line) => line.startsWith(`${new URL(address).origin}/`));
    await expect.poll(given).toMatch(/\?ticket=[\w-]+$/);
    expect(await fetch(given())).toMatchObject({ status: 200, url: address });
    expect((await fetch(withoutBrowser)).status).toBe(200);
  },
);
