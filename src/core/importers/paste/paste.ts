import type { FontReference } from '../../afp/modca/font-map';
import { InputError } from '../../base/diagnostics';
import type { Rect } from '../../base/geometry';
import type { Pels, Points } from '../../base/lengths';
import type { Fonts } from '../../fonts/fonts';
import { lookOf } from '../../fonts/looks';
import type { FontFace } from '../../fonts/shipped';
import { layOutText } from '../../lowering/text/layout';
import { newId } from '../../project/entities';
import type { ElementOf, OverlayElement, Run } from '../../project/model';
import { MOST_TABLE_ROWS } from '../../project/schema/overlay';
import {
  PLAIN_LOOK,
  readPlainText,
  type Pasted,
  type PastedParagraph,
  type PastedTable,
} from './pasted';
import { bodySizeOf, FontChooser, paragraphsIn } from './pasted-runs';
import { tableOf, textOfCell } from './pasted-table';
import { readHtml } from './read-html';

// What was copied in another program, as elements that fit a part of the sheet.

export interface Clipboard {
  html: string;
  text: string;
}

export interface PasteSetting {
  added: readonly FontFace[];
  /** Gives fonts that can measure these. */
  fontsFor(used: FontReference[]): Promise<Fonts>;
}

export interface Paste {
  elements: OverlayElement[];
  /** What the user should know of what was changed or left out. */
  notes: string[];
}

const MOST_MEGABYTES = 8;
/** About twenty sheets of small print, where an overlay is one. */
const MOST_CHARACTERS = 200_000;
const COLUMNS = { count: 2, gap: 72 };
const BLOCK_GAP = 40;
const SMALL_PRINT: Points[] = [11, 10, 9, 8, 7];

function read({ html, text }: Clipboard): Pasted {
  const tooMuch = new InputError('too-large', 'That is too much to paste. Copy a sheet at a time.');
  if (Math.max(html.length, text.length) > MOST_MEGABYTES << 20) throw tooMuch;
  const rich = readHtml(html);
  const pasted = rich.blocks.length ? rich : { ...readPlainText(text), pictures: rich.pictures };
  const runs = paragraphsIn(pasted.blocks).flatMap((paragraph) => paragraph.runs);
  const isLong = pasted.blocks.some(
    (block) => 'rows' in block && block.rows.length > MOST_TABLE_ROWS,
  );
  if (isLong || runs.reduce((sum, run) => sum + run.text.length, 0) > MOST_CHARACTERS) {
    throw tooMuch;
  }
  return pasted;
}

/** Paragraphs that follow one another are one text. */
function partsOf({ blocks }: Pasted): (PastedParagraph[] | PastedTable)[] {
  const parts: (PastedParagraph[] | PastedTable)[] = [];
  for (const block of blocks) {
    const last = parts.at(-1);
    if ('rows' in block) parts.push(block);
    else if (Array.isArray(last)) last.push(block);
    else parts.push([block]);
  }
  return parts;
}

interface Setup {
  scale: number;
  columns?: typeof COLUMNS;
}

/** One under another, from the top of the room. What has no room is left for the checks to mark. */
function stacked(
  pasted: Pasted,
  room: Rect,
  { scale, columns }: Setup,
  chooser: FontChooser,
  fonts: Fonts,
): { elements: OverlayElement[]; fits: boolean } {
  const bottom = room.y + room.height;
  let y: Pels = room.y;
  const elements = partsOf(pasted).flatMap((part): OverlayElement[] => {
    const place = { x: room.x, y: Math.min(y, bottom), width: room.width };
    if (!Array.isArray(part)) {
      const table = tableOf(part, place, chooser, scale, fonts);
      y += table.headingHeight + table.rows * table.rowHeight + BLOCK_GAP;
      return [table];
    }
    const runs = chooser.runsOf(part, scale);
    if (!runs.some(({ text }) => text.trim())) return [];
    const text: ElementOf<'text'> = {
      kind: 'text',
      id: newId(),
      ...place,
      runs,
      align: 'left',
      turn: 0,
      columns,
    };
    y += Math.ceil(layOutText(text, room.width, fonts).height);
    if (y > bottom) text.height = Math.max(1, bottom - place.y);
    y += BLOCK_GAP;
    return [text];
  });
  return { elements, fits: y - BLOCK_GAP <= bottom };
}

async function chooserFor(
  pasted: Pasted,
  setting: PasteSetting,
  host?: FontReference,
): Promise<FontChooser> {
  return new FontChooser(pasted, await setting.fontsFor(host ? [host] : []), setting.added, host);
}

/** What is too long for the room is set in two columns, and then in smaller type. */
export async function pasteOnSheet(
  clipboard: Clipboard,
  room: Rect,
  setting: PasteSetting,
): Promise<Paste> {
  const pasted = read(clipboard);
  const chooser = await chooserFor(pasted, setting);
  const looks = paragraphsIn(pasted.blocks).flatMap(({ runs }) => runs);
  const fonts = await setting.fontsFor(
    [PLAIN_LOOK, ...looks]
      .flatMap((look) => [look, { ...look, bold: true }])
      .map((look) => chooser.fontOf(look, 1)),
  );
  const body = bodySizeOf(pasted);
  const notes: string[] = [];
  let made = stacked(pasted, room, { scale: 1 }, chooser, fonts);
  for (const points of [body, ...SMALL_PRINT.filter((own) => own < body)]) {
    if (made.fits) break;
    made = stacked(pasted, room, { scale: points / body, columns: COLUMNS }, chooser, fonts);
    const size = points === body ? '' : `, at ${points} points where it had ${body}`;
    notes[0] = `To fit the sheet, it is set in two columns${size}.`;
  }
  if (!made.fits) notes.push('It is too long even so. Move a part of it to another overlay.');
  if (pasted.pictures) notes.push('Its pictures were left out. Copy and paste each alone.');
  return { elements: made.elements, notes };
}

/** For a text that is being typed. It takes the typeface and the size of the place. */
export async function pasteInText(
  clipboard: Clipboard,
  at: Run,
  setting: PasteSetting,
): Promise<Run[]> {
  const pasted = read(clipboard);
  const paragraphs = pasted.blocks.flatMap((block): PastedParagraph[] => {
    if (!('rows' in block)) return [block];
    const look = { ...PLAIN_LOOK, points: bodySizeOf(pasted) };
    return block.rows.map((row) => ({
      runs: [{ ...look, text: row.map(textOfCell).join('\t') }],
      format: {},
    }));
  });
  const chooser = await chooserFor(pasted, setting, at.font);
  const runs = chooser.runsOf(
    paragraphs,
    lookOf(at.font, setting.added).points / bodySizeOf(pasted),
  );
  const { color, paragraph, style } = at;
  return runs.map((run) =>
    paragraphs.length > 1 ? { ...run, color } : { ...run, color, paragraph, style },
  );
}
