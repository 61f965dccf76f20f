import { parentPort, workerData } from 'node:worker_threads';
import { execute } from '../api/command.ts';
import { COMMANDS } from '../api/commands.ts';
import { toFailure } from '../failure.ts';
import { Session } from './context.ts';
import type { FromWorker, Setup, ToWorker } from './protocol.ts';

const port = parentPort!;
const session = new Session(workerData as Setup);
const send = (message: FromWorker) => port.postMessage(message);

async function handle(message: ToWorker): Promise<void> {
  if (message === 'close') {
    session.close();
    return port.close();
  }
  const { id, name, input, cancel } = message;
  try {
    const context = session.context((progress) => send({ id, progress }), cancel);
    // A job that was cancelled while it waited does not start.
    context.progress(0);
    send({ id, output: await execute(COMMANDS.get(name)!, input, context) });
  } catch (error) {
    send({ id, failure: toFailure(error) });
  }
}

let queue = Promise.resolve();
port.on('message', (message: ToWorker) => {
  queue = queue.then(() => handle(message));
});
