import { sameData } from '../base/collections';
import type { Build } from '../pipeline/pipeline';
import { allOf, locator } from '../project/entities';
import { withFonts } from '../project/font-uses';
import type { Design } from '../project/model';

// Source shows the fonts that were made, and the bytes of their characters. Both change with every
// edit, so what is read from source is given back the fonts and the words that the user had.

export function withPickedFonts<T>(part: T, { setting }: Build): T {
  const { made } = setting.fonts;
  return made?.members.length ? withFonts(part, (font) => made.originOf(font)) : part;
}

/** The parts of `read` have the ids of those that they were printed from. It is changed in place. */
export function raiseFixedTexts(read: Design, { project, original }: Build): void {
  const [findLowered, findOriginal] = [project, original].map(locator);
  for (const { entity } of allOf(read, 'field')) {
    const lowered = findLowered?.(entity.id);
    const typed = findOriginal?.(entity.id);
    if (lowered?.type !== 'field' || typed?.type !== 'field') continue;
    if (sameData(lowered.entity.content, typed.entity.content)) continue;
    if (!sameData(entity.content, lowered.entity.content)) continue;
    entity.content = typed.entity.content;
    if (entity.font === lowered.entity.font) entity.font = typed.entity.font;
  }
}
