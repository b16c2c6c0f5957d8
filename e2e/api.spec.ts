import { expect, test } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'vite';
import { folderWith } from '../src/testing/shared';
import { serveSite } from './site';
import { pdfPages } from './tools';

/** A folder of someone who has installed the package. */
function callerWith(files: Record<string, string>) {
  const folder = folderWith({ 'package.json': '{ "type": "module" }', ...files });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(resolve('.'), join(folder, 'node_modules/pelform'), 'junction');
  return folder;
}

const node = (cwd: string, ...words: string[]) =>
  spawnSync(process.execPath, words, {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, FORCE_COLOR: '0' },
  });

test("the manual's examples print what it says", () => {
  const examples = [...readFileSync('docs/api.md', 'utf8').matchAll(/```js\r?\n([^]*?)```/g)].map(
    ([, code]) => code,
  );
  const folder = callerWith(
    Object.fromEntries(examples.map((code, index) => [`${index}.js`, code])),
  );
  expect(examples.length).toBeGreaterThan(4);
  for (const [index, code] of examples.entries()) {
    const stdout = [...code.matchAll(/^\/\/ (.*)/gm)].map(([, line]) => `${line}\n`).join('');
    expect(node(folder, `${index}.js`)).toMatchObject({ status: 0, stdout });
  }
});

test('the type declarations take a right call and refuse a wrong one', () => {
  const folder = callerWith({
    'a.ts': `import { compile, render, type Diagnostic } from 'pelform';
      const result = await compile([]);
      export const found: Diagnostic[] = result.diagnostics;
      export const size: number | undefined = result.ok ? result.members[0]?.bytes.length : 0;
      // @ts-expect-error There are members only where it is ok.
      result.members;
      // @ts-expect-error There is no such format.
      render({ name: 'a', bytes: new Uint8Array() }, { format: 'doc' });`,
  });
  const compiler = resolve('node_modules/typescript/bin/tsc');
  expect(
    node(folder, compiler, '--strict', '--noEmit', '--module', 'nodenext', 'a.ts'),
  ).toMatchObject({ status: 0, stdout: '' });
});

test('it works in a browser, through a bundler', async ({ page }) => {
  const root = callerWith({
    'index.html': '<script type="module" src="./a.js"></script>',
    'a.js': `import { newProject, render } from 'pelform';
      window.proof = async (format) => {
        const { project } = await newProject({ template: 'statement' });
        const bytes = [];
        for await (const piece of render(project, { format, pages: [{ from: 1, to: 1 }] })) {
          for (const byte of piece) bytes.push(byte);
        }
        return bytes;
      };`,
  });
  await build({ root, base: './', configFile: false, logLevel: 'error' });
  const site = await serveSite({ folder: join(root, 'dist') });
  try {
    await page.goto(site.address);
    expect(pdfPages(Uint8Array.from(await page.evaluate(() => window.proof('pdf'))))).toEqual([
      expect.stringContaining('Robin Example'),
    ]);
    await expect(page.evaluate(() => window.proof('png'))).rejects.toThrow('needs-node');
  } finally {
    site.close();
  }
});
