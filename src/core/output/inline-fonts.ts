import { readCodedFont } from '../afp/foca/font-objects';
import { isMadeHere } from '../afp/foca/write-font';
import type { NamedResource } from '../afp/members';
import {
  TRUETYPE_CONTAINER,
  trueTypeResourceTriplets,
  type FontReference,
} from '../afp/modca/font-map';
import { readObject } from '../afp/read-fields';
import { writeDataFields, writeObject } from '../afp/structured-fields';
import { unique } from '../base/collections';
import type { Drawer } from '../print/draw/drawer';

// The fonts that a print file carries, because no host has them: those that Pelform made, and
// TrueType files.

export interface InlineResource extends NamedResource {
  /** For its Begin Resource, beyond those that every resource has. */
  triplets?: Uint8Array;
}

function madeFonts(used: readonly FontReference[], { setting }: Drawer): InlineResource[] {
  const { library } = setting;
  const names = used.flatMap((font) => {
    const coded = library.find(font.codedFont ?? '', 'BCF');
    const { characterSet, codePage } = coded && isMadeHere(coded) ? readCodedFont(coded) : font;
    return [font.codedFont ?? [], characterSet ?? [], codePage ?? []].flat();
  });
  return unique(names).flatMap((name) => {
    const resource = setting.report.attempt(() => library.find(name, 'BCF', 'BFN', 'BCP'));
    return resource && isMadeHere(resource) ? { name, resource } : [];
  });
}

function trueTypeFiles(used: readonly FontReference[], { setting }: Drawer): InlineResource[] {
  return unique(used.flatMap(({ trueType }) => trueType ?? [])).flatMap((fullName, index) => {
    const { file, embedding } = setting.fonts.trueTypeFont(fullName) ?? {};
    if (!file) return [];
    // A collection is mapped in another way, with a name for each of its fonts.
    const isCollection = String.fromCharCode(...file.subarray(0, 4)) === 'ttcf';
    if (embedding !== 'all' || isCollection) {
      const reason = isCollection ? 'it is in a collection' : 'its embedding flags forbid it';
      const message = `The file does not carry the font ${fullName}, because ${reason}. The host must have it.`;
      setting.report.warn('not-written', message);
      return [];
    }
    const name = `TTF${String(index + 1).padStart(5, '0')}`;
    const container = writeObject('BOC', name, writeDataFields('OCD', file), TRUETYPE_CONTAINER);
    return { name, resource: readObject(container), triplets: trueTypeResourceTriplets(fullName) };
  });
}

export const inlineFonts = (used: readonly FontReference[], drawer: Drawer): InlineResource[] => [
  ...madeFonts(used, drawer),
  ...trueTypeFiles(used, drawer),
];
