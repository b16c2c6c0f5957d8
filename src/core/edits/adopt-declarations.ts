import { sameData } from '../base/collections';
import { declareFont, unusedName } from '../project/declarations';
import type { CmrUse, Line, PageDefinition } from '../project/model';

// A line calls fonts, objects and colour resources by local names. Pasted into another definition,
// it takes their declarations along.

type Declarations = Pick<PageDefinition, 'fonts' | 'objects' | 'cmrNames'>;

/** Gives the local name of the same thing in a list, to which it is added if need be. */
function adopt<T extends { localName: string }>(declared: T, list: T[]): string {
  const isSame = (other: T): boolean =>
    sameData({ ...other, localName: declared.localName }, declared);
  const known = list.find(isSame);
  if (known) return known.localName;
  const taken = list.map(({ localName }) => localName);
  const localName = unusedName(declared.localName, 16, taken);
  list.push({ ...declared, localName });
  return localName;
}

function adoptCmrs<T extends CmrUse>(
  uses: T[] | undefined,
  from: Declarations,
  into: PageDefinition,
): T[] | undefined {
  return uses?.flatMap((use) => {
    const declared = from.cmrNames?.find(({ localName }) => localName === use.localName);
    if (!declared) return [];
    into.cmrNames ??= [];
    return { ...use, localName: adopt(declared, into.cmrNames) };
  });
}

/** The line is changed in place. */
export function adoptDeclarations(from: Declarations, line: Line, into: PageDefinition): void {
  function adoptFont(name: string | undefined): string | undefined {
    const declared = from.fonts.find(({ localName }) => localName === name);
    return declared && declareFont(into, declared.font);
  }

  for (const holder of [line, ...line.fields]) {
    holder.font = adoptFont(holder.font);
    holder.secondFont &&= adoptFont(holder.secondFont);
  }
  for (const field of line.fields) {
    if (field.barcode) field.barcode.font = adoptFont(field.barcode.font);
    field.cmrs &&= adoptCmrs(field.cmrs, from, into);
  }
  for (const include of line.includes) {
    const declared = from.objects.find(({ localName }) => localName === include.name);
    if (include.kind !== 'object' || !declared) continue;
    include.name = adopt({ ...declared, cmrs: adoptCmrs(declared.cmrs, from, into) }, into.objects);
  }
}
