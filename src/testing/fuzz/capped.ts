import { resolve } from 'node:path';
import { Worker } from 'node:worker_threads';
import { build } from 'vite';

const MOST_SECONDS = 20;
const MOST_HEAP_MEGABYTES = 1024;

export interface Outcome {
  messages: string[];
  /** A hang, a crash, or an exception that is not a message for the user. */
  fault?: string;
}

/** Runs Pelform's readers in a thread that is stopped at a cap on time and memory. */
export async function cappedReader(name: string) {
  const outDir = resolve('node_modules/.cache', name);
  await build({
    logLevel: 'error',
    build: {
      ssr: true,
      outDir,
      rolldownOptions: { input: { pelform: 'src/testing/fuzz/worker.ts' } },
    },
  });
  let worker: Worker | undefined;
  async function close() {
    await worker?.terminate();
    worker = undefined;
  }
  async function read(kind: string, bytes: Uint8Array): Promise<Outcome> {
    worker ??= new Worker(resolve(outDir, 'pelform.js'), {
      resourceLimits: { maxOldGenerationSizeMb: MOST_HEAP_MEGABYTES, stackSizeMb: 1 },
    });
    let timer;
    const outcome = await new Promise<Outcome>((settle) => {
      timer = setTimeout(
        () => settle({ messages: [], fault: 'It did not end.' }),
        MOST_SECONDS * 1000,
      );
      worker.removeAllListeners('message').removeAllListeners('error');
      worker
        .on('message', settle)
        .on('error', (error) => settle({ messages: [], fault: String(error) }));
      worker.postMessage({ kind, bytes });
    });
    clearTimeout(timer);
    if (outcome.fault) await close();
    return outcome;
  }
  return { read, close };
}
