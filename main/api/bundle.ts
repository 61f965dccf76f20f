import { readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { getMimeType } from 'hono/utils/mime';

/** AG Grid and Plotly write their own style elements. Scripts come from the bundle alone. */
export const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

function listFiles(folder: string, prefix = ''): [string, string][] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const [url, path] = [`${prefix}/${entry.name}`, join(folder, entry.name)];
    return entry.isDirectory() ? listFiles(path, url) : [[url, path]];
  });
}

/** Serves the page's files. A request only picks from a list, so no path can lead elsewhere. */
export function bundleReader(folder: string): (url: string) => Promise<Response> {
  const files = new Map(listFiles(folder));
  return async (url) => {
    const path = files.get(url === '/' ? '/index.html' : url);
    if (path === undefined) return new Response('Not found.', { status: 404 });
    const headers = { 'Content-Type': getMimeType(path) ?? 'application/octet-stream' };
    return new Response(await readFile(path), { headers });
  };
}
