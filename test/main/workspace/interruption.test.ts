import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, statSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { MIGRATIONS } from '../../../main/store/migrations.ts';
import { callService } from '../../support/browser.ts';
import { CLI } from '../../support/cli.ts';
import {
  deskWithPrices,
  filesOf,
  LARGE_MIGRATION,
  laterVersion,
  netOf,
  pragmaOf,
  pricesCsv,
  start,
  startCli,
} from './support.ts';

const NODES = Array.from({ length: 200 }, (_, i) => i + 2);
const largeFile = (desk) => desk.write('large.csv', pricesCsv({ hours: 720, nodes: NODES }));
const storedCount = (desk) => desk.json('series').series.reduce((sum, { count }) => sum + count, 0);

/** Kills the process as soon as it has written `bytes` to the workspace's log. */
async function killWhenWriting({ child, done }, desk, bytes) {
  const logged = () => statSync(`${desk.db}-wal`, { throwIfNoEntry: false })?.size ?? 0;
  while (child.exitCode === null && logged() < bytes) await nextTurn();
  child.kill('SIGKILL');
  return (await done).signal;
}

describe('kill -9', () => {
  // A retry is for a busy machine, on which the import may end before the signal is sent.
  test('during an import leaves all of it or none', { retry: 3 }, async () => {
    const desk = deskWithPrices();
    const file = largeFile(desk);
    const all = 72 + 720 * NODES.length;
    expect(await killWhenWriting(startCli(desk, 'import', file), desk, 1)).toBe('SIGKILL');
    expect([72, all]).toContain(storedCount(desk));
    expect(pragmaOf(desk.db, 'integrity_check')).toBe('ok');
    desk.json('import', file);
    expect(storedCount(desk)).toBe(all);
  });

  test('during a run of saves keeps every one that was acknowledged', async () => {
    const desk = deskWithPrices();
    const { address, server, exited } = await desk.serve();
    const draftAt = (revision) => ({
      name: `Edit ${revision}`,
      notes: String(revision).repeat(200_000),
    });
    let revision = 1;
    const { id } = await callService(address, 'studies.create', { draft: draftAt(1) });
    const saving = (async () => {
      while (revision < 5000) {
        ({ revision } = await callService(address, 'studies.save', {
          id,
          revision,
          draft: draftAt(revision + 1),
        }));
      }
    })().catch(() => 'cut off');
    await expect.poll(() => revision).toBeGreaterThan(10);
    server.kill('SIGKILL');
    await exited;
    expect(await saving).toBe('cut off');

    const stored = await callService((await desk.serve()).address, 'studies.read', { id });
    expect([revision, revision + 1]).toContain(stored.revision);
    expect(stored.draft).toEqual(draftAt(stored.revision));
  });

  test('during a migration leaves the old format, and its backup', async () => {
    const desk = deskWithPrices();
    const endless =
      'WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT count(*) FROM n';
    const migrating = start(process.execPath, laterVersion(desk, LARGE_MIGRATION + endless));
    expect(await killWhenWriting(migrating, desk, 5e6)).toBe('SIGKILL');
    expect(netOf(desk)).toBe('1200.00');
    expect(pragmaOf(desk.db, 'user_version')).toBe(MIGRATIONS.length);
    expect(readdirSync(`${desk.db}.backups`)).toEqual([expect.stringContaining('before-format')]);
  });
});

// A limit on the size of files refuses a write part-way, as a full disk does, and needs no root.
describe.skipIf(process.platform === 'win32')('a full disk', () => {
  const limited = (kilobytes, args) => [
    '-c',
    `ulimit -f ${kilobytes}; exec "$@"`,
    '-',
    process.execPath,
    ...args,
  ];
  const withRoomFor = (kilobytes, args) =>
    spawnSync('bash', limited(kilobytes, args), { encoding: 'utf8' });
  const FULL = {
    status: 1,
    stderr: expect.stringMatching(/^[^\n]*disk (is|may be) full[^\n]*\n$/),
  };

  test('stops an import, a backup and a restore with one line, and changes nothing', () => {
    const [desk, large] = [deskWithPrices(), deskWithPrices({ hours: 720, nodes: NODES })];
    const [file, backup] = [largeFile(desk), large.path('backup.db')];
    large.json('backup', backup);
    const before = [filesOf(desk), filesOf(large)];

    expect(withRoomFor(600, [CLI, 'import', file, '--db', desk.db])).toMatchObject(FULL);
    expect(withRoomFor(600, [CLI, 'restore', backup, '--db', desk.db])).toMatchObject(FULL);
    expect(withRoomFor(600, [CLI, 'backup', backup, '--db', large.db])).toMatchObject(FULL);
    expect([filesOf(desk), filesOf(large)]).toEqual(before);
  });

  test('fails a save, and the window can save again once there is room', async () => {
    const desk = deskWithPrices();
    const env = { ...process.env, TMPDIR: desk.folder };
    const { child } = start('bash', limited(600, [CLI, 'serve', '--db', desk.db]), { env });
    const [line] = await once(child.stdout, 'data');
    const call = (name, input) => callService(String(line).trim(), name, input);
    const stored = await call('studies.create', { draft: { name: 'Before' } });
    const tooLarge = { name: 'x'.repeat(1e6) };
    await expect(call('studies.save', { ...stored, draft: tooLarge })).rejects.toThrow('full');
    expect(await call('studies.read', { id: stored.id })).toEqual(stored);
    expect(await call('studies.save', { ...stored, draft: { name: 'After' } })).toEqual({
      id: stored.id,
      revision: 2,
    });
  });

  test('keeps an import that fitted in the log but not in the file', () => {
    const desk = deskWithPrices({ hours: 720, nodes: NODES });
    const file = desk.write('more.csv', pricesCsv({ hours: 720 }));
    expect(withRoomFor(600, [CLI, 'import', file, '--db', desk.db]).status).toBe(0);
    expect(netOf(desk)).toBe('1200.00');
  });

  test('stops a migration, and leaves the old format', () => {
    const desk = deskWithPrices();
    expect(withRoomFor(2000, laterVersion(desk, LARGE_MIGRATION)).stderr).toContain('SQLITE_IOERR');
    expect(netOf(desk)).toBe('1200.00');
  });
});
