import { type Command, InvalidArgumentError } from 'commander';
import { action } from '../action.ts';

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError('A port is a whole number up to 65535.');
}

/** Ends on a signal, or when the launcher that started this process is gone. */
function untilStopped(): Promise<unknown> {
  const launcher = process.env.BREAKERBENCH_LAUNCHER_PID;
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, resolve);
    if (launcher === undefined) return;
    setInterval(() => String(process.ppid) !== launcher && resolve(undefined), 500).unref();
  });
}

async function openBrowser(address: string): Promise<void> {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY) return;
  const { default: open } = await import('open');
  // With no browser, the printed address is all that is needed.
  await open(address).catch(() => undefined);
}

export function addServeCommand(program: Command): void {
  action<{ port: number; open?: boolean; json?: boolean }>(
    program
      .command('serve')
      .description('serve the workbench on loopback and print its address')
      .option('--port <n>', 'the port (0 takes any free one)', parsePort, 0)
      .option('--open', 'open it in the default browser'),
    async ({ options, context }) => {
      const { createService } = await import('../../api/service.ts');
      const { serve } = await import('../../serve/server.ts');
      // A workspace that cannot be opened is refused here, not in the page.
      context.db.close();
      const service = createService(context.workspaceFile);
      const { address, oneTimeAddress, close } = await serve(service, options.port);
      const stopped = untilStopped();
      console.log(options.json ? JSON.stringify({ address }) : address);
      if (options.open) await openBrowser(oneTimeAddress());
      await stopped;
      await close();
      return undefined;
    },
  );
}
