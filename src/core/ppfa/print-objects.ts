import { isInvariant } from '../afp/code-pages';
import type { Color } from '../afp/color';
import type { CodedName } from '../afp/modca/data-resources';
import { pageOfNames } from '../afp/triplets';
import { toHex } from '../base/bytes';
import { keyFor } from '../base/collections';
import type { Turn } from '../base/geometry';
import { PELS_PER_INCH } from '../base/lengths';
import type { AreaOptions, ObjectDeclaration, Prerip, SecondaryResource } from '../project/model';
import { OBJECT, OBJECT_PART, PRELOAD } from '../project/subcommands/objects';
import { OBJECT_ID } from '../project/subcommands/page-definition';
import { allPhrasesOf, phraseOf } from '../source/subcommands';
import { hexPieces, quotedPieces, type Phrase } from '../source/writer';
import { cmrPhrase } from './color-management';
import { keptPhrases } from './phrases';
import { OBJECT_TYPE_WORDS } from './parse-objects';
import { lengthWords } from './units';

export type ColorPhrase = (color: Color | undefined, keyword: string) => Phrase;

/** The letters before a name as text, and before it in hex. ASCII has no hex of its own. */
const NAME_TYPES = {
  ebcdic: ['', 'X'],
  ascii: ['A', undefined],
  'utf-8': ['U8', 'X8'],
  'utf-16': ['U16', 'X16'],
} as const;

function typed(type: string, [first = '', ...rest]: string[]): string[] {
  return [type + first, ...rest];
}

function nameWords({ name, coding }: CodedName): string[] {
  const [asText, asHex] = NAME_TYPES[coding ?? 'ebcdic'];
  const page = pageOfNames(coding);
  const isSafe = isInvariant(name.replace(/[#@$]/g, ''));
  if (isSafe || !asHex || ![...name].every((character) => page.has(character))) {
    return typed(asText, quotedPieces(name));
  }
  return typed(asHex, hexPieces(toHex(page.encode(name))));
}

export function secondaryPhrases(keyword: string, resource: SecondaryResource): Phrase[] {
  // An EXTREF's name within the object is not compiled, but has to be there.
  const internal = resource.internalName
    ? typed('X', hexPieces(resource.internalName))
    : nameWords(resource);
  return [
    [keyword, ...internal],
    ['OB2XNAME', ...nameWords(resource)],
    `OB2ID ${resource.component ?? 0}`,
    phraseOf(PRELOAD, resource.preload),
  ];
}

const resolutionPhrase = ({ resolution }: Pick<AreaOptions, 'resolution'>): Phrase =>
  resolution && `OBRESOLUTION ${resolution.x} ${resolution.y} ${resolution.unit.toUpperCase()}`;

export function placementPhrases(
  area: AreaOptions,
  length: (value: number) => string,
  colorPhrase: ColorPhrase,
): Phrase[] {
  const { size, mapping, contentOffset } = area;
  return [
    size && `OBSIZE ${length(size.width)} ${length(size.height)}`,
    mapping && `OBMAP ${mapping.toUpperCase()}`,
    contentOffset && `OBCHPOS ${length(contentOffset.x)} OBCVPOS ${length(contentOffset.y)}`,
    colorPhrase(area.color, 'OBCOLOR'),
    ...allPhrasesOf(OBJECT_PART, area),
    resolutionPhrase(area),
  ];
}

export const turnsPhrase = (turns: readonly Turn[]): Phrase =>
  turns.length > 0 && `RIPROTATE ${turns.join(' ')}`;

function preripPhrases(prerip: Prerip, colorPhrase: ColorPhrase): Phrase[] {
  const { size, mapping, contentOffset, allPages, page, pdfBox } = prerip;
  const lengths = (...values: number[]): string =>
    values.map((value) => lengthWords(value, PELS_PER_INCH)).join(' ');
  return [
    'PRERIP',
    size && `RIPSIZE ${lengths(size.width, size.height)}`,
    mapping && `RIPMAP ${mapping.toUpperCase()}`,
    contentOffset && `RIPOFFSET ${lengths(contentOffset.x, contentOffset.y)}`,
    turnsPhrase(prerip.turns),
    (allPages || page !== undefined) && `RIPPAGE ${allPages ? 'ALL' : page}`,
    colorPhrase(prerip.color, 'RIPCOLOR'),
    pdfBox && `RIPPSS ${pdfBox.toUpperCase()}`,
  ];
}

export function objectClauses(object: ObjectDeclaration, colorPhrase: ColorPhrase): Phrase[][] {
  const { prerip, secondaries = [], cmrs = [] } = object;
  const preload = object.preload || prerip !== undefined;
  return [
    [
      `OBJECT ${object.localName}`,
      ['OBXNAME', ...nameWords(object)],
      `OBTYPE ${keyFor(OBJECT_TYPE_WORDS, object.type) ?? ''}`,
      phraseOf(OBJECT_ID, object.component),
      phraseOf(OBJECT.intent, object.intent),
      object.profile?.toUpperCase(),
      phraseOf(OBJECT.keep, object.keep || preload),
      phraseOf(PRELOAD, preload),
      ...keptPhrases(object.kept),
    ],
    prerip ? preripPhrases(prerip, colorPhrase) : [],
    ...secondaries.map((resource) => secondaryPhrases('OB2RESOURCE', resource)),
    ...cmrs.map((use) => [cmrPhrase('OB2CMR', use), phraseOf(PRELOAD, use.preload)]),
    [resolutionPhrase(object)],
  ];
}
