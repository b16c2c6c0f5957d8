import { smallerFont } from '../../fonts/looks';
import type { ParagraphFormat, Run } from '../../project/model';

export interface Paragraph {
  /** In the sizes that they print in. */
  runs: Run[];
  /** Gives an empty paragraph its height, and a list's marker its font. */
  style: Run;
  format: ParagraphFormat;
  marker?: string;
}

const BULLETS = '•–';
const ROMAN_DIGITS = { c: 100, xc: 90, l: 50, xl: 40, x: 10, ix: 9, v: 5, iv: 4, i: 1 };

function romanOf(number: number): string {
  const [digits, value] = Object.entries(ROMAN_DIGITS).find(([, own]) => own <= number) ?? [];
  return digits && value ? digits + romanOf(number - value) : '';
}

/** After z comes aa, and then bb. */
const letterOf = (number: number): string =>
  String.fromCharCode(97 + ((number - 1) % 26)).repeat(Math.ceil(number / 26));

function markerOf({ list, level = 0 }: ParagraphFormat, number: number): string {
  if (list === 'bullet') return BULLETS.charAt(level % BULLETS.length);
  if (list === 'letter') return `${letterOf(number)}.`;
  return `${list === 'roman' ? romanOf(number) : number}.`;
}

/** A list goes on over empty paragraphs and deeper lists, and ends at any other paragraph. */
function numberLists(paragraphs: Paragraph[]): void {
  let open: ({ format: ParagraphFormat; number: number } | undefined)[] = [];
  for (const paragraph of paragraphs) {
    const { format, runs } = paragraph;
    const { list, level = 0, start } = format;
    if (!list) {
      if (runs.length) open = [];
      continue;
    }
    const last = open[level];
    // A new paragraph inherits its first number, which then means nothing more.
    const goesOn =
      last?.format.list === list && (start === undefined || start === last.format.start);
    const number = goesOn ? last.number + 1 : (start ?? 1);
    open = open.slice(0, level);
    open[level] = { format, number };
    paragraph.marker = markerOf(format, number);
  }
}

/** A paragraph has the format of the run that its first character is in, be that its line feed. */
export function paragraphsOf(runs: readonly Run[]): Paragraph[] {
  const paragraphs: Paragraph[] = [];
  for (const [at, { paragraph: format = {}, style: _name, ...run }] of runs.entries()) {
    const counts = run.text !== '' || at === runs.length - 1;
    const font = run.raise ? smallerFont(run.font) : run.font;
    const style = { text: '', font: run.font, color: run.color };
    const pieces = run.text.normalize('NFC').split(/\r?\n/);
    pieces.forEach((text, index) => {
      if (index || !paragraphs.length) paragraphs.push({ runs: [], style, format });
      const last = paragraphs.at(-1) as Paragraph;
      if (!last.runs.length && counts) Object.assign(last, { style, format });
      if (text) last.runs.push({ ...run, text, font });
    });
  }
  numberLists(paragraphs);
  return paragraphs;
}
