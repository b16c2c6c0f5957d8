import type { FontReference } from '../../afp/modca/font-map';
import type { Fonts } from '../../fonts/fonts';
import { fontOfCharacter } from '../../lowering/text/host-runs';
import type { Letter } from './interpret';

/** What a word processor puts in, and the host's code page has only a plainer form of. */
const PLAINER: Record<string, string | undefined> = {
  '‘': "'",
  '’': "'",
  '‚': ',',
  '“': '"',
  '”': '"',
  '„': '"',
  '–': '-',
  '—': '-',
  '−': '-',
  '‐': '-',
  '‑': '-',
  '•': '·',
  '\uf0b7': '·',
  '…': '...',
};

/** A letter as a font can print it, if it can. */
export function printableText(
  { text }: Letter,
  font: FontReference,
  fonts: Fonts,
): string | undefined {
  if (/^\s+$/.test(text)) return ' ';
  const prints = (own: string): boolean =>
    own !== '' &&
    [...own].every(
      (character) => !/\p{Cc}/u.test(character) && fontOfCharacter(character, font, fonts),
    );
  const plainer = PLAINER[text] ?? text.normalize('NFKC');
  return [text.normalize('NFC'), text === '\uf0b7' ? '•' : plainer, plainer].find(prints);
}
