import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { folderWith } from '../src/testing/shared';

export const PASSWORD = 'sesame-4-tests';
const tagOf = (bytes: Buffer) => createHash('md5').update(bytes).digest('hex');

export interface Asked {
  method: string;
  url: string;
  headers: Record<string, string>;
  body: Buffer;
  member?: string;
}
/** A status, or `cut` to end the connection. Undefined lets the request through. */
type Fault = (asked: Asked) => number | 'cut' | undefined | void;

function certificate() {
  const cwd = folderWith();
  const words =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key -out cert -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
  execFileSync('openssl', words.split(' '), { cwd, stdio: 'ignore' });
  return {
    file: join(cwd, 'cert'),
    key: readFileSync(join(cwd, 'key')),
    cert: readFileSync(join(cwd, 'cert')),
  };
}

/** As much of z/OSMF's data set interface as Pelform uses, on this computer. */
export async function serveZosmf(
  libraries: Record<string, { recfm: string; lrecl: string; members: Record<string, Buffer> }>,
) {
  const { file, key, cert } = certificate();
  const host = { asked: [] as Asked[], fault: (() => undefined) as Fault, libraries };

  function answer({
    method,
    url,
    headers,
    body,
    member,
  }: Asked): [number, (object | Buffer)?, string?] {
    const { pathname, searchParams: query } = new URL(url, 'https://127.0.0.1');
    if (headers.authorization !== `Basic ${btoa(`PAT:${PASSWORD}`)}`) return [401];
    if (headers['x-csrf-zosmf-header'] === undefined) return [403];
    if (query.has('dslevel')) {
      const named = Object.entries(libraries).filter(([name]) =>
        name.startsWith(query.get('dslevel')),
      );
      return [
        200,
        {
          items: named.map(([dsname, { recfm, lrecl }]) => ({ dsname, dsorg: 'PO', recfm, lrecl })),
        },
      ];
    }
    const { members } = libraries[/ds\/([^/(]+)/.exec(decodeURIComponent(pathname))[1]];
    if (!member) {
      const pattern = (query.get('pattern') ?? '*').replaceAll('$', '\\$').replace('*', '.*');
      const names = Object.keys(members)
        .sort()
        .filter((name) => name >= (query.get('start') ?? '') && name.match(`^${pattern}$`));
      const page = names.slice(0, Number(headers['x-ibm-max-items'] ?? 1000) || Infinity);
      return [
        200,
        {
          items: page.map((name) => ({ member: name })),
          returnedRows: page.length,
          moreRows: page.length < names.length,
        },
      ];
    }
    const old = members[member];
    if (method === 'GET') {
      return old ? [200, old, tagOf(old)] : [404, { message: 'Member not found' }];
    }
    if (headers['if-match'] && headers['if-match'] !== (old && tagOf(old))) return [412];
    if (method === 'PUT') members[member] = body;
    else delete members[member];
    return [old ? 204 : 201];
  }

  const server = createServer({ key, cert }, async (request, response) => {
    const { method, url, headers } = request;
    const member = /\((.*)\)/.exec(decodeURIComponent(url))?.[1];
    const asked = { method, url, headers, member, body: await buffer(request) } as Asked;
    host.asked.push(asked);
    const fault = host.fault(asked);
    if (fault === 'cut') {
      request.socket.destroy();
      return;
    }
    const [status, body, tag] = fault
      ? [fault, { message: 'The data set is in use' }]
      : answer(asked);
    response
      .writeHead(status, tag && { ETag: tag })
      .end(Buffer.isBuffer(body) ? body : JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(host, {
    certificate: file,
    port: String(server.address().port),
    close: () => server.close().closeAllConnections(),
  });
}
