import { compareBytes } from '../../core/base/bytes';
import { InputError, Report } from '../../core/base/diagnostics';
import type { Held } from './host-library';
import { changedMeanwhile, HostLibrary } from './host-library';

// z/OSMF has no transactions. So each member is checked just before it is written and read back just
// after, and when one fails, all that were written are put back.

export interface Delivery {
  library: HostLibrary;
  name: string;
  before?: Held;
  /** Framed as the host takes it. */
  after: Uint8Array;
}

const isSame = (one: Uint8Array | undefined, other: Uint8Array | undefined): boolean =>
  one && other ? compareBytes(one, other) === 0 : one === other;

export const labelOf = ({ library, name }: Delivery): string => library.labelOf(name);

/** A member that has been sent, although the host may not have taken it, or not all of it. */
interface Sent extends Delivery {
  isVerified: boolean;
}

async function send(delivery: Delivery, sent: Sent[]): Promise<void> {
  const { library, name, before, after } = delivery;
  // A tag cannot say "only if there is none", and a long member may have come without one.
  if (!before?.tag && !isSame((await library.readIfThere(name))?.bytes, before?.bytes)) {
    throw changedMeanwhile(labelOf(delivery));
  }
  const own = { ...delivery, isVerified: false };
  sent.push(own);
  try {
    await library.write(name, after, before?.tag);
  } catch (error) {
    // The host has said that it left the member alone.
    if (error instanceof InputError && error.diagnostic.code === 'host-changed') sent.pop();
    throw error;
  }
  own.isVerified = isSame((await library.read(name)).bytes, after);
  if (!own.isVerified) {
    throw new InputError(
      'host-read-back',
      `${labelOf(delivery)} does not read back as it was sent.`,
    );
  }
}

/** Gives what stands on the host, unless that is what was there before. */
async function takeBack({
  library,
  name,
  before,
  after,
  isVerified,
}: Sent): Promise<string | undefined> {
  let stands = isVerified ? 'is the new one' : 'may be the old one, the new one or part of it';
  try {
    const now = await library.readIfThere(name);
    if (isSame(now?.bytes, before?.bytes)) return undefined;
    const isNew = isSame(now?.bytes, after);
    if (isVerified && !isNew) {
      return 'was written, but someone has changed it since, so it is left as it is';
    }
    stands = isNew ? 'is the new one' : 'is damaged';
    await (before ? library.write(name, before.bytes, now?.tag) : library.remove(name));
    stands = 'was put back, but could not be read again';
    return isSame((await library.readIfThere(name))?.bytes, before?.bytes)
      ? undefined
      : 'was put back, but does not read back as it was';
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return `${stands}. Putting it back failed: ${error.message.replace(/\.$/, '')}`;
  }
}

/** Writes all or, as far as the host allows, none. What went wrong goes into the report. */
export async function deliver(
  deliveries: readonly Delivery[],
  report: Report,
  signal: AbortSignal,
): Promise<void> {
  const sent: Sent[] = [];
  await report.attemptAsync(async () => {
    for (const delivery of deliveries) {
      if (signal.aborted) throw new InputError('host-stopped', 'The push was stopped.');
      await send(delivery, sent);
    }
  });
  if (!report.hasErrors) return;
  let isWhole = true;
  for (const own of sent.toReversed()) {
    const stands = await takeBack(own);
    if (stands) report.error('host-stands', `${labelOf(own)} ${stands}.`, {}, { name: own.name });
    isWhole &&= !stands;
  }
  report.note(
    'host-restored',
    isWhole ? 'Nothing of this push is on the host.' : 'Nothing else of this push is on the host.',
  );
}
