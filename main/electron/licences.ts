// Run by the build. Vite's own list would miss what Plotly's ready-made bundle holds.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, normalize } from 'node:path';

interface Manifest {
  name: string;
  version: string;
  license?: unknown;
  dependencies?: Record<string, string>;
}

const PREFACE = `Breakerbench includes the open-source packages below, in whole or in part.

better-sqlite3 holds SQLite, which is in the public domain. wasm-xlsxwriter is compiled from
rust_xlsxwriter and its Rust dependencies, whose notices are in their own sources. In the desktop
app, the licences of Electron and Chromium are in the files that come with the runtime.`;
const RULE = `\n\n${'='.repeat(80)}\n`;

const manifestIn = (folder: string) =>
  JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;

const packageOf = (moduleId: string): string[] =>
  /^[^\0]*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(moduleId) ?? [];

function locate(name: string, from: string): string[] {
  const folders = createRequire(join(from, 'package.json')).resolve.paths(`${name}/`) ?? [];
  return folders
    .map((folder) => join(folder, name))
    .filter(existsSync)
    .slice(0, 1);
}

function noticeOf(folder: string): string {
  const { name, version, license } = manifestIn(folder);
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[sc]e|copying|notice)/i.test(entry.name))
    .map((entry) => readFileSync(join(folder, entry.name), 'utf8').trim());
  const heading = `${name} ${version}${typeof license === 'string' ? ` (${license})` : ''}`;
  return [heading, ...(texts.length > 0 ? texts : ['The package has no licence file.'])].join(
    '\n\n',
  );
}

/** The notices of the bundled modules' packages, of those `shipped` whole, and of all they use. */
export function thirdPartyLicences(root: string, moduleIds: string[], shipped: string[]): string {
  const folders = new Set([
    ...moduleIds.flatMap(packageOf).map(normalize),
    ...shipped.flatMap((name) => locate(name, root)),
  ]);
  // A set's loop also visits what is added during it.
  for (const folder of folders) {
    const needed = Object.keys(manifestIn(folder).dependencies ?? {});
    for (const found of needed.flatMap((name) => locate(name, folder))) folders.add(found);
  }
  return `${[PREFACE, ...new Set([...folders].map(noticeOf).sort())].join(RULE)}\n`;
}
