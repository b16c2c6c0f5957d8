import { proxy, wrap, type Remote } from 'comlink';
import { type Member } from '../../core/afp/members';
import { deltaBetween } from '../../core/base/delta';
import { emptyProject } from '../../core/project/defaults';
import { newId } from '../../core/project/entities';
import type { Project } from '../../core/project/model';
import { type Shop } from '../../core/project/shop';
import type { Engine } from './engine';
import { SlicedFile } from './sliced-file';
import type { Pause, Tasks } from './tasks';
import type { Control } from './worker';

const NOTHING = emptyProject('');
/** A worker that answers nothing for this long is stuck. */
const PATIENCE_MS = 30_000;

class WorkerDied extends Error {
  override message =
    'Pelform’s background work stopped twice on this. Your design is safe; ' +
    'undo the last change, or save it as a file.';
}

/** What the worker works on. */
interface Inputs {
  project?: Project;
  members: Member[];
  shop: Shop;
}

/** The screen's side of the engine. */
interface Owner {
  inputs(): Inputs;
  /** Is told of a failure that no call is waiting for. */
  onFailure(error: unknown): void;
}

let owner: Owner;

/** Must come before the first call. */
export function connectEngine(given: Owner): void {
  owner = given;
}

/** Where each large sample lies now, by its id. */
function blobsOf({ samples }: Project): Map<string, Blob> {
  return new Map(
    samples.flatMap(({ id, content }) =>
      content instanceof SlicedFile ? [[id, content.blob]] : [],
    ),
  );
}

/** One worker, and what it has been told. */
class Connection {
  isDead = false;
  private readonly worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  private readonly remote = wrap<Engine & Control>(this.worker);
  private readonly waiting = new Set<(error: Error) => void>();
  private sent: Partial<Inputs> = {};
  private sentBlobs = new Map<string, Blob>();
  private readonly watch: number;

  constructor() {
    const lock = `pelform-worker-${newId()}`;
    const die = (): void => this.die();
    this.worker.onerror = die;
    if ('locks' in navigator) {
      void this.remote.holdLock(lock).then(() => navigator.locks.request(lock, die));
    }
    let hasAnswered = true;
    this.watch = window.setInterval(() => {
      if (!hasAnswered) {
        die();
        return;
      }
      hasAnswered = false;
      void this.remote.ping().then(() => {
        hasAnswered = true;
      });
    }, PATIENCE_MS);
  }

  call(name: string, given: unknown[]): Promise<unknown> {
    const { project = NOTHING, members, shop } = owner.inputs();
    const { remote, sent } = this;
    const blobs = blobsOf(project);
    // Sending a blob is a trip to another process.
    const moved = new Map([...blobs].filter(([id, blob]) => blob !== this.sentBlobs.get(id)));
    if (project !== sent.project || moved.size) {
      const places = project.samples === sent.project?.samples ? moved : blobs;
      remote.update(deltaBetween(sent.project, project), places).catch(owner.onFailure);
    }
    this.sentBlobs = blobs;
    if (members !== sent.members) remote.setLibrary(members).catch(owner.onFailure);
    if (shop !== sent.shop) remote.setShop(shop).catch(owner.onFailure);
    this.sent = { project, members, shop };
    return new Promise((resolve, reject) => {
      this.waiting.add(reject);
      const method = remote[name as keyof Engine] as (...values: unknown[]) => Promise<unknown>;
      void method(...given)
        .then(resolve, reject)
        .finally(() => this.waiting.delete(reject));
    });
  }

  private die(): void {
    this.isDead = true;
    clearInterval(this.watch);
    this.worker.terminate();
    for (const reject of this.waiting) reject(new WorkerDied());
  }
}

let connection: Connection | undefined;

/** A call that its worker died under is made once more, on a new one. */
function call(name: string, given: unknown[], isRetry = false): Promise<unknown> {
  if (!connection || connection.isDead) connection = new Connection();
  return connection.call(name, given).catch((error: unknown) => {
    if (error instanceof WorkerDied && !isRetry) return call(name, given, true);
    throw error;
  });
}

const calls = new Proxy(
  {},
  {
    get:
      (_, name: string) =>
      (...given: unknown[]) =>
        call(name, given),
  },
) as Remote<Engine>;

/**
 * The worker. Each call first brings it up to date with the open project, the library and the shop.
 */
export const engine = (): Remote<Engine> => calls;

/** Starts the worker ahead of the first call, which would otherwise wait for its script. */
export function startEngine(): void {
  if (!connection) calls.warmUp().catch(owner.onFailure);
}

export type TaskArguments<Name extends keyof Tasks> = Tasks[Name] extends (
  pause: Pause,
  ...given: infer Given
) => unknown
  ? Given
  : never;
let nextTask = 0;

export function runTask<Name extends keyof Tasks>(
  name: Name,
  given: TaskArguments<Name>,
  signal: AbortSignal,
  onProgress: (pages: number) => void,
): ReturnType<Tasks[Name]> {
  const id = nextTask++;
  signal.addEventListener('abort', () => {
    void call('cancelTask', [id]);
  });
  const result = call('startTask', [id, name, given, proxy(onProgress)]).finally(() =>
    signal.throwIfAborted(),
  );
  return result as ReturnType<Tasks[Name]>;
}
