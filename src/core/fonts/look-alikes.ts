/** Each is a character and then what can stand for it. */
const PAIRS = [
  ...[
    "‘'",
    "’'",
    '‚,',
    '“"',
    '”"',
    '„"',
    '‹<',
    '›>',
    "′'",
    '″"',
    '‐-',
    '‑-',
    '‒-',
    '–-',
    '—--',
    '−-',
  ],
  ...[
    '•·',
    '◦o',
    '▪·',
    '●·',
    '…...',
    '™(TM)',
    '€EUR',
    '№No.',
    'ŒOE',
    'œoe',
    'ŁL',
    'łl',
    'ĐD',
    'đd',
  ],
  ...['ıi', '≤<=', '≥>=', '→->', '←<-', '⁄/'],
];
const LOOK_ALIKES = new Map(PAIRS.map((pair) => [pair.charAt(0), pair.slice(1)]));

/** Nothing if the font has nothing like it. What has no width at all is like the empty text. */
export function lookAlikeOf(
  character: string,
  has: (character: string) => boolean,
): string | undefined {
  if (/\p{Cf}/u.test(character)) return '';
  const decomposed = character.normalize('NFKD');
  const candidates = [
    LOOK_ALIKES.get(character),
    /\p{Zs}/u.test(character) ? ' ' : undefined,
    decomposed.slice(0, 2).normalize('NFC').replace(/\p{M}/gu, ''),
    decomposed.replace(/\p{M}/gu, ''),
  ];
  const isWhole = (own: string): boolean => own.length >= decomposed.replace(/\p{M}/gu, '').length;
  return candidates.find((own) => own && isWhole(own) && [...own].every(has));
}
