import { z } from 'zod';
import type { Member } from '../afp/members';
import { compareBytes } from '../base/bytes';
import { InputError } from '../base/diagnostics';
import { safeFileName } from '../base/file-names';
import { fileStem } from '../importers/file-kinds';

/**
 * Where a library is kept: a folder, or the browser's storage. A path has at most one folder in it.
 */
export interface Store {
  /** The names of the files in a folder, or with '' at the top. */
  list(folder: string): Promise<string[]>;
  read(path: string): Promise<Uint8Array | undefined>;
  /** A file with no bytes is removed. Each file is replaced whole, or not at all. */
  write(files: readonly [path: string, bytes: Uint8Array | undefined][]): Promise<void>;
}

/** Holds a journal of each publication, and the members that it replaced. */
const HISTORY = 'pelform-history';
const NOT_MEMBERS = /^\.|\.(ppfa|ogl|pelform|pdf|txt|json|jcl|zip|html|crswap)$/i;
/** A publication that has been under way for this long was cut off. */
const ABANDONED_MS = 60_000;

const fileName = z.string().refine((name) => safeFileName(name) === name);
const journal = z.object({
  id: fileName,
  label: z.string(),
  at: z.iso.datetime(),
  isDone: z.boolean(),
  members: z.array(z.object({ name: z.string(), file: fileName, wasThere: z.boolean() })),
});
export type Publication = z.infer<typeof journal>;

/** One member as it is in the library and as it will be. */
export interface Step {
  name: string;
  before?: Uint8Array;
  after?: Uint8Array;
}

export function stateOf({ before, after }: Step): 'new' | 'changed' | 'identical' | 'removed' {
  if (!before || !after) {
    if (before) return 'removed';
    if (after) return 'new';
    return 'identical';
  }
  return compareBytes(before, after) ? 'changed' : 'identical';
}

/** A member is the file of its name, in any letter case and with any extension. */
export const memberNameOf = (file: string): string | undefined =>
  NOT_MEMBERS.test(file) ? undefined : fileStem(file).toUpperCase();

const journalPath = (id: string): string => `${HISTORY}/${id}.json`;
const keptPath = (id: string, file: string): string => `${HISTORY}/${id}.${file}.old`;
function journalFile(entry: Publication): [string, Uint8Array] {
  return [journalPath(entry.id), new TextEncoder().encode(JSON.stringify(entry, null, 2))];
}

/**
 * A resource library that keeps what it replaces, and takes a set of members wholly or not at all.
 */
export class SharedLibrary {
  constructor(private readonly store: Store) {}

  private async files(): Promise<Map<string, string>> {
    const names = (await this.store.list('')).sort().reverse();
    return new Map(
      names.flatMap((file) =>
        [memberNameOf(file) ?? []].flat().map((name) => [name, file] as const),
      ),
    );
  }

  async members(): Promise<Member[]> {
    const members: Member[] = [];
    for (const [name, file] of await this.files()) {
      const bytes = await this.store.read(file);
      if (bytes) members.push({ name, bytes });
    }
    return members.reverse();
  }

  /** A file that is kept beside the members. */
  read(file: string): Promise<Uint8Array | undefined> {
    return this.store.read(safeFileName(file));
  }

  /** The latest first. A journal that cannot be read is passed over. */
  async history(): Promise<Publication[]> {
    const entries: Publication[] = [];
    for (const file of (await this.store.list(HISTORY))
      .filter((name) => name.endsWith('.json'))
      .sort()
      .reverse()) {
      try {
        entries.push(
          journal.parse(
            JSON.parse(new TextDecoder().decode(await this.store.read(`${HISTORY}/${file}`))),
          ),
        );
      } catch {
        continue;
      }
    }
    return entries;
  }

  async plan(wanted: readonly Pick<Step, 'name' | 'after'>[]): Promise<Step[]> {
    const files = await this.files();
    return Promise.all(
      wanted.map(async ({ name, after }) => ({
        name,
        after,
        before: await this.store.read(files.get(name) ?? safeFileName(name)),
      })),
    );
  }

  /** The plan that puts back what a publication replaced. */
  async planRestore({ id, members }: Publication): Promise<Step[]> {
    const kept = members.map(async ({ name, file, wasThere }) => {
      const after = wasThere ? await this.store.read(keptPath(id, file)) : undefined;
      if (wasThere && !after) {
        throw new InputError(
          'library',
          `The earlier ${name} is no longer in the library's history.`,
        );
      }
      return { name, after };
    });
    return this.plan(await Promise.all(kept));
  }

  /** Takes back publications that were cut off, and gives them. */
  async recover(now: Date): Promise<Publication[]> {
    const abandoned = (await this.history()).filter(
      ({ isDone, at }) => !isDone && now.getTime() - Date.parse(at) > ABANDONED_MS,
    );
    for (const entry of abandoned) await this.takeBack(entry);
    return abandoned;
  }

  private async takeBack(entry: Publication): Promise<void> {
    const changed = (await this.planRestore(entry)).map(
      (step, index) => [entry.members[index]?.file ?? '', step] as const,
    );
    await this.store.write(
      changed
        .filter(([, step]) => stateOf(step) !== 'identical')
        .map(([file, { after }]) => [file, after]),
    );
    await this.store.write([
      [journalPath(entry.id), undefined],
      ...entry.members.map(({ file }): [string, undefined] => [
        keptPath(entry.id, file),
        undefined,
      ]),
    ]);
  }

  async publish(plan: readonly Step[], label: string, now: Date): Promise<void> {
    await this.recover(now);
    const history = await this.history();
    const busy = history.find(({ isDone }) => !isDone);
    if (busy) {
      throw new InputError('library', `"${busy.label}" is being published. Try again in a minute.`);
    }
    const current = await this.plan(plan);
    const moved = current.find(
      ({ before }, index) =>
        stateOf({ name: '', before, after: plan[index]?.before }) !== 'identical',
    );
    if (moved) {
      throw new InputError(
        'library',
        `${moved.name} has changed in the library since it was compared. ` +
          'Nothing was written; look again.',
      );
    }
    const files = await this.files();
    const steps = plan.filter((step) => stateOf(step) !== 'identical');
    const fileOf = (name: string): string => files.get(name) ?? safeFileName(name);
    const entry: Publication = {
      id: `${now.toISOString().replace(/\W/g, '')}-${history.length + 1}`,
      label,
      at: now.toISOString(),
      isDone: false,
      members: steps.map(({ name, before }) => ({
        name,
        file: fileOf(name),
        wasThere: before !== undefined,
      })),
    };
    // The old members are safe before the journal says that they are, and the journal is there
    // before any is touched.
    await this.store.write(
      steps.flatMap(({ name, before }): [string, Uint8Array][] =>
        before ? [[keptPath(entry.id, fileOf(name)), before]] : [],
      ),
    );
    await this.store.write([journalFile(entry)]);
    try {
      await this.store.write([
        ...steps.map(({ name, after }): [string, Uint8Array | undefined] => [fileOf(name), after]),
        journalFile({ ...entry, isDone: true }),
      ]);
    } catch (error) {
      await this.takeBack(entry);
      throw new InputError(
        'library',
        'The library could not be written, and is as it was: ' +
          `${error instanceof Error ? error.message : String(error)}`,
      );
    }
  }
}
