import { once } from '../../base/collections';
import { CODE_PAGE_500 } from '../code-page-tables';

/**
 * IBM's graphic character ids for bytes X'40' to X'FE' of code page 500, without their trailing
 * zeros.
 */
const IDS_OF_500 = [
  'SP01 SP30 LA15 LA17 LA13 LA11 LA19 LA27 LC41 LN19 SM06 SP11 SA03 SP06 SA01 SP02',
  'SM03 LE11 LE15 LE17 LE13 LI11 LI15 LI17 LI13 LS61 SM08 SC03 SM04 SP07 SP14 SD15',
  'SP10 SP12 LA16 LA18 LA14 LA12 LA20 LA28 LC42 LN20 SM65 SP08 SM02 SP09 SA05 SP15',
  'LO61 LE12 LE16 LE18 LE14 LI12 LI16 LI18 LI14 SD13 SP13 SM01 SM05 SP05 SA04 SP04',
  'LO62 LA01 LB01 LC01 LD01 LE01 LF01 LG01 LH01 LI01 SP17 SP18 LD63 LY11 LT63 SA02',
  'SM19 LJ01 LK01 LL01 LM01 LN01 LO01 LP01 LQ01 LR01 SM21 SM20 LA51 SD41 LA52 SC01',
  'SM17 SD19 LS01 LT01 LU01 LV01 LW01 LX01 LY01 LZ01 SP03 SP16 LD62 LY12 LT64 SM53',
  'SC04 SC02 SC05 SD63 SM52 SM24 SM25 NF04 NF01 NF05 SM66 SM13 SM15 SD17 SD11 SA07',
  'SM11 LA02 LB02 LC02 LD02 LE02 LF02 LG02 LH02 LI02 SP32 LO15 LO17 LO13 LO11 LO19',
  'SM14 LJ02 LK02 LL02 LM02 LN02 LO02 LP02 LQ02 LR02 ND011000 LU15 LU17 LU13 LU11 LY17',
  'SM07 SA06 LS02 LT02 LU02 LV02 LW02 LX02 LY02 LZ02 ND021000 LO16 LO18 LO14 LO12 LO20',
  'ND10 ND01 ND02 ND03 ND04 ND05 ND06 ND07 ND08 ND09 ND031000 LU16 LU18 LU14 LU12',
].join(' ');

/** Each is a character and then its id. They are those of IBM's registry of graphic characters. */
const OTHER_IDS = [
  '€SC20 ‘SP19 ’SP20 “SP21 ”SP22 „SP23 ‚SP26 ‹SP27 ›SP28 –SS68 —SM90 •SM57 …SV52 ™SM54 †SM34',
  '‡SM35 ‰SM56 №SM00 ˇSD21 ˘SD23 ˝SD25 ˚SD27 ˙SD29 ˛SD43 ˆSD1501 ˜SD1901 ıLI61 đLD61 łLL61',
  'ŁLL62 œLO51 ŒLO52 ∞SA45 ∩SA38 ≡SA48 ≥SA53 ≤SA52 ≈SA70 √SA80 ░SF14 ▒SF15 ▓SF16 ┌SF01 └SF02',
  '┐SF03 ┘SF04 ┼SF05 ┬SF06 ┴SF07 ├SF08 ┤SF09 ─SF10 │SF11 ╣SF23 ║SF24 ╗SF25 ╝SF26 ╚SF38 ╔SF39',
  '╩SF40 ╦SF41 ╠SF42 ═SF43 ╬SF44 ςGS61',
].join(' ');

/** A capital's id is that of its small letter and one. */
const SMALL_LETTER_IDS = [
  'αGA01 βGB01 γGG01 δGD01 εGE01 ζGZ01 ηGE31 θGT61 ιGI01 κGK01 λGL01 μGM01 νGN01 ξGX01 οGO01',
  'πGP01 ρGR01 σGS01 τGT01 υGU01 φGF01 χGH01 ψGP61 ωGO31 άGA11 έGE11 ήGE71 ίGI11 όGO11 ύGU11',
  'ώGO71 ϊGI17 ϋGU17 аKA01 бKB01 вKV01 гKG01 дKD01 еKE01 жKZ21 зKZ01 иKI01 йKJ11 кKK01 лKL01',
  'мKM01 нKN01 оKO01 пKP01 рKR01 сKS01 тKT01 уKU01 фKF01 хKH01 цKC01 чKC21 шKS21 щKS15 ъKU21',
  'ыKY01 ьKX11 эKE13 юKU15 яKA15 ёKE17 ђKD61 ѓKG11 єKE15 ѕKZ15 іKI11 їKI17 јKJ01 љKL41 њKN11',
  'ћKC11 ќKK11 ўKU23 џKG21 ґKG29',
].join(' ');

/** A Latin letter's id is L, its base letter, and a number for its accent. */
const ACCENT_NUMBERS = {
  '\u0301': 11,
  '\u0302': 15,
  '\u0308': 17,
  '\u030c': 21,
  '\u0306': 23,
  '\u030b': 25,
  '\u030a': 27,
  '\u0307': 29,
  '\u0304': 31,
  '\u0327': 41,
  '\u0328': 43,
};

type Entry = [id: string, character: string];

const entriesOf = (list: string): Entry[] =>
  list.split(' ').map((entry) => [entry.slice(1), entry.charAt(0)]);

function capitalOf([id, small]: Entry): Entry {
  const number = String(Number(id.slice(2)) + 1).padStart(2, '0');
  return [id.slice(0, 2) + number, small.toUpperCase()];
}

function accentedLetters(): Entry[] {
  const all = [...'abcdefghijklmnopqrstuvwxyz'].flatMap((base) =>
    Object.entries(ACCENT_NUMBERS).flatMap(([accent, number]): Entry[] =>
      [base, base.toUpperCase()].map((letter, index) => [
        `L${base.toUpperCase()}${number + index}`,
        (letter + accent).normalize('NFC'),
      ]),
    ),
  );
  return all.filter(([, letter]) => /^[\u0100-\u017f]$/.test(letter));
}

const charactersById = once(
  () =>
    new Map(
      [
        ...IDS_OF_500.split(' ').map((id, index): Entry => [
          id,
          CODE_PAGE_500.charAt(0x40 + index),
        ]),
        ...entriesOf(OTHER_IDS),
        ...entriesOf(SMALL_LETTER_IDS).flatMap((entry) => [entry, capitalOf(entry)]),
        ...accentedLetters(),
      ].map(([id, character]) => [id.padEnd(8, '0'), character]),
    ),
);

const idsByCharacter = once(() => {
  // The Croatian capital shares its id with the Icelandic one.
  const ids = new Map([['Đ', 'LD620000']]);
  for (const [id, character] of charactersById()) ids.set(character, id);
  return ids;
});

export const LAST_CODE_POINT = 0x10ffff;

/** An id may also spell a Unicode value, as U0001EBF and UNIC1EBF do. */
export function characterOfId(id: string): string | undefined {
  const code = parseInt(/^U(?:NIC)?([0-9A-F]{4,7})$/.exec(id)?.[1] ?? '', 16);
  return code <= LAST_CODE_POINT ? String.fromCodePoint(code) : charactersById().get(id);
}

/** IBM's own, where Pelform knows it. */
export const registeredIdOf = (character: string): string | undefined =>
  idsByCharacter().get(character);

/** No two characters have the same. */
export function idOfCharacter(character: string): string {
  const own = registeredIdOf(character);
  if (own && charactersById().get(own) === character) return own;
  return `U${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(7, '0')}`;
}
