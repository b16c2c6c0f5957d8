import type { CodePage } from '../afp/code-pages';
import type { RecordControls } from '../afp/linedata/descriptor';
import { NO_BYTES } from '../base/bytes';
import { InputError } from '../base/diagnostics';
import { turnSize } from '../base/geometry';
import { recordIdLengthOf } from '../project/lines';
import type { Layout, Line } from '../project/model';
import { compileLiteral } from './context';
import type { FormatTables } from './page-tables';

// What a LAYOUT or an XLAYOUT says beyond a print line: which records or elements are its own, and
// what part they play on the page.

function recordIdOf({ recordId }: Layout, { shared, format }: FormatTables): Uint8Array {
  const { page, definition } = shared;
  if (!recordId || definition.isXml) return NO_BYTES;
  const size = recordIdLengthOf(format, definition);
  const id = compileLiteral(recordId, page);
  if (id.length > size) {
    throw new InputError(
      'record-id',
      `The record id has ${id.length} bytes, and RECIDLEN is ${size}.`,
    );
  }
  // Line Data, RCD: zeros in RecID mark a default header or trailer.
  const padded = page.pad(id, size);
  if (padded.some(Boolean)) return padded;
  throw new InputError(
    'record-id',
    'A record id cannot be all zeros, which AFP keeps for DEFAULT layouts.',
  );
}

function delimiterOf({ delimiter }: Layout, page: CodePage): Uint8Array {
  if (!delimiter) return NO_BYTES;
  const bytes = compileLiteral(delimiter, page);
  if (bytes.length !== 1 && bytes.length !== 2) {
    throw new InputError('delimiter', 'A delimiter has one or two bytes.');
  }
  // Line Data, RCD: zeros in FldDelim mean "none".
  if (bytes.some(Boolean)) return bytes;
  throw new InputError(
    'delimiter',
    "A delimiter cannot be X'00', which in AFP means that there is none.",
  );
}

export function compileLayout(
  layout: Layout,
  line: Line,
  tables: FormatTables,
): Partial<RecordControls> {
  const { page, definition } = tables.shared;
  const isDefault = !(definition.isXml ? layout.tags : layout.recordId);
  if (isDefault && layout.role !== 'pageHeader' && layout.role !== 'pageTrailer') {
    throw new InputError('record-id', 'Only a page header or trailer can be the DEFAULT layout.');
  }
  const id = recordIdOf(layout, tables);
  const delimiter = delimiterOf(layout, page);
  if (layout.endSpace >= turnSize(tables.format, line.direction).height) {
    throw new InputError('off-page', 'ENDSPACE must be less than the height of the page.');
  }
  return { ...layout, id, delimiter };
}
