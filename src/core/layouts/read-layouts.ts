import { detectEncoding } from '../afp/text-encodings';
import type { Report } from '../base/diagnostics';
import { fileKind, fileStem, type InputFile } from '../importers/file-kinds';
import type { Project, RecordLayout } from '../project/model';
import { readLines } from '../source/text';
import { readCopybook } from './copybook';
import { readFieldList } from './field-list';
import type { ColumnRole } from './list-columns';

export function readLayouts(
  file: InputFile,
  codePage: Project['codePage'],
  report: Report,
  columns?: readonly ColumnRole[],
): RecordLayout[] {
  const lines = readLines(file.bytes, codePage);
  const name = fileStem(file.name);
  if (fileKind(file) === 'copybook') return readCopybook(lines, name, report);
  if (detectEncoding(file.bytes) === 'windows-1252') {
    report.warn(
      'field-list',
      'This list is not in UTF-8, and is read as Windows-1252. If its names look wrong, save it as UTF-8.',
    );
  }
  return [readFieldList(lines, name, report, columns)];
}
