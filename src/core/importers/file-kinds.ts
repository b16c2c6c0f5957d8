import type { EbcdicPageId } from '../afp/code-pages';
import { memberKind } from '../afp/members';
import { isPdf, pictureFormat } from '../afp/pictures';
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
import { toLatin1, toUtf8 } from '../base/bytes';
import { cached } from '../base/collections';
import { Report } from '../base/diagnostics';
import { isTrueType } from '../fonts/truetype';
import { firstPage } from '../print/job';
import { readRecords } from '../print/records/records';
import { stepsOfJob } from '../source/in-jcl';
import { readSourceLines } from '../source/text';
import { sourceKindOf, textKindOf } from './text-kinds';

/** The kinds that a user may say a file is, where its content misleads. */
export const STATED_KINDS = ['data', 'copybook', 'fields', 'ppfa', 'ogl', 'afp'] as const;

export interface InputFile {
  name: string;
  bytes: Uint8Array;
  kind?: (typeof STATED_KINDS)[number];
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

function isAllFields(bytes: Uint8Array): boolean {
  let at = 0;
  while (markedFieldSize(bytes, at)) at += markedFieldSize(bytes, at);
  return at === bytes.length;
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
  if (isAllFields(bytes)) return true;
  if (holdsLines(bytes)) return false;
  const hasText = report.diagnostics.some(({ code }) => code === 'afp-framing');
  return !hasText || first.name === 'BDT' || firstPage(fields) !== undefined;
}

const known = new WeakMap<Uint8Array, Map<string, FileKind>>();

/** By its content; the extension decides only where that says nothing. */
export function fileKind(file: InputFile): FileKind {
  return (
    file.kind ??
    cached(
      cached(known, file.bytes, () => new Map<string, FileKind>()),
      file.name,
      () => findKind(file),
    )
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
  if (isPdf(bytes)) return 'pdf';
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
  const byName = BY_EXTENSION[/\.(\w+)$/.exec(name)?.[1]?.toLowerCase() ?? ''];
  return textKindOf(bytes.subarray(0, LONGEST_HEAD), name) ?? byName ?? 'data';
}

/** These three are plain text of any shape, so a guess at them may be wrong. */
export const GUESSED_KINDS: FileKind[] = ['data', 'copybook', 'fields'];

export function noteKind(file: InputFile, report: Report): void {
  const kind = fileKind(file);
  if (file.kind || !GUESSED_KINDS.includes(kind)) return;
  const message = `Taken as ${KIND_LABELS[kind]}. If it is something else, say so with --as.`;
  report.note('detected', message, { file: file.name }, { kind });
}

/** A job that compiles source gives a file for each of its steps. Any other file is itself. */
export function stepsOfFile(file: InputFile, hostPage: EbcdicPageId): InputFile[] {
  const isSource = ['ppfa', 'ogl'].includes(fileKind(file));
  const steps = isSource ? stepsOfJob(readSourceLines(file.bytes, hostPage)) : undefined;
  const sources = (steps ?? []).flatMap((lines) => {
    const kind = sourceKindOf(lines);
    return kind ? { name: file.name, bytes: toUtf8(lines.join('\n')), kind } : [];
  });
  return sources.length ? sources : [file];
}
