import { expect, test } from 'vitest';
import { built, utf8 } from '../../testing/designs';
import { TEMPLATES } from '../project/templates';
import { affectedBy, catalogueOf } from './catalogue';
import { SharedLibrary, stateOf } from './shared-library';

/** A folder whose writes fail from the `failAt`th on, for `failures` times. */
function folder(files: Record<string, string>) {
  const store = {
    files: new Map(Object.entries(files).map(([name, text]) => [name, utf8(text)])),
    failAt: Infinity,
    failures: 1,
    list: async (within) =>
      [...store.files.keys()]
        .filter((path) => path.replace(/\/?[^/]*$/, '') === within)
        .map((path) => path.split('/').at(-1)),
    read: async (path) => store.files.get(path),
    async write(list) {
      for (const [path, bytes] of list) {
        if (store.failAt-- <= 0 && store.failures-- > 0) throw new Error('The disk is full.');
        if (bytes) store.files.set(path, bytes);
        else store.files.delete(path);
      }
    },
  };
  return store;
}

const NOW = new Date('2026-03-01T10:00:00Z');
const OLD = { O1A: 'old', O1B: 'same' };
const NEW = { O1A: 'new', O1B: 'same', O1C: 'added' };
const wanted = Object.entries(NEW).map(([name, text]) => ({ name, after: utf8(text) }));
const contentOf = async (library) =>
  Object.fromEntries(
    (await library.members()).map(({ name, bytes }) => [name, Buffer.from(bytes).toString()]),
  );

test('a publication replaces a member under its own file name, and can be restored', async () => {
  const store = folder({ 'o1a.afp': 'old', O1B: 'same' });
  const library = new SharedLibrary(store);
  const plan = await library.plan(wanted);
  expect(plan.map(stateOf)).toEqual(['changed', 'identical', 'new']);
  await library.publish(plan, 'A', NOW);
  expect([await contentOf(library), await store.list('')]).toEqual([
    NEW,
    ['o1a.afp', 'O1B', 'O1C'],
  ]);
  await library.publish(await library.planRestore((await library.history())[0]), 'Back', NOW);
  expect(await contentOf(library)).toEqual(OLD);
});

test.each(
  [0, 1, 2, 3, 4].flatMap((at) => [
    [at, 1],
    [at, Infinity],
  ]),
)('a failure at write %i, %d times, leaves no half of a set', async (failAt, failures) => {
  const store = Object.assign(folder(OLD), { failAt, failures });
  const library = new SharedLibrary(store);
  await expect(library.publish(await library.plan(wanted), 'A', NOW)).rejects.toThrow(
    'The disk is full.',
  );
  store.failures = 0;
  if (failures > 1) await library.recover(new Date('2026-03-01T10:05:00Z'));
  expect([await contentOf(library), await library.history()]).toEqual([OLD, []]);
});

test('a member that someone changed meanwhile is not overwritten', async () => {
  const store = folder(OLD);
  const plan = await new SharedLibrary(store).plan(wanted);
  store.files.set('O1A', utf8('theirs'));
  await expect(new SharedLibrary(store).publish(plan, 'A', NOW)).rejects.toThrow(/O1A has changed/);
});

test('the catalogue knows what uses what', async () => {
  const catalogue = catalogueOf([
    ...(await built(TEMPLATES.statement.create())).members,
    { name: 'JUNK', bytes: utf8('not AFP at all') },
  ]);
  expect(catalogue.find(({ name }) => name === 'O1YM04B')).toMatchObject({
    kind: 'overlay',
    usedBy: ['F1YM04'],
    uses: expect.arrayContaining(['X0N2100C']),
  });
  expect(catalogue.at(-1)).toMatchObject({
    kind: 'other file',
    fault: expect.stringContaining('No structured field'),
  });
  expect(affectedBy('O1YM04B', ['O1YM04B'], catalogue)).toEqual(['F1YM04']);
});
