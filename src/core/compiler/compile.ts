import { PREFIXES } from '../afp/member-names';
import type { Member } from '../afp/members';
import type { Design } from '../project/model';
import { compileForm } from './compile-form';
import { compileOverlay } from './compile-overlay';
import { compilePage, type Origin } from './compile-page';
import { checkName, checkUnique, type CompileSetting } from './context';

export interface CompiledMember extends Member {
  /** The id of what it was compiled from. */
  element: string;
  /** For a page definition: by page format, what each descriptor came from. */
  origins?: Map<string, Origin[]>;
}

/**
 * Gives every member that could be made. Whether they may be delivered depends on the report having
 * no error.
 */
export function compileDesign(design: Design, setting: CompileSetting): CompiledMember[] {
  const { report } = setting;
  const members: CompiledMember[] = [];

  function each<T extends { id: string; name: string }>(
    list: readonly T[],
    prefix: string,
    what: string,
    compile: (source: T) => Pick<CompiledMember, 'bytes' | 'origins'> | undefined,
  ): void {
    for (const source of list) {
      const place = { element: source.id };
      const compiled = report.attempt(
        () => checkName(source.name, 6, what) && compile(source),
        place,
      );
      if (compiled) members.push({ name: prefix + source.name, ...place, ...compiled });
    }
  }

  each(design.formDefinitions, PREFIXES.formDefinition, 'a form definition', (form) => {
    const bytes = compileForm(form, setting);
    return bytes && { bytes };
  });
  each(design.pageDefinitions, PREFIXES.pageDefinition, 'a page definition', (definition) =>
    compilePage(definition, setting),
  );
  each(design.overlays, PREFIXES.overlay, 'an overlay', (overlay) => ({
    bytes: compileOverlay(overlay, setting),
  }));
  checkUnique(
    [...members.map(({ element, name }) => ({ id: element, name })), ...design.members],
    'members',
    report,
  );
  return members;
}
