import { Command, CommanderError } from 'commander';
import { errorCode, toFailure } from '../failure.ts';
import { PRODUCT_VERSION } from '../version.ts';
import { addExplainCommand } from './commands/explain.ts';
import { addFleetCommands } from './commands/fleet.ts';
import { addImportCommands } from './commands/imports.ts';
import { addPositionCommands } from './commands/positions.ts';
import { addPriceCommands } from './commands/prices.ts';
import { addRunCommand } from './commands/run.ts';
import { addScenarioCommands } from './commands/scenarios.ts';
import { addServeCommand } from './commands/serve.ts';
import { addWorkspaceCommands } from './commands/workspace.ts';
import { printable } from './table.ts';

const program = new Command('breakerbench')
  .description("What PJM's circuit-breaker proposals would do to a power book.")
  .version(PRODUCT_VERSION)
  .option('--db <file>', "the workspace, created if absent (default: the window's)")
  .option('--json', 'print the result as JSON')
  .configureHelp({ showGlobalOptions: true })
  .exitOverride();

addImportCommands(program);
addPriceCommands(program);
addRunCommand(program);
addExplainCommand(program);
addPositionCommands(program);
addScenarioCommands(program);
addFleetCommands(program);
addWorkspaceCommands(program);
addServeCommand(program);

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error) => {
  if (errorCode(error) !== 'EPIPE') throw error;
});

// Not awaited at the top level: lazily loaded chunks may import this one, and would deadlock.
program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
    return;
  }
  const { kind, message, stack } = toFailure(error);
  console.error(printable(stack ?? message));
  process.exitCode = kind === 'input' ? 2 : 1;
});
