#!/usr/bin/env node
import { launch, makeReady } from './checkout.js';
import { runCli } from './run-cli.js';

await launch(() => {
  makeReady();
  return runCli(process.argv.slice(2));
});
