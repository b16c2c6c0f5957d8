import { unique } from '../../base/collections';
import { derivedId } from '../../project/entities';
import type { Line, LineField, RecordKind } from '../../project/model';
import { elementPathOf, tagsOf } from '../../project/xml-paths';
import type { Lowering } from './lines';

// A document of XML is lowered as record format is, with a layout for each kind. But a print server
// formats each element by itself (Line Data, chapter 5, XMD). So the kind's own element keeps the
// layout, and each other one that prints gets a layout at the same place.

/**
 * Line Data, RCD, FldDelim: a test pads a delimited field that is too short. Only so is one true of
 * an element that holds nothing but others.
 */
const ANY_DELIMITER = { text: '|' };

function withOwnElement(line: Line, fields: LineField[], path: string): Line {
  const hasTests = line.conditions.length > 0;
  return {
    ...line,
    layout: line.layout && {
      ...line.layout,
      recordId: undefined,
      tags: tagsOf(path),
      delimiter: hasTests ? ANY_DELIMITER : undefined,
    },
    fields,
    printData: fields.length > 0,
    conditions: line.conditions.map((condition) => ({ ...condition, fieldNumber: 1 })),
  };
}

/** What starts a page, moves down it or frames a total has been done by the element before. */
function beside(line: Line, number: number): Line {
  const { layout } = line;
  const continues = layout?.role === 'groupHeader' || undefined;
  return {
    ...line,
    id: derivedId(line.id, number),
    layout: layout && { ...layout, newPage: false, endSpace: 0, continues },
    y: line.relative ? 0 : line.y,
    includes: [],
    conditions: [],
  };
}

export function linesOfElements(line: Line, kind: RecordKind, { paths }: Lowering): Line[] {
  const own = kind.code ?? '';
  const elementOf = ({ id }: LineField): string => elementPathOf(paths.get(id) ?? own);
  return unique([own, ...line.fields.map(elementOf)]).map((path, number) => {
    const fields = line.fields.filter((field) => elementOf(field) === path);
    return withOwnElement(number ? beside(line, number) : line, fields, path);
  });
}
