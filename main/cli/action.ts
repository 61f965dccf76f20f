import type { Command as Program } from 'commander';
import type { Context } from '../api/command.ts';
import { defaultWorkspaceFile } from '../paths.ts';
import { printable } from './table.ts';

/** What a command prints: `json` with `--json`, otherwise `text`. Warnings go to standard error. */
export interface Printed {
  json: unknown;
  text: () => string;
  warnings?: readonly string[];
}

/** A study is JSON whether or not `--json` is given. */
export const printedStudy = (study: object): Printed => ({
  json: study,
  text: () => JSON.stringify(study, null, 2),
});

interface Invocation<Options> {
  args: string[];
  options: Options;
  context: Context;
}

function showProgress({ share, message = 'Working' }: { share: number; message?: string }): void {
  process.stderr.write(`\r\x1b[K${printable(message)} ${Math.floor(share * 100)}%`);
}

/** Gives a subcommand its work. Heavy code is imported inside `work`, to keep start-up short. */
export function action<Options = object>(
  subcommand: Program,
  work: (invocation: Invocation<Options>) => Promise<Printed | undefined>,
): void {
  subcommand.action(async () => {
    const options = subcommand.optsWithGlobals<{ db?: string; json?: boolean }>();
    const { Session } = await import('../jobs/context.ts');
    const session = new Session({ workspaceFile: options.db ?? defaultWorkspaceFile() });
    const context = session.context(process.stderr.isTTY ? showProgress : undefined);
    const printed = await work({
      args: subcommand.args,
      options: options as Options,
      context,
    }).finally(() => {
      session.close();
      if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
    });
    if (!printed) return;
    console.log(options.json ? JSON.stringify(printed.json, null, 2) : printable(printed.text()));
    for (const warning of printed.warnings ?? []) console.error(`Warning: ${printable(warning)}`);
  });
}
