import { unique } from '../../base/collections';
import type { Records } from '../../print/records/records';
import { idLengthOf, isRow } from '../../project/document';
import { newId } from '../../project/entities';
import type { RecordField, RecordKind, RecordLayout, RecordPlan, Role } from '../../project/model';
import { fieldsFromLayouts } from './copybook-names';
import { findCode, findDelimiter, type Code } from './find-code';
import { findElements } from './find-elements';
import { delimitedFields, fieldIn, fixedFields, LINE_COLUMNS } from './find-fields';
import { foundKind, type FoundKind } from './found-kind';
import { isPaginated } from './is-paginated';
import { kindsByCode } from './kinds-by-code';
import { kindsByPlace, periodOf } from './kinds-by-place';
import { sampleLines, shareOf, splitBefore, type SampleLine } from './sample-lines';
import { isTown, type Span } from './shapes';

/** What the user has said, where the first guess was wrong. */
export type RecordHints = Partial<Pick<RecordPlan, 'by' | 'code' | 'delimiter'>> & {
  /** In XML, the path of the element that is a document. */
  element?: string;
};

type Found = Omit<RecordPlan, 'kinds'> & { kinds: FoundKind[] };

const NO_CODE: Code = { start: 1, length: 1 };
const DIGITS = '0123456789';
const CAPITALS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';

const ROLE_NAMES: Record<Role, string> = {
  heading: 'Heading',
  lines: 'Message',
  detail: 'Detail',
  group: 'Group heading',
  subtotal: 'Subtotal',
  total: 'Total',
};

/** Those that the sample has, and unless it has only one, all that are like them. */
function firstCharacters(texts: readonly string[]): string {
  const seen = unique(texts.map((text) => text.charAt(0)));
  const alike = [DIGITS, CAPITALS].filter((all) => seen.some((own) => all.includes(own)));
  const isConstantLetter = seen.length === 1 && !DIGITS.includes(seen[0] ?? '');
  return unique([...(isConstantLetter ? '' : alike.join('')), ...seen]).join('');
}

function byPlace(documents: SampleLine[][]): Found | undefined {
  const kinds = kindsByPlace(documents);
  if (!kinds?.length) return undefined;
  const hasChannels = kinds.some(({ channel }) => channel && channel !== 1);
  const by = hasChannels ? 'channel' : 'place';
  return {
    by: kinds.length === 1 && kinds[0]?.mostLines === 1 ? 'single' : by,
    code: NO_CODE,
    kinds,
  };
}

function single(lines: readonly SampleLine[], delimiter: string | undefined): Found {
  const texts = lines.map(({ text }) => text);
  const code = delimiter ? firstCharacters(texts.filter(Boolean)) : undefined;
  const kind = { ...foundKind('heading', texts), code, channel: lines[0]?.channel };
  return { by: 'single', code: NO_CODE, delimiter, kinds: [kind] };
}

/** Print lines cannot part the kinds that follow one of varying length, so those become rows. */
function withReachableKinds(found: Found): Found {
  const { kinds } = found;
  const varying = kinds.findIndex((kind) => isRow(kind) || kind.fewestLines < kind.mostLines);
  if (found.code.start === 1 || varying < 0 || varying === kinds.length - 1) return found;
  const rest = kinds.slice(varying).flatMap(({ texts }) => texts);
  return { ...found, kinds: [...kinds.slice(0, varying), foundKind('detail', rest)] };
}

function findKinds(lines: readonly SampleLine[], hints: RecordHints): Found | undefined {
  const { by } = hints;
  const texts = lines.map(({ text }) => text).filter(Boolean);
  const delimiter = 'delimiter' in hints ? hints.delimiter : findDelimiter(texts);
  if (by === 'single') return single(lines, delimiter);
  const hasPages = lines.some(({ channel }) => channel === 1);
  const mayHaveCode = by === undefined || by === 'code';
  const guessed = mayHaveCode ? findCode(texts, delimiter) : undefined;
  // A code further along is worth less to a print server than channels are.
  const isUsable = by === 'code' || guessed?.start === 1 || !hasPages;
  const code = by === 'code' ? (hints.code ?? guessed ?? NO_CODE) : isUsable && guessed;
  if (code) {
    const own = code.start === 1 ? delimiter : undefined;
    const kinds = kindsByCode(texts, code, own);
    return withReachableKinds({ by: 'code', code, delimiter: own, kinds });
  }
  const countOf = (text: string): string => String(text.split(delimiter ?? '').length);
  if (delimiter && periodOf(texts, countOf) === 1) return single(lines, delimiter);
  if (hasPages) return byPlace(splitBefore(lines, ({ channel }) => channel === 1));
  const period = periodOf(lines.map(({ text }) => text));
  const starts = new Set(lines.filter((_, index) => period && index % period === 0));
  const documents = splitBefore(lines, (line) => starts.has(line));
  const complete = documents.filter(({ length }) => length === period);
  const found = period ? byPlace(complete) : undefined;
  return found && withFixedLengths(found, complete.length);
}

/** Where documents are only counted off, no kind may take more or fewer lines. */
function withFixedLengths(found: Found, documentCount: number): Found {
  const kinds = found.kinds.map((kind): FoundKind => {
    const varies = isRow(kind) || kind.fewestLines < kind.mostLines;
    const count = Math.round(kind.texts.length / documentCount);
    return varies ? { ...kind, role: 'lines', fewestLines: count, mostLines: count } : kind;
  });
  return { ...found, kinds };
}

/** Line Data, RCD, FldDelim: a delimiter straight after the record id does not end a field. */
function delimitedOf({ texts }: FoundKind, { by, code }: Found, delimiter: string): RecordField[] {
  const rests = texts.map((text) => (by === 'code' ? text.slice(code.length) : text));
  const records = rests.map((rest) =>
    rest.slice(by === 'code' && rest.startsWith(delimiter) ? 1 : 0).split(delimiter),
  );
  // What the id does not hold of a long code is no data.
  const [first = ''] = texts;
  const isLongCode =
    by === 'code' &&
    /^[A-Z_-]+$/.test(first.split(delimiter)[0] ?? '') &&
    first.indexOf(delimiter) > code.length &&
    unique(records.map(([own]) => own)).length === 1;
  return delimitedFields(records, Number(isLongCode));
}

function fieldsOf(kind: FoundKind, found: Found, layouts: readonly RecordLayout[]): RecordField[] {
  const { by, code, delimiter } = found;
  if (delimiter) return delimitedOf(kind, found, delimiter);
  const codeSpan = { from: code.start - 1, to: code.start - 1 + code.length };
  const isCode = ({ from, to }: Span): boolean =>
    by === 'code' && codeSpan.from <= from && to <= codeSpan.to;
  const named = fieldsFromLayouts(kind.texts, layouts, isCode);
  if (named?.length) return named;
  // A code further along is blanked, so that it is no part of a field.
  const texts = kind.texts.map((text) =>
    by === 'code'
      ? text.slice(0, codeSpan.from) + text.slice(codeSpan.to).padStart(text.length - codeSpan.from)
      : text,
  );
  const first = idLengthOf({ ...found, kinds: [] });
  if (kind.role !== 'lines') return fixedFields(texts, first);
  const from = Math.min(...unique(texts.filter(Boolean).map((text) => text.search(/\S/))));
  const to = Math.max(from + LINE_COLUMNS, ...unique(texts.map(({ length }) => length)));
  return Number.isFinite(from) ? [{ ...fieldIn(texts, { from, to }, 'text'), name: 'Line' }] : [];
}

function nameOf({ role, texts, code }: FoundKind): string {
  if (role === 'lines' && shareOf(texts, (text) => isTown(text)) > 0.1) return 'Address';
  const word = code && texts[0]?.startsWith(code) && /^[A-Z]{4,10}(?!\w)/.exec(texts[0])?.[0];
  return word && code.length > 2 ? word.charAt(0) + word.slice(1).toLowerCase() : ROLE_NAMES[role];
}

/** Outside the table, loose words describe nothing. */
function namedFor(role: Role, field: RecordField): RecordField {
  const words: Partial<Record<Role, string>> = { heading: 'Note', lines: 'Line', total: 'Label' };
  return { ...field, name: field.name.replace(/^Description/, words[role] ?? 'Description') };
}

/**
 * Where documents start, which kinds of record they have, and the fields of those. Nothing for a
 * report that the program has paginated, or for data with no order that can be found.
 */
export function findRecords(
  records: Records,
  layouts: readonly RecordLayout[],
  hints: RecordHints = {},
): RecordPlan | undefined {
  if (records.format.isXml) return findElements(records, hints.element);
  // A document's columns are characters, or the bytes of UTF-8.
  if (records.page.id === 'utf-16') return undefined;
  const lines = sampleLines(records);
  if (!lines.some(({ text }) => text) || (!hints.by && isPaginated(lines))) return undefined;
  const found = findKinds(lines, hints);
  if (!found) return undefined;
  const names = found.kinds.map(nameOf);
  const kinds = found.kinds.map((kind, index): RecordKind => {
    const { role, code, channel, fewestLines, mostLines } = kind;
    const name = names[index] ?? '';
    const number = names.slice(0, index + 1).filter((other) => other === name).length;
    return {
      id: newId(),
      name: number > 1 ? `${name} ${number}` : name,
      role,
      code,
      channel,
      fewestLines,
      mostLines,
      fields: fieldsOf(kind, found, layouts).map((field) => namedFor(role, field)),
    };
  });
  // Lines of plain words, with no code, no address and no figures, are a listing.
  const hasFigures = kinds.some(({ fields }) => fields.some(({ type }) => type !== 'text'));
  const isForm = found.by === 'code' || hasFigures || names.includes('Address');
  return isForm || hints.by ? { ...found, kinds } : undefined;
}
