import type { Points } from '../../base/lengths';
import type { ParagraphFormat, Run } from '../../project/model';

// What was on the clipboard, before any font is chosen for it.

export interface PastedLook extends Pick<Run, 'underline' | 'raise'> {
  /** As CSS lists them, in small letters. */
  families: string;
  points: Points;
  bold: boolean;
  italic: boolean;
}

export interface PastedRun extends PastedLook {
  text: string;
}

export interface PastedParagraph {
  runs: PastedRun[];
  format: ParagraphFormat;
}

export interface PastedCell {
  paragraphs: PastedParagraph[];
  /** In any unit, which is the same for its whole table. */
  width?: number;
}

export interface PastedTable {
  rows: PastedCell[][];
}

export interface Pasted {
  blocks: (PastedParagraph | PastedTable)[];
  /** How many pictures it had. They are never fetched. */
  pictures: number;
}

/** As in a browser. */
export const PLAIN_LOOK: PastedLook = { families: 'serif', points: 12, bold: false, italic: false };

/** Takes out what only steers an editor, such as soft hyphens and marks of direction. */
export function withoutEditorMarks(text: string): string {
  const marks = /[\u00ad\u200b\u200e\u200f\u2060\ufeff]|[^\P{Cc}\t\n]/gu;
  return text
    .replace(marks, '')
    .replace(/[\u2010\u2011]/g, '-')
    .replace(/[\u2007\u202f]/g, '\u00a0')
    .replace(/[\u2000-\u200a]/g, ' ')
    .normalize('NFC');
}

export function readPlainText(text: string): Pasted {
  const lines = text.trimEnd().split(/\r\n|[\n\r\x85\u2029]/);
  const look = { ...PLAIN_LOOK, families: 'sans-serif', points: 10 };
  const blocks = lines.map((line) => ({
    runs: [{ ...look, text: withoutEditorMarks(line) }],
    format: {},
  }));
  return { blocks: text.trim() ? blocks : [], pictures: 0 };
}
