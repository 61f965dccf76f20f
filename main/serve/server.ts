import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { InputError } from '../../core/errors.ts';
import type { Service } from '../api/service.ts';
import { errorCode } from '../failure.ts';
import { type Guard, guard } from './guard.ts';

interface Serving extends Omit<Guard, 'handle'> {
  close: () => Promise<void>;
}

/** Serves on loopback, and closes `service` when it closes. Port 0 takes any free one. */
export async function serve(service: Service, wantedPort: number): Promise<Serving> {
  // Closing an idle connection can race with the page's next save, which would then fail.
  const server = createServer({ keepAliveTimeout: 0 }).listen(wantedPort, '127.0.0.1');
  try {
    await once(server, 'listening');
  } catch (error) {
    await service.close();
    if (!['EADDRINUSE', 'EACCES'].includes(errorCode(error))) throw error;
    throw new InputError(`Port ${wantedPort} is not free. Choose another, or leave --port out.`);
  }
  const { port } = server.address() as AddressInfo;
  const { handle, ...addresses } = guard(service.handle, port);
  const listener = getRequestListener(handle);
  server.on('request', (request, response) => void listener(request, response));
  return {
    ...addresses,
    async close() {
      server.close();
      await service.close();
      server.closeAllConnections();
    },
  };
}
