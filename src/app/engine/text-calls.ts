import type { FontReference } from '../../core/afp/modca/font-map';
import { Report } from '../../core/base/diagnostics';
import type { Point, Rect } from '../../core/base/geometry';
import type { FontTraits } from '../../core/fonts/catalogue';
import type { Fonts } from '../../core/fonts/fonts';
import type { FontFace } from '../../core/fonts/shipped';
import { isStandIn } from '../../core/fonts/typeface';
import type { Clipboard, Paste, PasteSetting } from '../../core/importers/paste/paste';
import { startMakingFonts } from '../../core/lowering/fonts';
import { openMembers } from '../../core/pipeline/libraries';
import type { Drawing } from '../../core/print/display-list';
import { drawSpecimen } from '../../core/print/draw/specimen';
import { locate } from '../../core/project/entities';
import type { Run } from '../../core/project/model';
import { caretsOf, type Carets } from '../../core/scene/carets-of';
import type { Target } from '../../core/scene/targets';
import { typingAt, type Typing } from '../../core/scene/text-places';
import { workerState } from './worker-state';

export interface Specimen {
  drawing: Drawing;
  traits: FontTraits;
  isStandIn: boolean;
}

/** With a report of their own, so that trying a font adds nothing to the problems. */
async function fontsFor(used: FontReference[]): Promise<Fonts> {
  const { project, libraries } = workerState;
  const { members, codePage } = project;
  const drawer = await openMembers({ members, codePage, usedFonts: used }, libraries, new Report());
  startMakingFonts(project, drawer.setting.fonts);
  return drawer.setting.fonts;
}

async function addedFaces(): Promise<FontFace[]> {
  const { trueTypeFonts } = await fontsFor([]);
  return trueTypeFonts.map(({ fullName, family, bold, italic }) => ({
    fullName,
    family,
    bold,
    italic,
  }));
}

const pasteSetting = async (): Promise<PasteSetting> => ({ added: await addedFaces(), fontsFor });

/** What the worker does for text and its fonts. */
export const textCalls = {
  addedFaces,

  async specimen(font: FontReference): Promise<Specimen> {
    const fonts = await fontsFor([font]);
    const typeface = fonts.typeface(font);
    return {
      drawing: drawSpecimen(font, ['Amount due 1,234.50'], fonts, 10),
      traits: typeface.traits,
      isStandIn: isStandIn(typeface),
    };
  },

  carets: async (typing: Typing, target: Target): Promise<Carets | undefined> =>
    caretsOf(typing, target, (await workerState.previews).edited.build),

  /** `point` is on the element's overlay. */
  async typingAt(id: string, point?: Point): Promise<Typing | undefined> {
    const { original, setting } = (await workerState.previews).edited.build;
    const located = locate(original, id);
    if (located?.type !== 'element') return undefined;
    return typingAt(located.entity, { overlay: located.overlay, fonts: setting.fonts }, point);
  },

  async pasteOnSheet(clipboard: Clipboard, room: Rect): Promise<Paste> {
    const { pasteOnSheet } = await import('../../core/importers/paste/paste');
    return pasteOnSheet(clipboard, room, await pasteSetting());
  },

  async pasteInText(clipboard: Clipboard, at: Run): Promise<Run[]> {
    const { pasteInText } = await import('../../core/importers/paste/paste');
    return pasteInText(clipboard, at, await pasteSetting());
  },
};
