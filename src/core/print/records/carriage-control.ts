import type { CodePage } from '../../afp/code-pages';
import type { DataSettings } from '../../project/model';

// The first byte of a record can move the paper (Line Data, chapter 2). An ANSI control moves it
// before the line prints, and a machine code after, or in place of printing. Either spaces up to
// three lines, or skips to one of twelve channels.

export type CarriageControl = NonNullable<DataSettings['carriageControl']>;

/** A move of so many lines, or to a channel. */
export interface Movement {
  lines: number;
  channel?: number;
  /** False for a machine code that only moves. */
  prints: boolean;
}

export const FORM_FEED = 0x0c;
export const SINGLE_SPACE: Movement = { lines: 1, prints: true };
/** A form feed starts a new page whatever the channels are. */
export const NEW_PAGE: Movement = { lines: 0, prints: true };

/** The ANSI controls that skip to channels 1 to 12. */
export const ANSI_CHANNELS = '123456789ABC';

const ANSI = new Map<string, Movement>([
  ...[...'+ 0-'].map((code, lines): [string, Movement] => [code, { lines, prints: true }]),
  ...[...ANSI_CHANNELS].map((code, index): [string, Movement] => [
    code,
    { lines: 0, channel: index + 1, prints: true },
  ]),
  ['\f', NEW_PAGE],
]);

/** A machine code has the number of lines or the channel above its lowest three bits. */
const MACHINE_BITS = { print: 0x01, onlyMove: 0x03, skip: 0x80, step: 0x08 };
const MACHINE = new Map<number, Movement>();
for (const prints of [true, false]) {
  const base = prints ? MACHINE_BITS.print : MACHINE_BITS.onlyMove;
  for (let lines = 0; lines <= 3; lines++) {
    MACHINE.set(base + lines * MACHINE_BITS.step, { lines, prints });
  }
  for (let channel = 1; channel <= 12; channel++) {
    MACHINE.set(base + MACHINE_BITS.skip + channel * MACHINE_BITS.step, {
      lines: 0,
      channel,
      prints,
    });
  }
}
/** Commands for line printers, whose records a print server drops. */
const IGNORED_CODES = [
  0x02, 0x04, 0x05, 0x06, 0x07, 0x0a, 0x12, 0x23, 0x43, 0x63, 0x6b, 0x73, 0x7b, 0xeb, 0xf3, 0xfb,
];

/** What each byte means as a carriage control. An unknown code has no entry. */
export function movementTable(kind: CarriageControl, page: CodePage): (Movement | undefined)[] {
  return Array.from({ length: 256 }, (_, byte) => {
    if (kind === 'machine') {
      return IGNORED_CODES.includes(byte) ? { lines: 0, prints: false } : MACHINE.get(byte);
    }
    if (kind === 'ansi') return ANSI.get(page.characters.charAt(byte));
    return byte === FORM_FEED ? NEW_PAGE : SINGLE_SPACE;
  });
}

/** Takes the first byte of each record, those bytes as text, and the second bytes as text. */
export function detectCarriageControl(
  bytes: readonly number[],
  characters: string,
  seconds: string,
): CarriageControl {
  const share = (count: number): number => count / Math.max(1, bytes.length);
  // Some machine codes are also letters, and X'09' is a tab.
  const plainlyMachine = new Set(
    bytes.filter((byte) => MACHINE.has(byte) && (byte < 0x40 || byte === 0x8b)),
  );
  const isOnlyTabs = characters.split('').every((character) => character === '\t');
  if (
    plainlyMachine.size &&
    !isOnlyTabs &&
    share(bytes.filter((byte) => MACHINE.has(byte)).length) > 0.9
  ) {
    return 'machine';
  }
  const count = (pattern: RegExp): number => characters.match(pattern)?.length ?? 0;
  // Plain text that is merely indented has nothing but blanks and form feeds there.
  const isIndentedText = count(/[ \f]/g) === bytes.length && count(/\f/g) > 0;
  // A tool that fetched the file may have put a line of its own before it.
  const known = count(/[-+ 0-9A-C\f]/g);
  const hasOneStray =
    known === bytes.length - 1 && bytes.length > 5 && /^[^]1[^]* /.test(characters);
  const areNumbers = /^[02-9]\d*$/.test(characters) && /^\d+$/.test(seconds);
  const hasUsual = count(/[ 1]/g) > 0 && share(count(/[-+ 01]/g)) >= 0.4;
  if ((share(known) >= 0.95 || hasOneStray) && hasUsual && !isIndentedText && !areNumbers) {
    return 'ansi';
  }
  return 'none';
}
