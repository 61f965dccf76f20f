import type { Progress } from '../../main/api/command.ts';
import type { Api } from '../../main/api/commands.ts';
import type { Reply } from '../../main/api/service.ts';
import type { Failure } from '../../main/failure.ts';

export type CommandName = keyof Api;
export type Input<N extends CommandName> = Api[N]['input'];
export type Output<N extends CommandName> = Api[N]['output'];

export interface CallOptions {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

const POLL_MS = 200;
const SLICE_BYTES = 8 * 2 ** 20;

export class ServiceError extends Error {
  readonly failure: Failure;

  constructor(failure: Failure) {
    super(failure.message);
    this.failure = failure;
  }
}

export function failureOf(error: unknown): Failure {
  if (error instanceof ServiceError) return error.failure;
  const { name, message, problems = [] } = error as Error & Partial<Failure>;
  const kind = name === 'InputError' ? 'input' : name === 'AbortError' ? 'cancelled' : 'internal';
  return { kind, message, problems };
}

/** Under `serve`, the page's address holds the token that every request must show. */
export function fetchApi(path: string, init?: RequestInit): Promise<Response> {
  const token = new URLSearchParams(location.search).get('token');
  const headers = token ? { Authorization: `Bearer ${token}` } : undefined;
  return fetch(`/api/${path}`, { ...init, headers });
}

async function request<T>(method: string, path: string, body?: BodyInit): Promise<T> {
  const response = await fetchApi(path, { method, body }).catch(() => undefined);
  const type = response?.headers.get('Content-Type') ?? '';
  if (response && type === 'application/octet-stream')
    return new Uint8Array(await response.arrayBuffer()) as T;
  if (!response || !type.startsWith('application/json')) {
    const message =
      'Breakerbench is no longer running here. Start it again, and open the address that it prints.';
    throw new ServiceError({ kind: 'machine', message, problems: [] });
  }
  const reply = (await response.json()) as Reply<T>;
  if ('failure' in reply) throw new ServiceError(reply.failure);
  return reply.output;
}

const ignore = () => undefined;

/** Runs one of the service's commands. It throws a `ServiceError` if the command fails. */
export async function call<N extends CommandName>(
  name: N,
  input: Input<N>,
  { signal, onProgress }: CallOptions = {},
): Promise<Output<N>> {
  signal?.throwIfAborted();
  const job = crypto.randomUUID();
  let isRunning = true;
  const cancel = () => void request('DELETE', `jobs/${job}`).catch(ignore);
  const poll = setInterval(() => {
    // Repeated, as the first request to cancel may have overtaken the job itself.
    if (signal?.aborted) return cancel();
    if (!onProgress) return;
    request<Progress | null>('GET', `jobs/${job}`)
      .then((progress) => progress && isRunning && onProgress(progress))
      .catch(ignore);
  }, POLL_MS);
  signal?.addEventListener('abort', cancel);
  try {
    return await request('POST', `commands/${name}?job=${job}`, JSON.stringify(input));
  } finally {
    isRunning = false;
    clearInterval(poll);
    signal?.removeEventListener('abort', cancel);
  }
}

export const discardUpload = (id: string): Promise<unknown> =>
  request('DELETE', `uploads/${id}`).catch(ignore);

/** Sends a file to the service, and gives the id under which commands can read it. */
export async function upload(
  file: Blob,
  { signal, onProgress }: CallOptions = {},
): Promise<string> {
  const id = crypto.randomUUID();
  try {
    let offset = 0;
    do {
      signal?.throwIfAborted();
      const slice = await file.slice(offset, offset + SLICE_BYTES).arrayBuffer();
      await request('PUT', `uploads/${id}?offset=${offset}`, slice);
      offset += SLICE_BYTES;
      onProgress?.({ share: Math.min(1, offset / (file.size || 1)) });
    } while (offset < file.size);
    return id;
  } catch (error) {
    void discardUpload(id);
    throw error;
  }
}
