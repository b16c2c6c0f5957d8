import { cached } from '../../core/base/collections';
import { InputError, Report } from '../../core/base/diagnostics';
import { newId } from '../../core/project/entities';
import { toProject } from '../../core/project/file';
import type { Project, Sample } from '../../core/project/model';
import { database, type RecentWork, type StoredContent } from './database';
import { reportFailure } from './notices';
import { fromStored, toStored } from './sample-files';

/** A project as this tab last read or wrote it. */
export interface Stored {
  key: string;
  project: Project;
  revision: number;
}

const BACKUP_MS = 30_000;
const backedUpAt = new Map<string, number>();
const contentsOf = (key: string): IDBKeyRange => IDBKeyRange.bound([key], [key, []]);

const has = (samples: readonly Sample[], { id, content }: Sample): boolean =>
  samples.some((other) => other.id === id && other.content === content);

const storables = new WeakMap<Sample['content'], Promise<StoredContent | undefined>>();

/** A sample that cannot be kept is told of once, and the design is saved without it. */
function storableOf(content: Sample['content']): Promise<StoredContent | undefined> {
  return cached(storables, content, () =>
    toStored(content).catch((error: unknown) => {
      reportFailure(error);
      return undefined;
    }),
  );
}

/**
 * If another tab has written since `before`, this is kept under a new key, and neither's work is
 * lost.
 */
export async function store(
  wanted: string,
  project: Project,
  before: Stored | undefined,
): Promise<Stored> {
  // A transaction cannot wait for anything else, so these are got first.
  const storable = new Map<string, StoredContent | undefined>();
  for (const { id, content } of project.samples) storable.set(id, await storableOf(content));
  const transaction = (await database()).transaction(
    ['recent', 'projects', 'backups', 'contents'],
    'readwrite',
  );
  const recent = transaction.objectStore('recent');
  const projects = transaction.objectStore('projects');
  const contents = transaction.objectStore('contents');
  async function write(): Promise<Stored> {
    const found = await recent.get(wanted);
    const isOurs = (found?.revision ?? 0) === (before?.revision ?? 0);
    const key = isOurs || !found ? wanted : newId();
    const revision = (found?.revision ?? 0) + 1;
    const kept = isOurs ? (before?.project.samples ?? []) : [];
    const shell = {
      ...project,
      samples: project.samples.map((sample) => ({ ...sample, content: [] })),
    };
    const isBackupDue = Date.now() - (backedUpAt.get(key) ?? 0) > BACKUP_MS;
    if (isBackupDue) backedUpAt.set(key, Date.now());
    await Promise.all([
      ...kept
        .filter((old) => !has(project.samples, old))
        .map(({ id }) => contents.delete([key, id])),
      ...project.samples
        .filter((sample) => !has(kept, sample))
        .flatMap(({ id }) => {
          const content = storable.get(id);
          return content ? contents.put(content, [key, id]) : [];
        }),
      projects.put(shell, key),
      isBackupDue && transaction.objectStore('backups').put(shell, key),
      recent.put(
        {
          key,
          id: project.id,
          name: project.name,
          title: project.title,
          savedAt: Date.now(),
          revision,
        },
        key,
      ),
    ]);
    return { key, project, revision };
  }
  const [stored] = await Promise.all([write(), transaction.done]);
  return stored;
}

/** Puts what cannot be opened under a key of its own, and the last good state in its place. */
async function fallBack(
  key: string,
  recent: RecentWork | undefined,
  damaged: unknown,
): Promise<Project | undefined> {
  const stored = await database();
  const copy = newId();
  const backup = await stored.get('backups', key);
  let project: Project | undefined;
  try {
    project = toProject(backup, '');
  } catch {
    return undefined;
  }
  await stored.put('projects', damaged, copy);
  await stored.put(
    'recent',
    {
      name: project.name,
      title: '',
      savedAt: Date.now(),
      revision: 0,
      ...recent,
      key: copy,
      isDamaged: true,
    },
    copy,
  );
  await stored.put('projects', backup, key);
  return project;
}

/** `troubles` says, in words, what had to be done to open it. */
export async function load(key: string): Promise<Stored & { troubles: string[] }> {
  const stored = await database();
  const transaction = stored.transaction(['recent', 'projects']);
  const [recent, data] = await Promise.all([
    transaction.objectStore('recent').get(key),
    transaction.objectStore('projects').get(key),
  ]);
  const troubles: string[] = [];
  let shell: Project | undefined;
  try {
    shell = toProject(data, 'The project kept in this browser');
  } catch (error) {
    const isNewer = error instanceof InputError && error.diagnostic.code === 'newer-project';
    shell = isNewer ? undefined : await fallBack(key, recent, data);
    if (!shell && recent && !isNewer) {
      await stored.put('recent', { ...recent, isDamaged: true }, key);
    }
    if (!shell) throw error;
    troubles.push(
      'Its latest save was damaged, so the last good one is open. ' +
        'The damaged one is kept under recent work.',
    );
  }
  const samples: Sample[] = [];
  for (const sample of shell.samples) {
    const kept = await stored.get('contents', [key, sample.id]);
    const content = kept && (await fromStored(kept, sample.name).catch(() => undefined));
    if (content) samples.push({ ...sample, content });
    else troubles.push(`The browser no longer has the sample ${sample.name}. Load it again.`);
  }
  return { key, project: { ...shell, samples }, revision: recent?.revision ?? 0, troubles };
}

export const storedWork = async (): Promise<RecentWork[]> =>
  (await (await database()).getAll('recent')).sort((a, b) => b.savedAt - a.savedAt);

/** A stored project without its samples' content. Nothing, if it cannot be read. */
export async function storedDesign(key: string): Promise<Project | undefined> {
  const data = await (await database()).get('projects', key);
  return new Report().attempt(() => toProject(data, ''));
}

/** Whatever is under a key, for someone to mend by hand. */
export const storedText = async (key: string): Promise<string> =>
  JSON.stringify((await (await database()).get('projects', key)) ?? null, null, 2);

export async function forget(key: string): Promise<void> {
  const stored = await database();
  await Promise.all([
    ...(['recent', 'projects', 'backups'] as const).map((name) => stored.delete(name, key)),
    stored.delete('contents', contentsOf(key)),
  ]);
}
