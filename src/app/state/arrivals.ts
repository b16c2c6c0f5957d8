import { startsLikeAfp } from '../../core/afp/read-fields';
import { NO_BYTES } from '../../core/base/bytes';
import { baseName, GUESSED_KINDS, type InputFile } from '../../core/importers/file-kinds';
import { newId } from '../../core/project/entities';
import type { Sample } from '../../core/project/model';
import { newSample } from '../../core/project/samples';
import { engine } from '../engine/client';
import type { Engine } from '../engine/engine';
import { LARGE_SAMPLE, SlicedFile } from '../engine/sliced-file';
import { readFile } from './files';

/** A file that the user has brought, and what it is taken for. */
export interface Arrival {
  kind: ReturnType<Engine['kindOf']>;
  /** It has no bytes if it is `sliced`. */
  file: InputFile;
  sliced?: SlicedFile;
}

/** Enough of a file to tell what it is, unless it starts with structured fields. */
const HEAD_SIZE = 80 << 13;

async function kindOf({ name, kind, bytes }: InputFile, asData: boolean): Promise<Arrival['kind']> {
  const head = startsLikeAfp(bytes) ? bytes : bytes.slice(0, HEAD_SIZE);
  const found = await engine().kindOf({ name, kind, bytes: head });
  return asData && GUESSED_KINDS.some((guess) => guess === found) ? 'data' : found;
}

/** Of much line data only the start is read. With `asData`, any plain text is line data. */
export async function arrivalOf(given: InputFile | File, asData: boolean): Promise<Arrival> {
  const { name } = given;
  if (given instanceof File && given.size > LARGE_SAMPLE) {
    const sliced = new SlicedFile(given, name);
    const head = await sliced.read(0, HEAD_SIZE);
    const bytes = startsLikeAfp(head) ? await sliced.read(0, LARGE_SAMPLE) : head;
    const kind = await kindOf({ name, bytes }, asData);
    if (kind === 'data') return { kind, file: { name, bytes: NO_BYTES }, sliced };
  }
  const file = given instanceof File ? await readFile(given) : given;
  return { kind: await kindOf(file, asData), file };
}

export function sampleOf({ file, sliced }: Arrival): Sample {
  const name = baseName(file.name);
  if (!sliced) return newSample(name, file.bytes);
  return { id: newId(), name, settings: {}, content: sliced };
}
