import type { Rect } from '../base/geometry';
import {
  add,
  addTurns,
  cornerFrame,
  frameRect,
  invertFrame,
  nestFrames,
  roundRect,
  turnSize,
  type Frame,
} from '../base/geometry';
import { typedTextOf } from '../edits/typed-text';
import { captionOf, headingOf, labelIn, totalCaptionOf } from '../lowering/document/overlays';
import { kindOf } from '../lowering/kinds';
import { cellBox } from '../lowering/kinds/table';
import type { Build } from '../pipeline/pipeline';
import { declaredFont } from '../project/declarations';
import { frontOverlayOf } from '../project/document';
import { locate, type Located } from '../project/entities';
import type { OverlayElement } from '../project/model';
import { caretRows, caretStops, type CaretRow } from './caret-rows';
import type { Target } from './targets';
import type { Typing } from './text-places';

/** Where a caret can stand in a text. The frame takes the text, as it is read, to the view. */
export interface Carets {
  frame: Frame;
  width: number;
  rows: CaretRow[];
}

/** What the heading or the caption of a part of a document is set as. `rect` is the part's. */
function labelOf(located: Located | undefined, rect: Rect): OverlayElement | undefined {
  if (located?.type === 'column') {
    const heading = headingOf(located.table, located.siblings.indexOf(located.entity), 'first');
    return { ...heading, y: rect.y };
  }
  if (located?.type !== 'part') return undefined;
  const { entity: part, document } = located;
  if (part.kind === 'value') return captionOf(part);
  if (part.kind === 'pageNumber') {
    return labelIn('', rect, { text: part.caption, font: part.font }, 'left');
  }
  const caption = part.kind === 'total' ? totalCaptionOf(document, part) : undefined;
  return caption && { ...caption, ...add(caption, rect) };
}

export function caretsOf(
  { id, cell, group }: Typing,
  { surface, rect }: Target,
  { original, setting: { fonts } }: Build,
): Carets | undefined {
  const located = locate(original, id);
  const isElement = located?.type === 'element';
  const overlay = isElement ? located.overlay : frontOverlayOf(original);
  const onSurface = roundRect(frameRect(invertFrame(surface.frame), rect));
  let element = isElement ? located.entity : labelOf(located, onSurface);
  if (element?.kind === 'table' && cell) element = cellBox(element, cell);
  if (element && group) element = { ...element, ...add(element, group.shift) };
  if (element && overlay) {
    const block = kindOf(element).text?.(element, { overlay, fonts });
    if (!block) return undefined;
    const frame = nestFrames(surface.frame, { ...block.origin, turn: block.turn, scale: 1 });
    return { frame, width: block.layout.width, rows: caretRows(block.layout, fonts) };
  }
  const typed = typedTextOf(located);
  if (located?.type !== 'field' || !typed) return undefined;
  // A field may follow another or end at its place, so it is found by what it printed.
  const { entity: field, line, definition } = located;
  const turn = addTurns(surface.frame.turn, field.direction ?? line.direction);
  const typeface = fonts.typeface(declaredFont(definition, field.font ?? line.font));
  const widthOf = (text: string): number => typeface.width(text);
  const stops = [...caretStops(typed.text, widthOf, 0), widthOf(typed.text)];
  const corner = cornerFrame(rect, turn);
  const { width, height } = turnSize(rect, turn);
  return {
    frame: { ...corner, ...add(rect, corner) },
    width,
    rows: [{ start: 0, top: 0, bottom: height, stops }],
  };
}
