import type { Command } from 'commander';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { dirname, extname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../core/base/diagnostics';
import { isFile } from './files';
import { wholeNumber } from './options';
import { run } from './running';

const LOOPBACK = '127.0.0.1';
/** The browser keeps work by address, so the port must stay the same from one day to the next. */
const USUAL_PORT = 5240;
const TYPES: Record<string, string | undefined> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.mjs': 'text/javascript; charset=utf-8',
  '.wasm': 'application/wasm',
  '.css': 'text/css; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
  '.svg': 'image/svg+xml',
};

/**
 * Only files that the folder held at the start are served, so that no address can lead outside it.
 */
function siteServer(folder: string): Server {
  const names = existsSync(folder)
    ? readdirSync(folder, { recursive: true, encoding: 'utf8' })
    : [];
  const files = new Map<string, string>(
    names
      .map((name) => [`/${name.replaceAll(sep, '/')}`, join(folder, name)] as const)
      .filter(([, path]) => isFile(path)),
  );
  if (!files.has('/index.html')) {
    throw new InputError('file', 'The designer is not built. Run "npm run build".', {
      file: folder,
    });
  }
  // A worker takes its policy from its own response, and not from the page.
  const [, policy = ''] =
    /Content-Security-Policy" content="(.*?)"/.exec(
      readFileSync(join(folder, 'index.html'), 'utf8'),
    ) ?? [];
  return createServer((request, response) => {
    const [address = '/'] = (request.url ?? '/').split('?');
    const path = files.get(address === '/' ? '/index.html' : address);
    if (!path || !isFile(path) || (request.method !== 'GET' && request.method !== 'HEAD')) {
      response.writeHead(404).end('Not found');
      return;
    }
    const headers = {
      'Content-Type': TYPES[extname(path)] ?? 'application/octet-stream',
      'Content-Security-Policy': policy.replaceAll('&#39;', "'"),
      'X-Content-Type-Options': 'nosniff',
      'Cache-Control': 'no-cache',
    };
    response.writeHead(200, headers).end(readFileSync(path));
  });
}

/** The command that opens an address on each system. Any other is taken to be like Linux. */
const OPENERS: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ['open'],
  win32: ['cmd', '/c', 'start', ''],
};

function openBrowser(url: string): void {
  const [command, ...words] = OPENERS[process.platform] ?? ['xdg-open'];
  // With no desktop there is nothing to open, and the address has been printed.
  spawn(command ?? '', [...words, url], { stdio: 'ignore', detached: true })
    .on('error', () => undefined)
    .unref();
}

export function addServe(program: Command): void {
  program
    .option(
      '--port <number>',
      'where to serve the designer; 0 takes any free port',
      wholeNumber(0, 65535),
      USUAL_PORT,
    )
    .option('--no-open', 'do not open a browser')
    .action(({ port, open }: { port: number; open: boolean }) =>
      run(async () => {
        const server = siteServer(join(dirname(fileURLToPath(import.meta.url)), '..', 'site'));
        await once(server.listen(port, LOOPBACK), 'listening').catch(() => {
          throw new InputError(
            'port',
            `Port ${port} cannot be used. Pelform may be running there already; ` +
              'otherwise choose another with --port.',
          );
        });
        const url = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
        console.log(`Pelform is at ${url}`);
        if (open) openBrowser(url);
      }),
    );
}
