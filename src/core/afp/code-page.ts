import { bigEndian, padBytes, readUnsigned, toUtf8, trimEnd } from '../base/bytes';
import { InputError } from '../base/diagnostics';
import {
  characterOfCode,
  codeOfCharacter,
  loadedSet,
  type DoubleByteSet,
  type SetId,
} from './double-byte/sets';
import { SHIFT_IN, SHIFT_OUT, unitsOf } from './double-byte/shifts';
import { encodeUtf16 } from './text-encodings';

// The three ways in which bytes stand for characters: one each, one or two between shift codes, and
// Unicode.

/** As a message gives it: "é" (U+00E9). */
export function describeCharacter(character: string): string {
  const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  return `"${character}" (U+${code})`;
}

/** A character, and how many bytes it takes. */
export interface Spelled {
  character: string;
  size: number;
}

export class SingleBytePage<Id extends string = string> {
  /** Whether a character can take more than one column. */
  readonly isMultiByte: boolean = false;
  readonly blank: number;
  private readonly bytes = new Map<string, number>();

  constructor(
    readonly id: Id,
    /** Of each byte that stands alone, as a carriage control always does. */
    readonly characters: string,
  ) {
    for (const character of characters) this.bytes.set(character, characters.indexOf(character));
    this.blank = characters.indexOf(' ');
  }

  get name(): string {
    return `code page ${this.id}`;
  }

  byteOf(character: string): number | undefined {
    return this.bytes.get(character);
  }

  has(character: string): boolean {
    return this.bytes.has(character);
  }

  decodeControls(bytes: Uint8Array): string {
    let text = '';
    for (const byte of bytes) text += this.characters.charAt(byte);
    return text;
  }

  decode(bytes: Uint8Array): string {
    return this.decodeControls(bytes);
  }

  spell(bytes: Uint8Array): Spelled[] {
    return Array.from(bytes, (byte) => ({ character: this.characters.charAt(byte), size: 1 }));
  }

  encode(text: string): Uint8Array {
    const bytes: number[] = [];
    for (const character of text.normalize('NFC')) {
      const byte = this.bytes.get(character);
      if (byte === undefined) throw new InputError('missing-character', this.lacks(character));
      bytes.push(byte);
    }
    return new Uint8Array(bytes);
  }

  /** Cut, or filled up with blanks, to so many bytes. */
  pad(bytes: Uint8Array, length: number): Uint8Array {
    return padBytes(bytes, length, this.blank);
  }

  trimEnd(bytes: Uint8Array): Uint8Array {
    return trimEnd(bytes, this.blank);
  }

  lacks(character: string): string {
    return `Code page ${this.id} has no ${describeCharacter(character)}.`;
  }
}

/** Its double-byte characters are known only once their set has been loaded. */
export class MixedPage<Id extends string = string> extends SingleBytePage<Id> {
  override readonly isMultiByte = true;

  constructor(
    id: Id,
    characters: string,
    private readonly setId: SetId,
  ) {
    super(id, characters);
  }

  get doubleBytes(): DoubleByteSet | undefined {
    return loadedSet(this.setId);
  }

  override has(character: string): boolean {
    return super.has(character) || codeOfCharacter(character, this.doubleBytes) !== undefined;
  }

  override spell(bytes: Uint8Array): Spelled[] {
    return Array.from(unitsOf(bytes), ({ kind, at, size }) => {
      if (kind !== 'double') return { character: this.characters.charAt(bytes[at] ?? 0), size };
      if (size < 2) return { character: '\ufffd', size };
      return { character: characterOfCode(readUnsigned(bytes, at, 2), this.doubleBytes), size };
    });
  }

  override decode(bytes: Uint8Array): string {
    if (!bytes.includes(SHIFT_OUT)) return super.decode(bytes);
    const characters = this.spell(bytes).map(({ character }) => character);
    return characters.join('').replace(/[\x0e\x0f]/g, '');
  }

  /** Not normalized, because that would turn some ideographs into others with codes of their own. */
  override encode(text: string): Uint8Array {
    const bytes: number[] = [];
    let isDouble = false;
    for (const character of text) {
      const byte = this.byteOf(character);
      const code = byte ?? codeOfCharacter(character, this.doubleBytes);
      if (code === undefined) throw new InputError('missing-character', this.lacks(character));
      if (isDouble !== (byte === undefined)) bytes.push(isDouble ? SHIFT_IN : SHIFT_OUT);
      isDouble = byte === undefined;
      bytes.push(...bigEndian(code, isDouble ? 2 : 1));
    }
    return Uint8Array.from(isDouble ? [...bytes, SHIFT_IN] : bytes);
  }
}

const ASCII = String.fromCharCode(...Array.from({ length: 0x80 }, (_, byte) => byte));

const isContinuation = (byte = 0): boolean => byte >> 6 === 0b10;
/** By their first bytes. */
const isHighSurrogate = (byte = 0): boolean => byte >> 2 === 0xd8 >> 2;
const isLowSurrogate = (byte = 0): boolean => byte >> 2 === 0xdc >> 2;

/** How many bytes the UTF-8 character at a place has, or 1 if they make none. */
function utf8SizeAt(bytes: Uint8Array, at: number): number {
  const leadingOnes = Math.clz32(~((bytes[at] ?? 0) << 24));
  const rest = bytes.subarray(at + 1, at + leadingOnes);
  const isWhole = rest.length === leadingOnes - 1 && rest.every(isContinuation);
  return leadingOnes >= 2 && leadingOnes <= 4 && isWhole ? leadingOnes : 1;
}

function utf16SizeAt(bytes: Uint8Array, at: number): number {
  const isPair = isHighSurrogate(bytes[at]) && isLowSurrogate(bytes[at + 2]);
  return Math.min(isPair ? 4 : 2, bytes.length - at);
}

/** Text that is in none of these has a byte for each character. */
export type FontEncoding = 'ascii' | 'double-byte' | 'utf-8' | 'utf-16';

/** How many bytes the character at a place takes. */
export function characterSizeAt(bytes: Uint8Array, at: number, encoding?: FontEncoding): number {
  if (encoding === 'utf-8') return utf8SizeAt(bytes, at);
  if (encoding === 'utf-16') return utf16SizeAt(bytes, at);
  return encoding === 'double-byte' ? 2 : 1;
}

function wholeUtf8(bytes: Uint8Array): Uint8Array {
  let start = 0;
  while (start < 3 && isContinuation(bytes[start])) start++;
  let last = bytes.length - 1;
  while (last > start && isContinuation(bytes[last])) last--;
  const isCut = (bytes[last] ?? 0) >= 0xc0 && utf8SizeAt(bytes, last) === 1;
  return start || isCut ? bytes.subarray(start, isCut ? last : bytes.length) : bytes;
}

/** Without the part of a character that was cut off at either end. */
export function wholeCharacters(bytes: Uint8Array, encoding?: FontEncoding): Uint8Array {
  if (encoding === 'utf-8') return wholeUtf8(bytes);
  if (encoding !== 'utf-16' && encoding !== 'double-byte') return bytes;
  const end = bytes.length - (bytes.length % 2);
  if (encoding === 'double-byte') return bytes.subarray(0, end);
  const startsLow = isLowSurrogate(bytes[0]);
  return bytes.subarray(startsLow ? 2 : 0, isHighSurrogate(bytes[end - 2]) ? end - 2 : end);
}

/** Line Data, chapter 2, "Unicode Line Data". UTF-16 is big-endian, and controls keep to one byte. */
export class UnicodePage extends SingleBytePage<'utf-8' | 'utf-16'> {
  override readonly isMultiByte = true;
  private readonly decoder;

  constructor(id: 'utf-8' | 'utf-16') {
    super(id, ASCII.padEnd(256, '\ufffd'));
    this.decoder = new TextDecoder(id === 'utf-8' ? id : 'utf-16be', { ignoreBOM: true });
  }

  override get name(): string {
    return this.id.toUpperCase();
  }

  override has(): boolean {
    return true;
  }

  override decode(bytes: Uint8Array): string {
    return this.decoder.decode(bytes);
  }

  override spell(bytes: Uint8Array): Spelled[] {
    const sizeAt = this.id === 'utf-8' ? utf8SizeAt : utf16SizeAt;
    const spelled: Spelled[] = [];
    for (let at = 0, size; at < bytes.length; at += size) {
      size = sizeAt(bytes, at);
      spelled.push({ character: this.decode(bytes.subarray(at, at + size)), size });
    }
    return spelled;
  }

  override encode(text: string): Uint8Array {
    return this.id === 'utf-8' ? toUtf8(text) : encodeUtf16(text);
  }

  override pad(bytes: Uint8Array, length: number): Uint8Array {
    const padded = super.pad(bytes, length);
    if (this.id === 'utf-8') return padded;
    return padded.map((byte, at) => (at >= bytes.length && at % 2 === 0 ? 0 : byte));
  }

  override trimEnd(bytes: Uint8Array): Uint8Array {
    if (this.id === 'utf-8') return super.trimEnd(bytes);
    let end = bytes.length;
    while (end % 2 === 0 && bytes[end - 2] === 0 && bytes[end - 1] === this.blank) end -= 2;
    return bytes.subarray(0, end);
  }
}
