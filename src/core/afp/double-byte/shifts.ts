// Line Data, chapter 3, "Processing Line Data with Shift-Out/Shift-In (SOSI) Controls". Text starts
// in single bytes. A shift-out starts codes of two bytes, and a shift-in ends them.

export const SHIFT_OUT = 0x0e;
export const SHIFT_IN = 0x0f;

/** What a job's PRMODE can say. */
export const SHIFT_MODES = ['sosi1', 'sosi2', 'sosi3', 'sosi4'] as const;
export type ShiftMode = (typeof SHIFT_MODES)[number];

export const SHIFT_MODE_LABELS: Record<ShiftMode, string> = {
  sosi1: 'Each shift code prints a blank (SOSI1)',
  sosi2: 'Shift codes print nothing (SOSI2)',
  sosi3: 'A shift-in prints two blanks (SOSI3)',
  sosi4: 'Shift codes take no columns (SOSI4)',
};

/** A character or a shift code, and how many bytes it has. */
export interface Unit {
  kind: 'single' | 'double' | 'shiftOut' | 'shiftIn';
  at: number;
  size: number;
}

/** Among double bytes, only the first of each pair can be a shift-in. */
export function* unitsOf(bytes: Uint8Array, startsDouble = false): Generator<Unit> {
  let isDouble = startsDouble;
  for (let at = 0; at < bytes.length;) {
    const byte = bytes[at];
    const isShift = byte === SHIFT_IN || (byte === SHIFT_OUT && !isDouble);
    if (isShift) isDouble = byte === SHIFT_OUT;
    const size = isDouble && !isShift ? Math.min(2, bytes.length - at) : 1;
    if (isShift) yield { kind: isDouble ? 'shiftOut' : 'shiftIn', at, size };
    else yield { kind: isDouble ? 'double' : 'single', at, size };
    at += size;
  }
}

const isShift = ({ kind }: Unit): boolean => kind === 'shiftOut' || kind === 'shiftIn';

/** Where each byte that is no shift code stands. */
export function placesBetweenShifts(bytes: Uint8Array, startsDouble = false): number[] {
  return [...unitsOf(bytes, startsDouble)]
    .filter((unit) => !isShift(unit))
    .flatMap(({ at, size }) => (size === 2 ? [at, at + 1] : [at]));
}

/** Whether what follows these bytes is double-byte text. */
export function endsShiftedOut(bytes: Uint8Array): boolean {
  return [...unitsOf(bytes)].findLast(isShift)?.kind === 'shiftOut';
}

/** How many single-byte blanks take the place of each code. */
const BLANKS: Record<ShiftMode, { shiftOut: number; shiftIn: number }> = {
  sosi1: { shiftOut: 1, shiftIn: 1 },
  sosi2: { shiftOut: 0, shiftIn: 0 },
  sosi3: { shiftOut: 0, shiftIn: 2 },
  sosi4: { shiftOut: 0, shiftIn: 0 },
};
const BLANK = 0x40;

/** Text in one font: the one that it starts in, or the one that a shift code has chosen. */
export interface ShiftedRun {
  font: 'first' | 'shiftOut' | 'shiftIn';
  bytes: Uint8Array;
}

export function shiftedRuns(
  bytes: Uint8Array,
  mode: ShiftMode,
  startsDouble: boolean,
): ShiftedRun[] {
  const blanks = (count: number): number[] => new Array<number>(count).fill(BLANK);
  let run = { font: startsDouble ? 'shiftOut' : 'first', bytes: [] } as {
    font: ShiftedRun['font'];
    bytes: number[];
  };
  const runs = [run];
  for (const { kind, at, size } of unitsOf(bytes, startsDouble)) {
    if (kind === 'single' || kind === 'double') {
      run.bytes.push(...bytes.subarray(at, at + size));
      continue;
    }
    // A shift-out's blank comes before the change of font, and a shift-in's after it.
    if (kind === 'shiftOut') run.bytes.push(...blanks(BLANKS[mode].shiftOut));
    run = { font: kind, bytes: kind === 'shiftIn' ? blanks(BLANKS[mode].shiftIn) : [] };
    runs.push(run);
  }
  return runs
    .filter((own) => own.bytes.length)
    .map((own) => ({ font: own.font, bytes: Uint8Array.from(own.bytes) }));
}
