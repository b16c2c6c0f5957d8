import type { CodePage } from '../afp/code-pages';
import type { Design } from '../project/model';
import { SourceWriter } from '../source/writer';
import { printFormDefinition } from './print-form';
import { printPageDefinition } from './print-page';

/** A page definition that has no line yet is not valid PPFA, and is left out. */
export function printPpfa(
  design: Pick<Design, 'formDefinitions' | 'pageDefinitions'>,
  page: CodePage,
): string {
  const out = new SourceWriter((line) => `/* ${line.replaceAll('*/', '* /')} */`);
  const spacing = { words: '' };
  for (const form of design.formDefinitions) {
    out.blankLine();
    printFormDefinition(form, out);
  }
  for (const definition of design.pageDefinitions.filter(({ pageFormats }) =>
    pageFormats.some(({ lines }) => lines.length),
  )) {
    out.blankLine();
    printPageDefinition(definition, page, spacing, out);
  }
  return out.text;
}
