import { memberKind } from '../afp/members';
import { pictureFormat } from '../afp/pictures';
import {
  FieldNester,
  markedFieldSize,
  readField,
  readFields,
  startsLikeAfp,
} from '../afp/read-fields';
import { FIELD_MARK, isGrouping } from '../afp/structured-fields';
import { decodeText, detectAsciiFamily, detectUnicode } from '../afp/text-encodings';
import { isTransmit } from '../afp/transmit/netdata';
import { toLatin1 } from '../base/bytes';
import { cached } from '../base/collections';
import { Report } from '../base/diagnostics';
import { isTrueType } from '../fonts/truetype';
import { isOglCommand } from '../ogl/parse';
import { startsPpfa } from '../ppfa/parse';
import { firstPage } from '../print/job';
import { readRecords } from '../print/records/records';
import { readSourceLines } from '../source/text';

function looksLikeCopybook(lines: readonly string[]): boolean {
  return /^(\w{6})?[ \t]*\d\d?\s+[^.]{0,200}?\bPIC(TURE)?\s+(IS\s+)?[-+$*XSZAVB9][^]{0,200}?\.(\s|$)/im.test(
    lines.slice(0, 400).join('\n'),
  );
}

/** It starts with a heading that names a field's name, its start, and its length or end. */
function looksLikeFieldList(lines: readonly string[]): boolean {
  return lines.slice(0, 5).some((line) => {
    const cells = line.split(/[,;\t]/).filter((cell) => /^[\sA-Za-z"()._-]{2,24}$/.test(cell));
    return (
      cells.length > 2 &&
      [/name|field/i, /start|pos|from|offset/i, /len|size|\bend|\bto\b/i].every((word) =>
        cells.some((cell) => word.test(cell)),
      )
    );
  });
}

export interface InputFile {
  name: string;
  bytes: Uint8Array;
}

export type FileKind =
  | 'project'
  | 'comments'
  | 'shop'
  | 'pdf'
  | 'copybook'
  | 'fields'
  | 'ppfa'
  | 'ogl'
  | 'afp'
  | 'picture'
  | 'truetype'
  | 'transmit'
  | 'data'
  | 'empty'
  | 'foreign';

export const KIND_LABELS: Record<FileKind, string> = {
  project: 'a Pelform project',
  comments: "a reviewer's comments",
  shop: "a shop's settings",
  pdf: 'a PDF',
  copybook: 'a COBOL copybook',
  fields: 'a list of fields',
  ppfa: 'PPFA source',
  ogl: 'OGL source',
  afp: 'compiled AFP',
  picture: 'a picture',
  truetype: 'a TrueType font',
  transmit: 'a TRANSMIT file',
  data: 'line data',
  empty: 'empty',
  foreign: 'an archive or a program',
};

const BY_EXTENSION: Record<string, FileKind | undefined> = {
  pelform: 'project',
  ppfa: 'ppfa',
  ogl: 'ogl',
  cpy: 'copybook',
};
/** A whole number of 80-byte records. */
const LONGEST_HEAD = 80 * 4096;

export const baseName = (path: string): string => path.replace(/^.*[\\/]/, '');
export const fileStem = (path: string): string => baseName(path).replace(/\..*$/, '');

/** The words that start the first few commands, once comments and texts are out of the way. */
function sourceKind(bytes: Uint8Array): FileKind | undefined {
  const lines = readSourceLines(bytes, '500');
  const text = lines.join('\n').replace(/\/\*[^]*?\*\/|-[ \t]*'[^']*'|'[^'\n]*'|(?<!\S)-\S+/g, ' ');
  const commands = text.split(';', 40);
  const words = commands.map(
    (command) => /^\s*([A-Za-z]+)\b/.exec(command)?.[1]?.toUpperCase() ?? '',
  );
  const first = words.find((word) => !word.startsWith('SETU')) ?? '';
  if (commands.length > 1 && startsPpfa(first)) return 'ppfa';
  if (
    commands.length > 1 &&
    isOglCommand(first) &&
    words.some((word) => word.startsWith('OVERL'))
  ) {
    return 'ogl';
  }
  if (looksLikeCopybook(lines)) return 'copybook';
  if (looksLikeFieldList(lines)) return 'fields';
  return undefined;
}

/**
 * Whether a file, read as records, has a line of data that stands outside every page and resource.
 */
function holdsLines(bytes: Uint8Array): boolean {
  const report = new Report();
  const records = report.attempt(() => readRecords(bytes, {}, '500', report));
  if (!records || !markedFieldSize(records.at(0))) return false;
  const nester = new FieldNester((code, message) => report.error(code, message));
  for (let index = 0; records.has(index) && !report.hasErrors; index++) {
    const record = records.at(index);
    const field = markedFieldSize(record) ? readField(record, 1) : undefined;
    if (field && !isGrouping(field)) report.attempt(() => nester.push(field));
    if (!field && /[\p{L}\p{N}]/u.test(records.page.decode(record))) {
      return !nester.isInsideObject && record[0] !== FIELD_MARK;
    }
  }
  return false;
}

/**
 * Line data may start with structured fields and hold whole pages (Line Data, appendix A), but it
 * has lines too.
 */
function isWholeAfp(bytes: Uint8Array): boolean {
  const report = new Report();
  const fields = report.attempt(() => readFields(bytes, report)) ?? [];
  const [first] = fields;
  const isUnfinished = report.diagnostics.some(({ code }) => code === 'afp-structure');
  if (!first || isUnfinished || memberKind(first)) return true;
  if (holdsLines(bytes)) return false;
  const hasText = report.diagnostics.some(({ code }) => code === 'afp-framing');
  return !hasText || first.name === 'BDT' || firstPage(fields) !== undefined;
}

const known = new WeakMap<Uint8Array, Map<string, FileKind>>();

/** By its content; the extension decides only where that says nothing. */
export function fileKind(file: InputFile): FileKind {
  return cached(
    cached(known, file.bytes, () => new Map<string, FileKind>()),
    file.name,
    () => findKind(file),
  );
}

function findKind({ name, bytes }: InputFile): FileKind {
  const start = bytes.subarray(0, 4096);
  const head = toLatin1(start);
  const text = decodeText(start, detectUnicode(start) ?? detectAsciiFamily(start));
  if (!bytes.length) return 'empty';
  if (isTransmit(bytes)) return 'transmit';
  if (startsLikeAfp(bytes)) return isWholeAfp(bytes) ? 'afp' : 'data';
  const own = /^\s*\{[^]*?"format"\s*:\s*"pelform(?:-(comments|shop))?"/.exec(text);
  if (own) return (own[1] as FileKind | undefined) ?? 'project';
  if (/^[^]{0,8}%PDF-/.test(head)) return 'pdf';
  if (
    pictureFormat(bytes) ||
    /^(GIF8[79]a|BM[^]{4}\0\0\0\0)/.test(head) ||
    /^\s*(<\?xml[^]*|<!--[^]*|<!DOCTYPE svg[^]*)?<svg[\s>]/.test(text)
  ) {
    return 'picture';
  }
  if (isTrueType(bytes) && head.slice(0, 1024).match(/glyf|CFF |ttcf/)) return 'truetype';
  if (
    ['PK\x03\x04', '\x1f\x8b', '\x7fELF', '\xd0\xcf\x11\xe0', 'MZ\x90'].some((signature) =>
      head.startsWith(signature),
    )
  ) {
    return 'foreign';
  }
  const rows = text.split(/\r?\n/, 5).filter(Boolean);
  if (
    /\.[ct]sv$/i.test(name) &&
    rows.every((row) => /^[^,;\t]+([,;\t] *"?\d+"? *){2}$/.test(row))
  ) {
    return 'fields';
  }
  const byName = BY_EXTENSION[/\.(\w+)$/.exec(name)?.[1]?.toLowerCase() ?? ''];
  return (
    sourceKind(bytes.length > LONGEST_HEAD ? bytes.subarray(0, LONGEST_HEAD) : bytes) ??
    byName ??
    'data'
  );
}
