import { timingSafeEqual } from 'node:crypto';
import { parse, serialize } from 'hono/utils/cookie';

type Handler = (request: Request) => Promise<Response>;

function matches(given: string | null | undefined, token: string): boolean {
  const [a, b] = [Buffer.from(given ?? ''), Buffer.from(token)];
  return a.length === b.length && timingSafeEqual(a, b);
}

const refuse = (status: number, reason: string) => new Response(`${reason}\n`, { status });

/**
 * Lets in only the holder of this launch's token. Loopback alone is not enough: other users of
 * the machine can connect to it, and any web page can send it requests or rebind its name to it.
 */
export function guard(handle: Handler, port: number, token: string): Handler {
  const hosts = [`127.0.0.1:${port}`, `localhost:${port}`];
  const cookieName = `breakerbench-${port}`;
  return async (request) => {
    const header = (name: string) => request.headers.get(name);
    const host = header('Host') ?? '';
    if (!hosts.includes(host)) return refuse(403, 'Wrong host.');

    const inAddress = matches(new URL(request.url).searchParams.get('token'), token);
    const [origin, site] = [header('Origin'), header('Sec-Fetch-Site') ?? 'none'];
    // A cookie also goes with requests from other ports of this machine, which are other sites.
    const fromElsewhere = !inAddress && site !== 'same-origin' && site !== 'none';
    if (fromElsewhere || (origin !== null && origin !== `http://${host}`)) {
      return refuse(403, 'Wrong origin.');
    }
    const cookie = parse(header('Cookie') ?? '', cookieName)[cookieName];
    if (
      !inAddress &&
      !matches(cookie, token) &&
      !matches(header('Authorization'), `Bearer ${token}`)
    ) {
      return refuse(401, 'Open the address that Breakerbench printed when it started.');
    }

    const response = await handle(request);
    if (inAddress) {
      const options = { httpOnly: true, sameSite: 'Strict', path: '/' } as const;
      response.headers.append('Set-Cookie', serialize(cookieName, token, options));
    }
    return response;
  };
}
