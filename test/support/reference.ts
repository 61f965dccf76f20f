import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './cli.ts';

const FOLDER = process.env.BREAKERBENCH_REFERENCE ?? join(ROOT, '..', 'shared');

/** The path of a reference case or real market file. They may not be redistributed, so the running test skips without them. */
export function referencePath(context, ...parts) {
  const path = join(FOLDER, ...parts);
  context.skip(!existsSync(path), 'the reference cases or real market files are absent');
  return path;
}

/** Imports a reference case's files into the desk's workspace. */
export function loadCase(context, desk, name) {
  const read = (file) =>
    JSON.parse(readFileSync(referencePath(context, 'cases', name, file), 'utf8'));
  for (const { file, market } of read('imports.json')) {
    desk.json(
      'import',
      referencePath(context, 'cases', name, file),
      ...(market ? ['--market', market] : []),
    );
  }
  return {
    studyFile: referencePath(context, 'cases', name, 'study.json'),
    study: read('study.json'),
    expected: read('expected.json'),
  };
}
