#!/usr/bin/env node
import { makeReady } from './checkout.js';
import { launch } from './launch.js';
import { runCli } from './runtime.js';

await launch(async () => {
  await makeReady();
  await runCli(process.argv.slice(2));
});
