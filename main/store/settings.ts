import type { Workspace } from './workspace.ts';

export function readSetting(db: Workspace, key: string): unknown {
  const value = db
    .prepare<[string], string>('SELECT value FROM settings WHERE key = ?')
    .pluck()
    .get(key);
  return value === undefined ? undefined : JSON.parse(value);
}

export function writeSetting(db: Workspace, key: string, value: unknown): void {
  db.prepare('INSERT OR REPLACE INTO settings (key, value) VALUES (?, ?)').run(
    key,
    JSON.stringify(value),
  );
}
