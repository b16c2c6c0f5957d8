import { test as base, expect } from '@playwright/test';
import { execFile } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, lacks } from '../src/testing/shared';
import { PELFORM, pelform } from './tools';
import { PASSWORD, serveZosmf } from './zosmf';

const SOURCE = 'FORMDEF A#1; PAGEDEF A#1; PRINTLINE; FORMDEF B;';
const OLD = Buffer.from('000000095a0008d3eeee000000', 'hex');

function runIn(cwd: string, program: string, words: string[], env = {}) {
  const options = {
    cwd,
    env: { PATH: process.env.PATH, HOME: cwd, ZOWE_CLI_HOME: join(cwd, 'home'), ...env },
  };
  return new Promise<{ status: number; said: string }>((resolve) =>
    execFile(program, words, options, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, said: stdout + stderr }),
    ),
  );
}

/** A host whose library has an old F1A#1, and a folder with source and Zowe's configuration. */
async function setUp() {
  const host = await serveZosmf({
    'A.RES': { recfm: 'VBM', lrecl: '8205', members: { 'F1A#1': OLD } },
    'A.RES.SRC': { recfm: 'FB', lrecl: '80', members: {} },
  });
  const config = `// The team's
    { "profiles": { "lpar": { "properties": { "host": "127.0.0.1" }, "profiles": { "zosmf": { "type": "zosmf", "properties": { "port": ${host.port} } } } },
      "base": { "type": "base", "properties": { "user": "PAT", "port": 1, "rejectUnauthorized": false } } },
      "defaults": { "zosmf": "lpar.zosmf", "base": "base" } }`;
  const folder = folderWith({ 'a.ppfa': SOURCE, 'zowe.config.json': config });
  const bare = (words: string[], env = {}) =>
    runIn(folder, process.execPath, [PELFORM, 'host', ...words], {
      PELFORM_PASSWORD: PASSWORD,
      ...env,
    });
  const run = (...words: string[]) => bare([...words, '--ca-file', host.certificate]);
  const push = (...words: string[]) => run('push', 'a.ppfa', '--to', 'a.res', ...words);
  return Object.assign(host, { folder, bare, run, push, members: host.libraries['A.RES'].members });
}

const test = base.extend<{ host: Awaited<ReturnType<typeof setUp>> }>({
  // eslint-disable-next-line no-empty-pattern
  async host({}, use) {
    const host = await setUp();
    await use(host);
    host.close();
  },
});
test.skip(lacks('openssl'), 'openssl is absent');

test('push shows what would change, writes only when told, and pull brings it back', async ({
  host,
}) => {
  const { folder, members } = host;
  expect((await host.push('--dry-run')).said).toContain(
    'new        A.RES(P1A#1)\nchanged    A.RES(F1A#1)\nnew        A.RES(F1B)\nNothing was written.',
  );
  expect(await host.push()).toMatchObject({
    status: 1,
    said: expect.stringContaining('Add --yes'),
  });
  expect(members).toEqual({ 'F1A#1': OLD });

  expect((await host.push('--yes')).status).toBe(0);
  const [time] = readdirSync(join(folder, 'pelform-replaced'));
  expect(readFileSync(join(folder, 'pelform-replaced', time, 'A.RES/F1A#1'))).toEqual(OLD);
  expect(members.F1B.subarray(0, 10).toString('hex')).toBe('000000115a0010d3a8cd');
  expect((await host.push('--yes')).said).toMatch(/(identical .*\n){3}Nothing was written/);

  mkdirSync(join(folder, 'lib'));
  writeFileSync(join(folder, 'lib/F1B'), 'local work');
  members['../EVIL'] = OLD;
  expect((await host.run('pull', 'A.RES', '-o', 'lib')).said).toMatch(
    /changed +F1B[^]*EVIL.* passed over/,
  );
  pelform(folder, 'compile', 'a.ppfa', '-o', 'own');
  for (const name of ['F1A#1', 'F1B', 'P1A#1']) {
    expect(readFileSync(join(folder, 'lib', name))).toEqual(
      readFileSync(join(folder, 'own', name)),
    );
  }
  const kept = readdirSync(join(folder, 'lib/pelform-history')).find((name) =>
    name.endsWith('F1B.old'),
  );
  expect(readFileSync(join(folder, 'lib/pelform-history', kept), 'utf8')).toBe('local work');
});

test('push asks on a terminal, and does not show the password', async ({ host }) => {
  test.skip(lacks('script'), 'script is absent');
  const command = `"${process.execPath}" "${PELFORM}" host push a.ppfa --to A.RES --ca-file "${host.certificate}"`;
  const child = execFile('script', ['-qec', command, '/dev/null'], {
    cwd: host.folder,
    env: { PATH: process.env.PATH, HOME: host.folder },
  });
  let screen = '';
  child.stdout.on('data', (text) => {
    screen += text;
  });
  for (const [question, answer] of [
    ['Password of PAT', PASSWORD],
    ['[y/N]', 'y'],
  ]) {
    await expect.poll(() => screen).toContain(question);
    child.stdin.write(`${answer}\r`);
  }
  await expect.poll(() => screen).toContain('Written and read back: 3.');
  expect(screen).not.toContain(PASSWORD);
});

test('the shop’s libraries each get their kind, and a long list is paged', async ({ host }) => {
  const members = Object.fromEntries(
    Array.from({ length: 2300 }, (_, index) => [`O1${index}`, OLD]),
  );
  host.libraries['A.PDEF'] = { recfm: 'VBA', lrecl: '8205', members };
  const shop = {
    format: 'pelform-shop',
    version: 2,
    resourceLibrary: 'A.RES',
    libraries: { pageDefinitions: 'A.PDEF' },
  };
  writeFileSync(join(host.folder, 'shop.json'), JSON.stringify(shop));
  await host.run('push', 'a.ppfa', '--shop', 'shop.json', '--yes');
  const { libraries } = JSON.parse((await host.run('list', '--shop', 'shop.json', '--json')).said);
  expect(libraries.map((own) => [own.name, own.members.length])).toEqual([
    ['A.RES', 2],
    ['A.PDEF', 2301],
  ]);
});

test('nothing is sent on a doubtful certificate, a refused password, a fault or a wrong library', async ({
  host,
}) => {
  const listing = ['list', 'A.RES'];
  expect((await host.bare(listing, { NODE_TLS_REJECT_UNAUTHORIZED: '0' })).said).toContain(
    'host-certificate',
  );
  writeFileSync(join(host.folder, 'bad.ppfa'), 'FORMDEF A; OVERLAY GONE; SUBGROUP OVERLAY GONE;');
  expect((await host.run('push', 'bad.ppfa', '--to', 'A.RES', '--yes')).said).toContain(
    'missing-resource',
  );
  expect(host.asked).toEqual([]);

  const { said } = await host.bare([...listing, '--ca-file', host.certificate], {
    PELFORM_PASSWORD: 'wrong-one',
  });
  expect([
    said.includes('refused the password'),
    said.includes('wrong-one'),
    host.asked.length,
  ]).toEqual([true, false, 1]);

  expect((await host.run('push', 'a.ppfa', '--to', 'A.RES.SRC', '--yes')).said).toContain(
    'RECFM=FB',
  );
  host.libraries['A.RES'].lrecl = '30';
  expect((await host.push('--yes')).said).toMatch(/needs an LRECL of \d+, and A.RES has 30/);
  expect(host.asked.filter(({ method }) => method !== 'GET')).toEqual([]);
});

const isLast = ({ method, member }) => method === 'PUT' && member === 'F1B';

for (const [name, fault] of Object.entries({
  'the last write is refused': (asked) => (isLast(asked) ? 500 : undefined),
  'the connection breaks': (asked) => (isLast(asked) ? 'cut' : undefined),
  'a member is stored cut short': (asked) => {
    if (isLast(asked)) asked.body = asked.body.subarray(0, 21);
  },
})) {
  test(`all is put back if ${name}`, async ({ host }) => {
    host.fault = fault;
    expect(await host.push('--yes')).toMatchObject({
      status: 1,
      said: expect.stringContaining('Nothing of this push is on the host.'),
    });
    expect(host.members).toEqual({ 'F1A#1': OLD });
  });
}

for (const changed of ['F1A#1', 'F1B']) {
  test(`someone else’s ${changed}, written meanwhile, is left alone`, async ({ host }) => {
    const theirs = Buffer.concat([OLD, OLD]);
    host.fault = ({ method }) => {
      if (method === 'PUT') host.members[changed] = theirs;
    };
    expect((await host.push('--yes')).said).toContain(`A.RES(${changed}) has changed on the host`);
    expect(host.members).toEqual({ 'F1A#1': OLD, [changed]: theirs });
  });
}

test('what cannot be put back is named, and a password that expires is not tried again', async ({
  host,
}) => {
  host.fault = (asked) => (isLast(asked) ? 401 : undefined);
  const { said } = await host.push('--yes');
  expect(said).toMatch(
    /F1B\) may be the old one[^]*F1A#1\) is the new one[^]*P1A#1\) is the new one/,
  );
  expect(isLast(host.asked.at(-1))).toBe(true);
});

test('Zowe’s own command line asks the host the same', async ({ host }) => {
  test.skip(lacks('zowe'), 'zowe is absent');
  await host.push('--yes');
  const ours = host.asked.splice(0);
  writeFileSync(join(host.folder, 'F1B'), host.members.F1B);
  const env = { ZOWE_OPT_PASSWORD: PASSWORD };
  for (const words of [
    ['list', 'data-set', 'A.RES', '--attributes'],
    ['download', 'data-set', 'A.RES(F1A#1)', '--record', '--file', 'down'],
    ['upload', 'file-to-data-set', 'F1B', 'A.RES(F1B)', '--record'],
    ['list', 'all-members', 'A.RES', '--pattern', 'F1B'],
  ]) {
    expect(await runIn(host.folder, 'zowe', ['zos-files', ...words], env)).toMatchObject({
      status: 0,
    });
  }
  const gist = ({ method, url, headers, body }) =>
    [
      method,
      // Before an upload, Zowe also says where in the catalogue to start looking.
      decodeURIComponent(url).replace('&start=A.RES', ''),
      headers['x-ibm-data-type'],
      headers['x-ibm-attributes'],
      headers.authorization,
      body.toString('hex'),
    ].join(' ');
  expect(ours.map(gist)).toEqual(expect.arrayContaining(host.asked.map(gist)));
});
