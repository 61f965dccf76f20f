// npm run bench -- [NAME...] [OPTIONS]: runs every benchmark, or those named, with the options.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

const scriptOf = (name) => join(import.meta.dirname, `${name}.ts`);
const BENCHMARKS = ['import', 'study', 'sweep', 'risk', 'clearing', 'export'];

const args = process.argv.slice(2);
const firstOption = args.findIndex((arg) => arg.startsWith('-'));
const names = firstOption === -1 ? args : args.slice(0, firstOption);
const options = args.slice(names.length);

const unknown = names.find((name) => !BENCHMARKS.includes(name));
if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${BENCHMARKS.join(', ')}.`);
  process.exit(2);
}

// One at a time, each in a fresh process, so that none disturbs another's figures.
for (const name of names.length > 0 ? names : BENCHMARKS) {
  console.log(`\n## ${name}\n`);
  const { status } = spawnSync(process.execPath, [scriptOf(name), ...options], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
