import { InputError } from '../base/diagnostics';
import type { FormDefinition, PageDefinition } from '../project/model';

/** Gives a font another local name wherever it is used. */
export function renameFont(definition: PageDefinition, from: string, to: string): PageDefinition {
  if (definition.fonts.some(({ localName }) => localName === to)) {
    throw new InputError('duplicate-name', `The name ${to} is taken.`);
  }
  const pageFormats = JSON.parse(JSON.stringify(definition.pageFormats), (key, value: unknown) =>
    key === 'font' && value === from ? to : value,
  ) as PageDefinition['pageFormats'];
  return {
    ...definition,
    pageFormats,
    fonts: definition.fonts.map((font) =>
      font.localName === from ? { ...font, localName: to } : font,
    ),
  };
}

/** A suppression that is no longer declared is taken off every side. */
export function withSuppressions(form: FormDefinition, suppressions: string[]): FormDefinition {
  const isRenaming = suppressions.length === form.suppressions.length;
  const follow = (name: string): string[] => {
    if (suppressions.includes(name)) return [name];
    if (!isRenaming) return [];
    return suppressions.slice(form.suppressions.indexOf(name)).slice(0, 1);
  };
  const copyGroups = JSON.parse(JSON.stringify(form.copyGroups), (key, value: unknown) =>
    key === 'suppressions' ? (value as string[]).flatMap(follow) : value,
  ) as FormDefinition['copyGroups'];
  return { ...form, suppressions, copyGroups };
}
