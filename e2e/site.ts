import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.wasm': 'application/wasm',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};
/** The site must work under any path, so the tests never use the root. */
const FOLDER = '/forms/designer/';

/**
 * A plain web server for a built site. Unless `keptOffline`, its service worker is empty: the real
 * one copies the whole site into each test's new browser profile, which takes seconds.
 */
export async function serveSite({ folder = 'dist/site', keptOffline = false } = {}) {
  const requests: string[] = [];
  const server = createServer((request, response) => {
    const path = join(folder, request.url.slice(FOLDER.length) || 'index.html');
    requests.push(request.url);
    if (!request.url.startsWith(FOLDER) || !existsSync(path)) {
      response.writeHead(404).end();
    } else {
      response
        .writeHead(200, { 'Content-Type': TYPES[extname(path)] ?? 'application/octet-stream' })
        .end(keptOffline || !path.endsWith('service-worker.js') ? readFileSync(path) : '');
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    address: `http://127.0.0.1:${server.address().port}${FOLDER}`,
    requests,
    close: () => server.close().closeAllConnections(),
  };
}
