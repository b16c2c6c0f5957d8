import { portableDeflate } from '../core/output/pdf/file';
import { deflatingHere, type Batch, type DeflateBatch } from '../core/output/pdf/page-contents';
import { nodeProcess } from './node';

const zlib = nodeProcess?.getBuiltinModule?.('node:zlib');
const threads = nodeProcess?.getBuiltinModule?.('node:worker_threads');

/** For one page, small tables are quicker to set up. */
const SETTINGS = {
  smallSize: 16_000,
  small: { level: 1, windowBits: 13, memLevel: 7, chunkSize: 4000 },
  large: { level: 1 },
};

/** Node's own is several times as fast as the one that a browser needs. */
export function deflate(bytes: Uint8Array): Uint8Array {
  if (!zlib) return portableDeflate(bytes);
  return zlib.deflateSync(
    bytes,
    bytes.length < SETTINGS.smallSize ? SETTINGS.small : SETTINGS.large,
  );
}

/** It is given as text so that it works wherever the API has been bundled to. */
const THREAD_SOURCE = `
const { parentPort, workerData } = process.getBuiltinModule('node:worker_threads');
const { deflateSync } = process.getBuiltinModule('node:zlib');
const { smallSize, small, large } = workerData;
parentPort.on('message', ({ bytes, ends }) => {
  const parts = ends
    .map((end, index) => bytes.subarray(ends[index - 1] ?? 0, end))
    .map((page) => deflateSync(page, page.length < smallSize ? small : large));
  const joined = new Uint8Array(Buffer.concat(parts));
  let end = 0;
  parentPort.postMessage({ bytes: joined, ends: parts.map(({ length }) => (end += length)) }, [joined.buffer]);
});`;

/** A job with no more batches than this is done before a thread would have started. */
const SHORT_JOB_BATCHES = 4;
/** More cannot be kept busy by the one thread that paints. */
const MOST_HELPERS = 3;

type Thread = InstanceType<NonNullable<typeof threads>['Worker']>;

/** A thread that answers in the order that it is asked. Idle, it does not keep the program alive. */
class Helper {
  private readonly waiting: { resolve(batch: Batch): void; reject(error: unknown): void }[] = [];
  /** Memory that both threads see. Sending a copy in each message takes several times as long. */
  private readonly spares: Uint8Array[] = [];

  constructor(private readonly worker: Thread) {
    worker.on('message', (batch: Batch) => {
      this.waiting.shift()?.resolve(batch);
      if (!this.waiting.length) worker.unref();
    });
    worker.on('error', (error) => {
      helpers.splice(helpers.indexOf(this), 1);
      for (const { reject } of this.waiting.splice(0)) reject(error);
    });
  }

  async deflate({ bytes, ends }: Batch): Promise<Batch> {
    const spare = this.spares.pop();
    const fits = spare !== undefined && spare.length >= bytes.length;
    const shared = fits ? spare : new Uint8Array(new SharedArrayBuffer(2 * bytes.length));
    shared.set(bytes);
    this.worker.ref();
    this.worker.postMessage({ bytes: shared, ends });
    const deflated = await new Promise<Batch>((resolve, reject) =>
      this.waiting.push({ resolve, reject }),
    );
    this.spares.push(shared);
    return deflated;
  }
}

/** All calls share them. */
const helpers: Helper[] = [];

function helperAt(index: number): Helper | undefined {
  if (!threads || nodeProcess?.permission?.has('worker') === false) return undefined;
  while (helpers.length <= index) {
    const options = { eval: true, execArgv: [], workerData: SETTINGS };
    helpers.push(new Helper(new threads.Worker(THREAD_SOURCE, options)));
  }
  return helpers[index];
}

const coreCount = (): number =>
  nodeProcess?.getBuiltinModule?.('node:os').availableParallelism() ?? 1;

/** The caller's own thread counts among them. */
export function deflatingInThreads(mostThreads = coreCount()): DeflateBatch {
  const helperCount = Math.min(mostThreads - 1, MOST_HELPERS);
  const deflateHere = deflatingHere(deflate);
  let batches = 0;
  return (batch) => {
    batches++;
    const isShared = helperCount > 0 && batches > SHORT_JOB_BATCHES;
    const helper = isShared ? helperAt(batches % helperCount) : undefined;
    return helper ? helper.deflate(batch) : deflateHere(batch);
  };
}
