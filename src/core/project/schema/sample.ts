import { z } from 'zod';
import { EBCDIC_PAGE_IDS } from '../../afp/code-pages';
import { TEXT_ENCODINGS } from '../../afp/text-encodings';
import { fromBase64, type ByteSource } from '../../base/bytes';
import { between } from './common';

export const FRAMINGS = [
  'lf',
  'crlf',
  'cr',
  'nl',
  'fixed',
  'rdw',
  'bdw',
  'length2',
  'length2-inclusive',
  'zosmf',
  'block',
] as const;
export const CARRIAGE_CONTROLS = ['ansi', 'machine', 'none'] as const;
/** `ebcdic` is the host's own code page. */
export const DATA_ENCODINGS = [
  ...TEXT_ENCODINGS,
  '437',
  '850',
  '858',
  '1004',
  'ebcdic',
  ...EBCDIC_PAGE_IDS,
] as const;

/** How to read a file of line data. What is absent is detected. */
export const dataSettings = z.strictObject({
  encoding: z.enum(DATA_ENCODINGS).optional(),
  framing: z.enum(FRAMINGS).optional(),
  recordLength: between(1, 32760).optional(),
  carriageControl: z.enum(CARRIAGE_CONTROLS).optional(),
  trc: z.boolean().optional(),
});

function isByteSource(value: unknown): boolean {
  return typeof (value as Partial<ByteSource> | undefined)?.subarray === 'function';
}

export const sample = z.strictObject({
  id: z.string(),
  name: z.string(),
  settings: dataSettings,
  /**
   * A small UTF-8 file is kept as its lines, so that it diffs well; any other as bytes, which a
   * file has in base 64. The designer leaves a large one where it lies, and reads it in slices.
   */
  content: z.union([
    z.array(z.string()),
    z.custom<ByteSource>(isByteSource),
    z.base64().transform((text): Uint8Array => fromBase64(text)),
  ]),
});

export type Sample = z.infer<typeof sample>;
export type DataSettings = z.infer<typeof dataSettings>;
