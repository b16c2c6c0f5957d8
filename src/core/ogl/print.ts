import { barcodeCodePage } from '../afp/bcoca/symbol';
import { NAME_PAGE } from '../afp/code-pages';
import type { Color } from '../afp/color';
import { fontLabel, type FontReference } from '../afp/modca/font-map';
import { toHex } from '../base/bytes';
import { cached, fingerprint, keysOf } from '../base/collections';
import type { Report } from '../base/diagnostics';
import { add, addTurns, type Point } from '../base/geometry';
import { coreFont } from '../fonts/catalogue';
import type { Fonts } from '../fonts/fonts';
import { hostLike } from '../fonts/looks';
import type { Primitive } from '../lowering/kinds/kind';
import { hasTooManyParts, lowerOnSheet, tooManyParts } from '../lowering/lower';
import { ASSUMED } from '../lowering/unconfirmed';
import type { ElementOf, Overlay, Run, Shade, Stroke } from '../project/model';
import { barcodePhrases } from '../source/barcodes';
import { colorWords } from '../source/colors';
import { withPrefix } from '../source/member-names';
import { byInvariance, hexPieces, quotedPieces, SourceWriter, type Phrase } from '../source/writer';
import { CORNER_WORDS, HALVES } from './parse-shapes';

// Writes the lowered overlay in the best-attested part of OGL: whole pels, and an absolute POSITION
// before each command.

const pels = (...lengths: number[]): string => lengths.map((length) => `${length} PELS`).join(' ');
const strokeWords = ({ weight, style }: Stroke): string => `${weight} ${style.toUpperCase()}`;
const shadeWords = (shade: Shade | undefined): Phrase =>
  shade && `SHADE ${shade.screen ? 'SCREEN' : 'STANDARD'} ${String(shade.level).toUpperCase()}`;
function memberWord(name: string, prefix: string): string {
  return (
    name.length > 2 && withPrefix(name.slice(2), prefix) === name ? name.slice(2) : name
  ).replace(/[^\w#@$]/g, '#');
}

/**
 * Whether a semicolon must be doubled is not confirmed, so a text that has one is written in hex.
 */
const isSafe = (text: string): boolean => byInvariance(text, ';').every((part) => part.isSafe);

/** Quotes and semicolons are left out of comments, for the same reason. */
const newWriter = (): SourceWriter =>
  new SourceWriter((line) => `-'${line.replace(/'/g, '"').replace(/;/g, ',')}'`);

/**
 * Writes the subset of OGL that is best attested: whole pels, an absolute position for each
 * command, no repeats.
 */
class OglPrinter {
  readonly definitions = newWriter();
  readonly body = newWriter();
  element = '';
  private readonly names = new Map<string, string>();
  private cornerLength?: number;

  constructor(
    private readonly fonts: Fonts,
    private readonly report: Report,
  ) {}

  private needs(feature: string): void {
    this.report.warn(
      'unconfirmed-ogl',
      `The OGL for ${feature} rests on syntax that is not confirmed. ` +
        'The compiled overlay does not depend on it.',
      { element: this.element },
    );
  }

  private cannotSay(what: string): void {
    this.report.warn(
      'not-in-source',
      `OGL cannot say ${what}, so compiling the source gives another overlay than Pelform's.`,
      { element: this.element },
    );
  }

  /** The name of a definition, which is written the first time it is needed. */
  private define(stem: string, value: unknown, phrases: (name: string) => Phrase[][]): string {
    return cached(this.names, fingerprint([stem, value]), () => {
      const earlier = [...this.names.values()].filter((other) => other.startsWith(stem));
      const name = `${stem}${earlier.length + 1}`;
      this.definitions.command(0, ...phrases(name));
      return name;
    });
  }

  private color(color: Color | undefined, keyword = 'COLOR'): Phrase {
    if (color) this.needs('colour');
    return (
      color &&
      `${keyword} ` +
        `${this.define('COLOR', color, (name) => [[`DEFINE ${name} COLOR`, colorWords(color)]])}`
    );
  }

  private font(asked: FontReference, color?: Color): string {
    const { prefixes } = ASSUMED;
    let font: FontReference = { ...asked, rotation: undefined };
    if (font.trueType !== undefined || font.grid || font.encoding || font.resolution) {
      this.cannotSay(`the font ${fontLabel(font)} as it is set`);
    }
    font = hostLike(font);
    const { codedFont = '', characterSet, codePage = 'T1V10500', height, ratio } = font;
    const member = characterSet
      ? `CHARSET ${memberWord(characterSet, prefixes.characterSet)} CODEPAGE ` +
        `${memberWord(codePage, prefixes.codePage)}`
      : memberWord(codedFont, prefixes.codedFont);
    const colorPhrase = this.color(color);
    return this.define('FONT', [font, color], (name) => [
      [
        `FONT ${name}`,
        member,
        height !== undefined && `HEIGHT ${height}`,
        ratio !== undefined && `SCALE ${ratio}`,
        colorPhrase,
      ],
    ]);
  }

  private position({ x, y }: Point): void {
    if (x < 0 || y < 0) this.cannotSay('a position above or left of the overlay');
    this.body.command(0, [
      `POSITION ABSOLUTE ${pels(Math.max(0, x))} ABSOLUTE ${pels(Math.max(0, y))}`,
    ]);
  }

  print(part: Primitive): void {
    if (part.kind === 'kept') {
      this.cannotSay(`the imported ${part.label}`);
      return;
    }
    if ('shade' in part && part.shade?.dots && !part.shade.screen) {
      this.cannotSay('the very dots of an imported shade');
    }
    if (part.kind === 'box' && part.rounding && part.rounding.radius !== this.cornerLength) {
      this.cornerLength = part.rounding.radius;
      this.body.command(0, [`SETUNITS CORNERLENGTH ${pels(this.cornerLength)}`]);
    }
    const commands = part.kind === 'circle' ? this.circle(part) : [this.clausesOf(part)];
    this.position(part);
    for (const clauses of commands) this.body.command(0, ...clauses);
  }

  private clausesOf(part: Exclude<Primitive, { kind: 'kept' | 'circle' }>): Phrase[][] {
    switch (part.kind) {
      case 'rule':
        return [
          [
            `DRAWRULE ${part.direction.toUpperCase()} ${pels(part.length)}`,
            strokeWords(part),
            this.color(part.color),
          ],
        ];
      case 'box': {
        const corners = CORNER_WORDS.filter((_, index) => part.rounding?.corners[index]);
        return [
          [
            `DRAWBOX ${pels(part.width, part.height)}`,
            strokeWords(part),
            corners.length > 0 && `ROUNDED ${corners.length === 4 ? 'ALL' : corners.join(' ')}`,
            ...this.paint(part),
          ],
        ];
      }
      case 'text':
        return this.text(part);
      case 'path':
        this.needs('paths');
        return [
          [
            'DRAWPATH',
            strokeWords(part),
            this.color(part.color),
            `CONNECTION ${part.roundJoins ? 'ROUNDED' : 'MITER'}`,
          ],
          ...part.points.map((point) => [this.pathPoint(add(part, point))]),
          [part.closed && 'CLOSE', part.closed && shadeWords(part.shade)],
        ];
      case 'pattern': {
        const name = this.define('PATT', part.rows, (own) => [
          [`DEFINE ${own} PATTERN ENCODED`],
          ...part.rows.map((row) => `(${row})`.split(' ')),
        ]);
        return [
          [
            `PLACE PATTERN ${name} ${part.turn}`,
            shadeWords(part.shade),
            part.mirror && 'MIRROR',
            part.negative && 'NEGATIVE',
            this.color(part.color),
          ],
        ];
      }
      case 'segment': {
        const member = memberWord(part.name, ASSUMED.prefixes.segment);
        const segment = this.define('SEG', part.name, (name) => [[`SEGMENT ${name} ${member}`]]);
        return [[`PLACE SEGID ${segment}`]];
      }
      case 'barcode': {
        this.needs('bar codes');
        const phrases = [
          ...barcodePhrases(part.style, pels, part.font && `HRIFONT ${this.font(part.font)}`),
          this.color(part.color),
        ];
        const name = this.define('CODE', phrases, (own) => [[`DEFINE ${own} BARCODE`, ...phrases]]);
        return [
          [
            `PLACE BARCODE ${name} ${part.turn}`,
            isSafe(part.data)
              ? quotedPieces(part.data)
              : ['HEX', ...hexPieces(toHex(barcodeCodePage(part.style).encode(part.data)))],
          ],
        ];
      }
    }
  }

  private pathPoint({ x, y }: Point): string {
    if (x < 0 || y < 0) this.cannotSay('a position above or left of the overlay');
    return `TO ABSOLUTE ${pels(Math.max(0, x))} ABSOLUTE ${pels(Math.max(0, y))}`;
  }

  private paint({ diagonal, shade, fill, color }: ElementOf<'box' | 'circle'>): Phrase[] {
    return [
      diagonal && `DIAGONAL ${diagonal.toUpperCase()}`,
      shadeWords(shade),
      this.color(fill, 'COLOR ALL'),
      this.color(color, ASSUMED.borderColorWord),
    ];
  }

  /**
   * OGL has whole circles, halves and quarters; any other part takes a command for each quarter.
   */
  private circle(circle: ElementOf<'circle'>): Phrase[][][] {
    this.needs('circles');
    const shown = [0, 1, 2, 3].filter((quarter) => circle.quarters?.[quarter] ?? true);
    const half =
      shown.length === 2 &&
      keysOf(HALVES).find((side) => HALVES[side].every((quarter) => shown.includes(quarter)));
    let portions = shown.map((quarter) => `QUARTER ${CORNER_WORDS[quarter] ?? ''}`);
    if (shown.length === 4) portions = ['WHOLE'];
    else if (half) portions = [`HALF ${half}`];
    if (portions.length > 1) this.cannotSay('this part of a circle in one command');
    return portions.map((portion) => [
      [`DRAWCIRCLE ${pels(circle.radius)}`, strokeWords(circle), portion, ...this.paint(circle)],
    ]);
  }

  private text({ runs, turn }: ElementOf<'text'>): Phrase[][] {
    const isStacked = runs.every(({ font }) => font.rotation === 270);
    if (!isStacked && runs.some(({ font }) => font.rotation)) {
      this.cannotSay('characters turned this way within their line');
    }
    if (turn) this.needs('turned text');
    const part = ({ text, font, color, underline }: Run): Phrase[] => {
      // A core font stands for a TrueType one, and has fewer characters.
      const isReplaced = font.trueType !== undefined;
      const typeface = this.fonts.typeface(isReplaced ? coreFont('Helvetica', 10) : font);
      const words = isReplaced ? text.replace(/[^ -\xff]/gu, '?') : text;
      const hex = toHex(typeface.encode(words));
      // The host's compiler takes plain characters as EBCDIC, whatever the font's code page is.
      const isPlain = isSafe(words) && hex === toHex(NAME_PAGE.encode(words));
      return [
        `${this.font(font, color)}${underline ? ' UNDERLINE' : ''}`,
        isPlain ? ['CHAR', ...quotedPieces(words)] : ['HEX', ...hexPieces(hex)],
      ];
    };
    return [
      [
        isStacked ? `SETTEXT ${addTurns(turn, -90)} COLUMN TOP` : `SETTEXT ${turn} MODERN LEFT`,
        'LINE',
        ...runs.flatMap(part),
      ],
    ];
  }
}

/**
 * The report says where the source goes beyond the attested subset, or cannot say what the object
 * holds. `starts` is given the line, from 1, at which each element's commands start.
 */
export function printOgl(
  overlay: Overlay,
  fonts: Fonts,
  report: Report,
  starts = new Map<string, number>(),
): string {
  const printer = new OglPrinter(fonts, report);
  const head = newWriter();
  head.comment(0, overlay.comment);
  head.command(0, [`CONTROL ${overlay.replace ? 'REPLACE' : 'STORE'} ALL`]);
  head.command(0, [
    `OVERLAY ${overlay.name}`,
    `SIZE ${pels(overlay.width, overlay.height)}`,
    `OFFSET ${pels(0, 0)}`,
  ]);
  head.command(0, ['ORIENT 0']);
  const isTooLarge = hasTooManyParts(overlay);
  if (isTooLarge) report.add({ ...tooManyParts().diagnostic, place: { element: overlay.id } });
  for (const element of isTooLarge ? [] : overlay.elements) {
    printer.element = element.id;
    printer.body.blankLine();
    starts.set(element.id, printer.body.lineCount + 1);
    printer.body.comment(0, element.comment);
    report.attempt(
      () => lowerOnSheet(element, { overlay, fonts }).forEach((part) => printer.print(part)),
      {
        element: element.id,
      },
    );
  }
  const before = [head, printer.definitions].reduce(
    (sum, { lineCount }) => sum + (lineCount && lineCount + 1),
    0,
  );
  for (const [id, line] of starts) starts.set(id, before + line);
  return [head.text, printer.definitions.text, printer.body.text].filter(Boolean).join('\n');
}
