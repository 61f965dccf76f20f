import { randomBytes, timingSafeEqual } from 'node:crypto';
import { parse, serialize } from 'hono/utils/cookie';

type Handler = (request: Request) => Promise<Response>;

export interface Guard {
  handle: Handler;
  /** The page's address, with this launch's token. */
  address: string;
  /** Leads there once. It is for a browser's command line, which other users can read. */
  oneTimeAddress: () => string;
}

const ASSET_PATH = /^\/(assets\/[^/]+|icon\.svg)$/;

const newSecret = () => randomBytes(24).toString('base64url');

function matches(given: string | null | undefined, secret: string | undefined): boolean {
  const [a, b] = [Buffer.from(given ?? ''), Buffer.from(secret ?? '')];
  return b.length > 0 && a.length === b.length && timingSafeEqual(a, b);
}

const refuse = (status: number, reason: string) => new Response(`${reason}\n`, { status });

/** Whether a page other than our own sent the request. Another port is another site. */
function isFromElsewhere(request: Request, host: string): boolean {
  const origin = request.headers.get('Origin');
  if (origin !== null && origin !== `http://${host}`) return true;
  // The printed address may be followed as a link from anywhere, such as a notebook's terminal.
  const isLink = request.headers.get('Sec-Fetch-Dest') === 'document' && request.method === 'GET';
  const site = request.headers.get('Sec-Fetch-Site') ?? 'none';
  return !isLink && site !== 'same-origin' && site !== 'none';
}

/**
 * Lets in only the holder of this launch's token. Loopback alone is not enough: other users of
 * the machine can connect to it, and any web page can send it requests or rebind its name to it.
 */
export function guard(handle: Handler, port: number): Guard {
  const hosts = ['127.0.0.1', 'localhost'].map((name) => new URL(`http://${name}:${port}`).host);
  const [home, token] = [`http://127.0.0.1:${port}/`, newSecret()];
  const address = `${home}?token=${token}`;
  let ticket: string | undefined;
  // Scripts and styles can show only a cookie. Browsers send that to every port of this machine,
  // other users' too, so it is a secret of its own that opens no data.
  const [cookieName, pass] = [`breakerbench-${port}`, newSecret()];

  async function admit(request: Request): Promise<Response> {
    const { pathname, searchParams } = new URL(request.url);
    if (matches(searchParams.get('ticket'), ticket)) {
      ticket = undefined;
      return Response.redirect(address, 303);
    }
    if (matches(searchParams.get('token'), token)) {
      const response = await handle(request);
      const options = { httpOnly: true, sameSite: 'Strict', path: '/' } as const;
      response.headers.append('Set-Cookie', serialize(cookieName, pass, options));
      return response;
    }
    const cookie = parse(request.headers.get('Cookie') ?? '', cookieName)[cookieName];
    const isAllowed =
      matches(request.headers.get('Authorization'), `Bearer ${token}`) ||
      (ASSET_PATH.test(pathname) && matches(cookie, pass));
    return isAllowed
      ? handle(request)
      : refuse(401, 'Open the address that Breakerbench printed when it started.');
  }

  return {
    address,
    oneTimeAddress: () => `${home}?ticket=${(ticket = newSecret())}`,
    async handle(request) {
      const host = request.headers.get('Host') ?? '';
      if (!hosts.includes(host)) return refuse(403, 'Wrong host.');
      return isFromElsewhere(request, host) ? refuse(403, 'Wrong origin.') : admit(request);
    },
  };
}
