import { expose } from 'comlink';
import { describeFault, InputError } from '../../core/base/diagnostics';
import { paintPdfsWith } from '../../core/print/draw/pdf-objects';
import { engine } from './engine';
import { tasks, type Pause, type Tasks } from './tasks';

type Call = (...given: never[]) => unknown;

/** How long a task runs before it lets other calls in. */
const SLICE_MS = 10;

let queue: Promise<unknown> = Promise.resolve();
const running = new Set<number>();

/** Only an error's message reaches the page. */
function plainly(error: unknown): never {
  throw error instanceof InputError ? new Error(describeFault(error.diagnostic)) : error;
}

/** Calls take turns, so that none sees the project change half way. */
function inTurn(call: Call): Call {
  return (...given) => {
    const result = queue.then(() => call(...given));
    queue = result.catch(() => undefined);
    return result.catch(plainly);
  };
}

/** Unlike a timer, a message is not slowed down in a tab that is out of sight. */
function nextTurn(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(undefined);
  return new Promise((resolve) => {
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
  });
}

const control = {
  async startTask(
    id: number,
    name: keyof Tasks,
    given: unknown[],
    onProgress: (pages: number) => void,
  ): Promise<unknown> {
    let resumedAt = performance.now();
    let toldAt = 0;
    const pause: Pause = (pages) => {
      if (performance.now() - resumedAt < SLICE_MS) return undefined;
      if (resumedAt - toldAt > 200) onProgress(pages);
      if (resumedAt - toldAt > 200) toldAt = resumedAt;
      return nextTurn().then(() => {
        resumedAt = performance.now();
        if (!running.has(id)) throw new DOMException('Cancelled', 'AbortError');
      });
    };
    running.add(id);
    await queue;
    return (tasks[name] as (pause: Pause, ...rest: unknown[]) => Promise<unknown>)(pause, ...given)
      .catch(plainly)
      .finally(() => running.delete(id));
  },
  cancelTask: (id: number): boolean => running.delete(id),
  /** Holds a lock for as long as this worker lives, so that the page hears at once if it dies. */
  holdLock: (name: string): Promise<void> =>
    new Promise((held) => {
      void navigator.locks.request(name, () => {
        held();
        return new Promise(() => undefined);
      });
    }),
  ping: (): boolean => true,
};

export type Control = typeof control;

paintPdfsWith(async (bytes, page) => {
  const [{ pictureOfPdf }, { workerHost }] = await Promise.all([
    import('../../core/importers/pdf/document'),
    import('./pdf-host'),
  ]);
  return pictureOfPdf(bytes, page, workerHost());
});

expose({
  ...Object.fromEntries(Object.entries(engine).map(([name, call]) => [name, inTurn(call)])),
  ...control,
});
