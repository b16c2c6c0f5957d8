import { z } from 'zod';
import type { EbcdicPageId } from '../core/afp/code-pages';
import { codePage } from '../core/afp/code-pages';
import type { Member } from '../core/afp/members';
import { decodeText, isUtf8 } from '../core/afp/text-encodings';
import { InputError } from '../core/base/diagnostics';
import { checkName } from '../core/compiler/context';
import { mapOfText } from '../core/fonts/map-of-text';
import { makeRasterFont, mapOfPage } from '../core/fonts/raster-font';
import { isTrueType, readTrueType } from '../core/fonts/truetype';
import { readLines } from '../core/source/text';
import { checkedOption, resultOf } from './call';
import type * as Api from './types';

const POINTS = z.number().min(1).max(72).multipleOf(0.1);
const RESOLUTION = z.literal([240, 300]).default(240);

/** A list of letters with no blank among them could be taken for EBCDIC. */
function linesOf(bytes: Uint8Array, host: EbcdicPageId): string[] {
  const isPlainUtf8 = isUtf8(bytes) && !bytes.includes(0);
  return isPlainUtf8 ? decodeText(bytes, 'utf-8').split(/\r\n?|\n/) : readLines(bytes, host);
}

export function makeFont(
  file: Api.NamedBytes,
  options: Api.FontOptions,
): Promise<Api.Result<{ members: Member[] }>> {
  return resultOf(options, async (call) => {
    const points = checkedOption('points', POINTS, options.points);
    const resolution = checkedOption('resolution', RESOLUTION, options.resolution);
    const given = checkedOption('name', z.string(), options.name);
    const name = checkName(given.toUpperCase(), 6, 'a font');
    const host = call.codePage ?? '500';
    call.file = file.name;
    const [face] = isTrueType(file.bytes) ? await readTrueType(file.bytes) : [];
    if (!face) throw new InputError('bad-font', 'This is not a TrueType or OpenType font.');
    const { text } = options;
    const fromText = ({ bytes }: Api.NamedBytes): Map<number, string> =>
      mapOfText(linesOf(bytes, host), face, codePage(host));
    const characters = text
      ? call.report.attempt(() => fromText(text), { file: text.name })
      : mapOfPage(face, codePage(host));
    call.stopOnErrors();
    return { members: makeRasterFont(face, name, { points, resolution }, characters ?? new Map()) };
  });
}
