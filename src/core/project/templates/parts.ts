import { codedFontMember } from '../../afp/member-names';
import type { FontReference } from '../../afp/modca/font-map';
import { PELS_PER_INCH, type Pels } from '../../base/lengths';
import { coreFont } from '../../fonts/catalogue';
import { declareFont } from '../declarations';
import { newLine } from '../defaults';
import { newId } from '../entities';
import type {
  ElementOf,
  Line,
  LineField,
  OverlayElement,
  PageDefinition,
  Run,
  Sample,
} from '../model';

/** Every measure in the templates is in inches. */
export const inch = (inches: number): Pels => Math.round(inches * PELS_PER_INCH);
const at = (x: number, y: number): { id: string; x: Pels; y: Pels } => ({
  id: newId(),
  x: inch(x),
  y: inch(y),
});

export const sans = (points: number, bold = false): FontReference =>
  coreFont('Helvetica', points, bold);
export const serif = (points: number, bold = false): FontReference =>
  coreFont('Times New Roman', points, bold);
export const gothic = (name: string): FontReference => ({ codedFont: codedFontMember(name) });

export function text(
  x: number,
  y: number,
  words: string | Run[],
  font: FontReference,
  more: Partial<ElementOf<'text'>> = {},
): OverlayElement {
  return {
    kind: 'text',
    ...at(x, y),
    runs: typeof words === 'string' ? [{ text: words, font }] : words,
    align: 'left',
    turn: 0,
    ...more,
  };
}

export function rule(
  x: number,
  y: number,
  length: number,
  weight = 2,
  more: Partial<ElementOf<'rule'>> = {},
): OverlayElement {
  return {
    kind: 'rule',
    ...at(x, y),
    direction: 'across',
    length: inch(length),
    weight,
    style: 'solid',
    ...more,
  };
}

export function box(
  x: number,
  y: number,
  width: number,
  height: number,
  more: Partial<ElementOf<'box'>> = {},
): OverlayElement {
  return {
    kind: 'box',
    ...at(x, y),
    width: inch(width),
    height: inch(height),
    weight: 2,
    style: 'solid',
    ...more,
  };
}

export const ROUNDED = { rounding: { radius: 20, corners: [true, true, true, true] } };
export const TINT = { shade: { level: 6 } };

export function table(
  x: number,
  y: number,
  columns: [number, string, ('left' | 'right')?][],
  rows: number,
  rowHeight: Pels,
  more: Partial<ElementOf<'table'>> = {},
): OverlayElement {
  const headed = columns.map(([width, heading, align = 'left']) => ({
    width: inch(width),
    heading,
    align,
  }));
  return {
    kind: 'table',
    ...at(x, y),
    columns: headed,
    headingHeight: 64,
    rows,
    rowHeight,
    weight: 2,
    columnWeight: 1,
    rowWeight: 0,
    font: sans(8, true),
    headingShade: { level: 13 },
    ...more,
  };
}

export const comb = (x: number, y: number, cells: number): OverlayElement => ({
  kind: 'comb',
  ...at(x, y),
  cells,
  cellWidth: 54,
  height: 66,
  tooth: 22,
  weight: 2,
});

/** An invented agency's mark and name: three bars in a rounded frame. */
export function masthead(x: number, y: number, name: string, line: string): OverlayElement[] {
  return [
    box(x, y, 0.5, 0.5, {
      comment: 'Mark: frame',
      weight: 8,
      rounding: { ...ROUNDED.rounding, radius: 30 },
    }),
    ...[0.12, 0.2, 0.29].map((tall, index) =>
      rule(x + 0.125 + index * 0.108, y + 0.41 - tall, tall, 16, {
        comment: `Mark: bar ${index + 1}`,
        direction: 'down',
      }),
    ),
    text(x + 0.66, y + 0.02, name, sans(16, true)),
    text(x + 0.67, y + 0.31, line, sans(9)),
  ];
}

/** Makes the lines and fields of a page definition, and declares their fonts in it. */
export function linesFor(definition: PageDefinition): {
  line: (comment: string, x: number, y: number, font: FontReference, more?: Partial<Line>) => Line;
  field: (
    comment: string,
    start: number,
    length: number,
    x: number,
    y: number,
    font?: FontReference,
    more?: Partial<LineField>,
  ) => LineField;
} {
  return {
    line: (comment, x, y, font, more) => ({
      ...newLine(at(x, y)),
      comment,
      font: declareFont(definition, font),
      ...more,
    }),
    field: (comment, start, length, x, y, font, more) => ({
      ...at(x, y),
      comment,
      content: { kind: 'data', start, length },
      font: font && declareFont(definition, font),
      ...more,
    }),
  };
}

export function sample(name: string, records: string[], carriageControl: 'ansi' | 'none'): Sample {
  return { id: newId(), name, settings: { carriageControl }, content: [...records, ''] };
}

/** Invented people, at invented addresses. */
export const PEOPLE = [
  ['Robin Example', '12 Alder Court', 'Elmtown ZZ 00412'],
  ['Sam Placeholder', '780 Quarry Road, Unit 4', 'Firville ZZ 00587'],
  ['Renée Specimen', '3 Lantern Way', 'Oakmere ZZ 00231'],
  ['Kim Testwell', '1460 North Ferry Street', 'Ashby Falls ZZ 00966'],
] as const;

export const money = (cents: number): string =>
  (cents / 100).toFixed(2).replace(/\d(?=(\d{3})+\.)/g, '$&,');
