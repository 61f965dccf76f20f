import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { InputError } from '../../core/errors.ts';
import { decodeJsonFile, JSON_FILE_LIMIT_BYTES } from '../../core/study/json.ts';
import { type Failure, toFailure } from '../failure.ts';
import { Jobs } from '../jobs/jobs.ts';
import { RENDERER_FOLDER } from '../paths.ts';
import { bundleReader, CONTENT_SECURITY_POLICY } from './bundle.ts';
import { COMMANDS } from './commands.ts';
import { Uploads } from './uploads.ts';

export interface Service {
  handle: (request: Request) => Promise<Response>;
  close: () => Promise<void>;
}

/** A command's JSON reply. Bad input is an answer like any other, so it too has status 200. */
export type Reply<T> = { output: T } | { failure: Failure };

const HEADERS = {
  'Content-Security-Policy': CONTENT_SECURITY_POLICY,
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Cache-Control': 'no-store',
};

/** The whole service as one function. Electron and `serve` each hand it their requests. */
export function createService(workspaceFile: string, rendererFolder = RENDERER_FOLDER): Service {
  const uploads = new Uploads();
  const jobs = new Jobs({ workspaceFile, uploadFolder: uploads.folder });
  const readBundle = bundleReader(rendererFolder);
  const app = new Hono();

  app.use(async (c, next) => {
    await next();
    for (const [name, value] of Object.entries(HEADERS)) c.header(name, value);
  });
  app.use(
    bodyLimit({
      maxSize: JSON_FILE_LIMIT_BYTES,
      onError() {
        throw new InputError(
          `A request is over the limit of ${JSON_FILE_LIMIT_BYTES / 2 ** 20} MB.`,
        );
      },
    }),
  );
  app.onError((error, c) => {
    const { stack, ...failure } = toFailure(error);
    if (failure.kind === 'internal') console.error(stack);
    return c.json({ failure }, failure.kind === 'internal' ? 500 : 200);
  });

  app.post('/api/commands/:name', async (c) => {
    const name = c.req.param('name');
    const lane = COMMANDS.get(name)?.lane;
    if (!lane) return c.text('No such command.', 404);
    const input = decodeJsonFile(new Uint8Array(await c.req.arrayBuffer()));
    const output = await jobs.run(lane, name, input, c.req.query('job'));
    if (!(output instanceof Uint8Array)) return c.json({ output: output ?? null });
    return c.body(output as Uint8Array<ArrayBuffer>, 200, {
      'Content-Type': 'application/octet-stream',
    });
  });
  app.get('/api/jobs/:id', (c) => c.json({ output: jobs.progressOf(c.req.param('id')) ?? null }));
  // Electron passes no abort signal to a handler, so cancelling is a request of its own.
  app.delete('/api/jobs/:id', (c) => {
    jobs.cancel(c.req.param('id'));
    return c.json({ output: null });
  });
  app.put('/api/uploads/:id', async (c) => {
    const slice = new Uint8Array(await c.req.arrayBuffer());
    await uploads.append(c.req.param('id'), Number(c.req.query('offset')), slice);
    return c.json({ output: null });
  });
  app.get('/api/uploads/:id', (c) => uploads.read(c.req.param('id')));
  app.delete('/api/uploads/:id', (c) => {
    uploads.remove(c.req.param('id'));
    return c.json({ output: null });
  });
  app.get('*', (c) => readBundle(c.req.path));

  let isClosing = false;
  return {
    // A late request must not start a thread that nothing would stop.
    handle: async (request) =>
      isClosing ? new Response('Shutting down.', { status: 503 }) : app.fetch(request),
    async close() {
      isClosing = true;
      await jobs.close();
      uploads.close();
    },
  };
}
