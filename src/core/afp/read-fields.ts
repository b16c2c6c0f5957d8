import { concat, readUnsigned } from '../base/bytes';
import { InputError, type Report } from '../base/diagnostics';
import {
  FIELD_CLASS,
  FIELD_MARK,
  FIELD_NAMES,
  fieldLabel,
  INTRODUCER_SIZE,
  isBegin,
  isEnd,
  type Field,
} from './structured-fields';
import { isAscii } from './text-encodings';

// Finds structured fields in a file, and nests them. The introducer's flags can announce an
// extension, a field that goes on in the next (segmented), or padding: MO:DCA, "Structured Field
// Introducer". Files come off the host in many framings, so whatever stands between fields is
// passed over if it could be a record prefix or filler.

/** Line ends, blanks and zeros that transfers and fixed-length files leave between fields. */
const FILLERS = new Set([0x00, 0x0a, 0x0d, 0x15, 0x1a, 0x20, 0x25, 0x40]);
/** A block descriptor word and a record descriptor word. */
const LONGEST_PREFIX = 8;
/** Within the introducer. */
const IDENTIFIER_END = 5;
const MAX_DEPTH = 64;
/** The flags of the introducer. */
const EXTENDED = 0x80;
const SEGMENTED = 0x20;
const PADDED = 0x08;

/** The second byte of an identifier says what kind of field it is, and only these are in use. */
const isFieldType = (type = 0): boolean =>
  type === 0x8c || type === 0xee || (type >= 0xa0 && type <= 0xb4);

/** The length that the introducer here gives, or 0 if this is no introducer. */
function lengthAt(bytes: Uint8Array, at: number): number {
  if (bytes[at + 2] !== FIELD_CLASS || !isFieldType(bytes[at + 3])) return 0;
  const length = readUnsigned(bytes, at, 2);
  return length >= INTRODUCER_SIZE ? length : 0;
}

/** The size, X'5A' included, of the field that starts here, or 0 if no whole field does. */
export function markedFieldSize(bytes: Uint8Array, at = 0): number {
  const length = bytes[at] === FIELD_MARK ? lengthAt(bytes, at + 1) : 0;
  return length && at + 1 + length <= bytes.length ? length + 1 : 0;
}

/** Whether a field's mark and class stand anywhere among these bytes. */
export function holdsField(bytes: Uint8Array): boolean {
  // This is the quicker test, and the class is no ASCII character.
  if (isAscii(bytes)) return false;
  for (let at = bytes.indexOf(FIELD_CLASS); at >= 0; at = bytes.indexOf(FIELD_CLASS, at + 1)) {
    if (bytes[at - 3] === FIELD_MARK) return true;
  }
  return false;
}

export function startsLikeAfp(bytes: Uint8Array): boolean {
  for (let at = 0; at <= LONGEST_PREFIX + 1; at++) {
    // Text can pass for an introducer, but hardly with the zero flags and known code that a first
    // field has.
    if (
      lengthAt(bytes, at) &&
      bytes[at + 5] === 0 &&
      (at === 1 || FIELD_NAMES.has(readUnsigned(bytes, at + 3, 2)))
    ) {
      return true;
    }
  }
  return false;
}

/** Reads the field whose introducer is here. */
export function readField(bytes: Uint8Array, at: number): Field {
  const code = readUnsigned(bytes, at + 3, 2);
  const use = bytes[at + 5] ?? 0;
  let data = bytes.subarray(at + INTRODUCER_SIZE, at + lengthAt(bytes, at));
  if (use & EXTENDED) data = data.subarray(data[0]);
  // Padding gives its size in its last byte, or in the two before a zero.
  if (use & PADDED) {
    data = data.subarray(0, -(data.at(-1) || readUnsigned(data, data.length - 3, 2)));
  }
  return {
    code,
    name: FIELD_NAMES.get(code),
    data,
    offset: bytes[at - 1] === FIELD_MARK ? at - 1 : at,
    children: [],
  };
}

type Complain = (code: string, message: string, byte: number) => void;

const refuse: Complain = (code, message, byte) => {
  throw new InputError(code, message, { byte });
};

/** Nests fields as they arrive. */
export class FieldNester {
  private readonly open: Field[] = [];

  constructor(private readonly complain: Complain = refuse) {}

  get isInsideObject(): boolean {
    return this.open.length > 0;
  }

  /** Hands back an outermost field once it is complete. */
  push(field: Field): Field | undefined {
    const outermost = this.open[0] ?? field;
    if (isEnd(field)) {
      if (!this.close(field)) return undefined;
    } else {
      this.open.at(-1)?.children.push(field);
      if (isBegin(field)) this.open.push(field);
      if (this.open.length > MAX_DEPTH) {
        refuse('afp-structure', `Objects are nested more than ${MAX_DEPTH} deep.`, field.offset);
      }
    }
    return this.isInsideObject ? undefined : outermost;
  }

  private close(end: Field): boolean {
    const depth = this.open.findLastIndex((begin) => (begin.code & 0xff) === (end.code & 0xff));
    const innermost = this.open.at(-1);
    if (depth !== this.open.length - 1 || !innermost) {
      const message =
        `The End field ${fieldLabel(end)} does not close ` +
        `${innermost ? fieldLabel(innermost) : 'anything'}.`;
      this.complain('afp-structure', message, end.offset);
    }
    if (depth < 0) return false;
    const [begin] = this.open.splice(depth);
    // PPFA still wraps a medium map's fields in this obsolete group.
    if (begin?.name === 'BFG') this.open.at(-1)?.children.splice(-1, 1, ...begin.children);
    return true;
  }

  /** Hands back what is still open. */
  finish(): Field | undefined {
    const innermost = this.open.at(-1);
    if (innermost) {
      this.complain('afp-structure', `${fieldLabel(innermost)} is never closed.`, innermost.offset);
    }
    return this.open.splice(0)[0];
  }
}

/**
 * Every field in turn, End fields included, with or without X'5A', record prefixes or padding
 * between them.
 */
export function* scanFields(bytes: Uint8Array, complain: Complain = refuse): Generator<Field> {
  let previous: Field | undefined;
  let segments: Field[] = [];
  for (let from = 0; from < bytes.length;) {
    let at = from;
    while (at < bytes.length && !lengthAt(bytes, at)) at++;
    const gapEnd = at < bytes.length ? at - LONGEST_PREFIX - 1 : at;
    let stray = from;
    while (stray < gapEnd && FILLERS.has(bytes[stray] as number)) stray++;
    if (stray < gapEnd) {
      const after = previous
        ? `, after the ${fieldLabel(previous)} at byte ${previous.offset}`
        : '';
      complain('afp-framing', `No structured field starts here${after}.`, stray);
    }
    if (at >= bytes.length) break;
    const field = readField(bytes, at);
    previous = field;
    from = at + lengthAt(bytes, at);
    if (from > bytes.length) {
      const label = at + IDENTIFIER_END > bytes.length ? 'structured field' : fieldLabel(field);
      complain(
        'afp-framing',
        `The ${label} here needs ${from - bytes.length} more bytes than the file has.`,
        field.offset,
      );
      from = at + INTRODUCER_SIZE;
      continue;
    }
    segments.push(field);
    if ((bytes[at + 5] ?? 0) & SEGMENTED) continue;
    yield segments.length > 1
      ? { ...field, ...segments[0], data: concat(segments.map(({ data }) => data)) }
      : field;
    segments = [];
  }
}

/**
 * The outermost fields of a file. With a report, damage is noted there and all that can be read is
 * kept.
 */
export function readFields(bytes: Uint8Array, report?: Report): Field[] {
  const complain: Complain = report
    ? (code, message, byte) => report.error(code, message, { byte })
    : refuse;
  const nester = new FieldNester(complain);
  const fields = Array.from(scanFields(bytes, complain), (field) => nester.push(field));
  return [...fields, nester.finish()].filter((field) => field !== undefined);
}

/** For bytes that Pelform has just written. */
export function readObject(bytes: Uint8Array): Field {
  const [object] = readFields(bytes);
  if (!object) {
    throw new InputError('afp-framing', 'There is no structured field here.', { byte: 0 });
  }
  return object;
}
