import type { z } from 'zod';
import { decodeText, detectAsciiFamily, detectUnicode } from '../afp/text-encodings';
import { InputError } from '../base/diagnostics';

/** One of Pelform's own kinds of file. Each names its format and version. */
export interface JsonKind<T> {
  format: string;
  version: number;
  noun: string;
  /** The end of its diagnostics' codes. */
  code: string;
  schema: z.ZodType<T>;
}

export function checkedJson<T>(data: unknown, file: string, kind: JsonKind<T>): T {
  const { format, version } = (typeof data === 'object' && data ? data : {}) as Record<
    string,
    unknown
  >;
  if (format !== kind.format) {
    throw new InputError(`not-a-${kind.code}`, `This is not a Pelform ${kind.noun}.`, { file });
  }
  if (typeof version === 'number' && version > kind.version) {
    const message =
      `${file} was saved by a newer Pelform, in format version ${version}. ` +
      `This one reads up to version ${kind.version}: update Pelform to open it.`;
    throw new InputError(`newer-${kind.code}`, message, { file });
  }
  const checked = kind.schema.safeParse(data);
  if (checked.success) return checked.data;
  const faults = checked.error.issues
    .slice(0, 3)
    .map(({ path, message }) => `${path.join('.') || 'the top level'}: ${message}`);
  throw new InputError(
    `damaged-${kind.code}`,
    `The ${kind.noun} is damaged at ${faults.join('; at ')}.`,
    { file },
  );
}

export const readJson = <T>(bytes: Uint8Array, file: string, kind: JsonKind<T>): T =>
  checkedJson(parseJson(bytes, file, kind), file, kind);

export function parseJson(bytes: Uint8Array, file: string, kind: JsonKind<unknown>): unknown {
  const text = decodeText(bytes, detectUnicode(bytes) ?? detectAsciiFamily(bytes));
  try {
    return JSON.parse(text);
  } catch (error) {
    const reason = error instanceof Error ? error.message : '';
    const position = /position (\d+)/.exec(reason)?.[1];
    const line =
      position === undefined ? undefined : text.slice(0, Number(position)).split('\n').length;
    throw new InputError(`damaged-${kind.code}`, `The ${kind.noun} is not whole JSON: ${reason}`, {
      file,
      line,
    });
  }
}
