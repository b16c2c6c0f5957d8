import { codePage, isUnicode } from '../afp/code-pages';
import type { FontReference } from '../afp/modca/font-map';
import { cached } from '../base/collections';
import type { Report } from '../base/diagnostics';
import type { Fonts } from '../fonts/fonts';
import { MadeFonts } from '../fonts/made-fonts';
import { allOf } from '../project/entities';
import { fontsOfDesign } from '../project/font-uses';
import { dataPageOfDefinition } from '../project/lines';
import type { PageDefinition, Project } from '../project/model';
import { fixedTextIn } from './fixed-texts';
import { paragraphsOf } from './text/paragraphs';
import { textsOf } from './text/texts';

// A TrueType font that the printer cannot take is lowered to raster fonts, with just the sizes and
// the characters that are in use. Their names are the form's and two more characters.

/** What stands for a character that cannot print, a missing bullet, and a leader. */
const ALWAYS = '?-.';

/** From here on, fonts are measured as the raster fonts that will be made of them. */
export function startMakingFonts({ name, members, printer }: Project, fonts: Fonts): MadeFonts {
  fonts.made = new MadeFonts({
    stem: name.replace(/[^A-Z0-9#@$]/g, '').slice(0, 4) || 'FONT',
    taken: members.map((member) => member.name),
    resolution: printer.resolution === 240 ? 240 : 300,
    takesTrueType: printer.trueType === true,
    find: (fullName) => fonts.trueTypeFont(fullName),
  });
  return fonts.made;
}

interface Use {
  font: FontReference;
  characters: Set<string>;
  element: string;
}

function overlayUses(project: Project, made: MadeFonts): Use[] {
  const uses = new Map<string, Use>();
  for (const { entity } of allOf(project, 'element')) {
    const runs = textsOf(entity)
      .flatMap((text) => paragraphsOf(text.runs))
      .flatMap(({ runs: own, style, marker = '' }) => [...own, { ...style, text: marker }]);
    for (const { font, text } of runs.filter((run) => run.text && made.sizeOf(run.font))) {
      const fresh = (): Use => ({ font, characters: new Set(ALWAYS), element: entity.id });
      const { characters } = cached(uses, MadeFonts.keyOf(font), fresh);
      for (const character of text.replace(/[\p{Cc}\u2028]/gu, '')) characters.add(character);
    }
  }
  return [...uses.values()];
}

/** Overlay text takes the made fonts as it is laid out. A page definition has to declare them. */
export function lowerFonts(project: Project, made: MadeFonts, report: Report): Project {
  if (!fontsOfDesign(project).some((font) => made.sizeOf(font))) return project;
  // Whatever the host's page is, OGL's plain characters have the bytes that they have in this one.
  const textPage = codePage('500');
  for (const { font, characters, element } of overlayUses(project, made)) {
    report.attempt(() => made.addForText(font, characters, textPage), { element });
  }
  function lowered(definition: PageDefinition): PageDefinition {
    const page = codePage(dataPageOfDefinition(definition, project.codePage));
    // A raster font has a code page of single bytes.
    if (isUnicode(page.id)) return definition;
    const place = { element: definition.id };
    const fonts = definition.fonts.map((declared) => {
      const make = (): FontReference =>
        made.addForData(declared.font, page, fixedTextIn(definition, declared.localName));
      const font = made.sizeOf(declared.font) && report.attempt(make, place);
      return font ? { ...declared, font } : declared;
    });
    return { ...definition, fonts };
  }
  return { ...project, pageDefinitions: project.pageDefinitions.map(lowered) };
}
