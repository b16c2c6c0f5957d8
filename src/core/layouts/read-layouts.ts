import type { Report } from '../base/diagnostics';
import { fileKind, fileStem, type InputFile } from '../importers/file-kinds';
import type { Project, RecordLayout } from '../project/model';
import { readLines } from '../source/text';
import { readCopybook } from './copybook';
import { readFieldList } from './field-list';

export function readLayouts(
  file: InputFile,
  codePage: Project['codePage'],
  report: Report,
): RecordLayout[] {
  const lines = readLines(file.bytes, codePage);
  const name = fileStem(file.name);
  if (fileKind(file) === 'copybook') return readCopybook(lines, name, report);
  return [readFieldList(lines, name)];
}
