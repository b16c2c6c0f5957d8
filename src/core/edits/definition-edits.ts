import { InputError } from '../base/diagnostics';
import { newLayout } from '../project/defaults';
import type { FormDefinition, Line, PageDefinition } from '../project/model';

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

/** Turns every print line into a layout, or back. The two cannot be mixed. */
export function withRecordFormat(definition: PageDefinition, isOn: boolean): PageDefinition {
  if (isOn && definition.pageFormats.every(({ lines }) => !lines.length)) {
    throw new InputError('no-lines', 'Add a print line first; it becomes the first layout.');
  }
  const convert = (line: Line, index: number): Line => {
    if (isOn) {
      return {
        ...line,
        layout: line.layout ?? { ...newLayout(), recordId: { text: `RECORD${index + 1}` } },
        channel: undefined,
        repeat: 1,
        endsSubpage: false,
      };
    }
    return { ...line, layout: undefined };
  };
  return {
    ...definition,
    pageFormats: definition.pageFormats.map((format) => ({
      ...format,
      lines: format.lines.map(convert),
    })),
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
