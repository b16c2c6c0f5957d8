import { concat, fromHex, readSigned, toLatin1 } from '../../base/bytes';
import { InputError } from '../../base/diagnostics';
import type { Point } from '../../base/geometry';
import { mapSteps, type Step } from '../../base/paths';

// An outline character set carries an Adobe Type 1 font program. Its private part and each glyph's
// charstring are encrypted with fixed keys, and a charstring is a small stack program that draws
// the outline (Adobe Type 1 Font Format).

const EEXEC_KEY = 55665;
const CHARSTRING_KEY = 4330;
export const USUAL_MATRIX = [0.001, 0, 0, 0.001];
/** Bounds the work of a damaged font whose subroutines call one another. */
const MAX_DEPTH = 12;
const MAX_OPERATIONS = 50_000;

/** An operator behind the escape byte 12 is numbered from 1200. */
// prettier-ignore
const OPERATOR = {
  moveUp: 4, line: 5, lineAcross: 6, lineUp: 7, curve: 8, close: 9, call: 10, return: 11,
  sideBearing: 13, move: 21, moveAcross: 22, curveUpAcross: 30, curveAcrossUp: 31, accent: 1206,
  sideBearingAndWidth: 1207, divide: 1212, callOther: 1216, takeResult: 1217,
} as const;

/**
 * Adobe's standard encoding from X'C1', which is all that accented letters need beyond the
 * alphabet.
 */
const ACCENTS =
  'grave acute circumflex tilde macron breve dotaccent dieresis - ring cedilla - hungarumlaut ogonek caron'.split(
    ' ',
  );
const standardName = (code: number): string =>
  code === 0xf5 ? 'dotlessi' : (ACCENTS[code - 0xc1] ?? String.fromCharCode(code));

function decrypt(bytes: Uint8Array, key: number, skipped: number): Uint8Array {
  const plain = bytes.map((byte) => {
    const value = byte ^ (key >> 8);
    key = ((byte + key) * 52845 + 22719) % 65536;
    return value;
  });
  return plain.subarray(skipped);
}

/** A PFB file is segments, each behind X'80', a type and a little-endian length. */
function unwrap(bytes: Uint8Array): Uint8Array {
  const segments: Uint8Array[] = [];
  for (let at = 0; bytes[at] === 0x80 && bytes[at + 1] !== 3;) {
    const length = bytes.subarray(at + 2, at + 6).reduceRight((sum, byte) => sum * 256 + byte, 0);
    const start = at + 6;
    at = start + length;
    segments.push(bytes.subarray(start, at));
  }
  return segments.length ? concat(segments) : bytes;
}

/** The private part says how many random bytes a charstring starts with, or that it is plain. */
export function decrypterFor(privatePart: string): (charstring: Uint8Array) => Uint8Array {
  const skipped = Number(/\/lenIV\s+(-?\d+)/.exec(privatePart)?.[1] ?? 4);
  return (bytes) => (skipped < 0 ? bytes : decrypt(bytes, CHARSTRING_KEY, skipped));
}

export function fontMatrixIn(text: string): number[] | undefined {
  const given = /\/FontMatrix\s*[[{]([^\]}]*)/.exec(text)?.[1]?.trim().split(/\s+/).map(Number);
  return given?.length === 6 && given.every(Number.isFinite) ? given : undefined;
}

export const transformed = (steps: Step[], [a = 0, b = 0, c = 0, d = 0]: number[]): Step[] =>
  mapSteps(steps, ({ x, y }) => ({ x: a * x + c * y, y: b * x + d * y }));

interface Program {
  /** From the units of its outlines to ems. */
  matrix: number[];
  subroutines: Pick<Map<number, Uint8Array>, 'get'>;
  glyphs: Map<string, Uint8Array>;
}

function readProgram(font: Uint8Array): Program {
  const bytes = unwrap(font);
  const start = /eexec[ \t\r\n]+/.exec(toLatin1(bytes));
  if (!start) throw new InputError('bad-font', 'The outline font holds no Type 1 program.');
  const cipher = bytes.subarray(start.index + start[0].length);
  const isHex = /^[0-9a-f]{4}/i.test(toLatin1(cipher.subarray(0, 4)));
  const plain = decrypt(
    isHex ? fromHex(toLatin1(cipher).replace(/\s/g, '')) : cipher,
    EEXEC_KEY,
    4,
  );
  const text = toLatin1(plain);
  const decrypted = decrypterFor(text);
  const matrix = fontMatrixIn(start.input.slice(0, start.index)) ?? USUAL_MATRIX;
  const subroutines = new Map<number, Uint8Array>();
  const glyphs = new Map<string, Uint8Array>();
  const entry = /(?:dup\s+(\d+)|\/(\S+))\s+(\d+)\s+(?:RD|-\|) /g;
  for (let match = entry.exec(text); match; match = entry.exec(text)) {
    const start = entry.lastIndex;
    entry.lastIndex += Number(match[3]);
    const code = decrypted(plain.subarray(start, entry.lastIndex));
    if (match[2]) glyphs.set(match[2], code);
    else subroutines.set(Number(match[1]), code);
  }
  return { matrix, subroutines, glyphs };
}

/** Runs a charstring, as Adobe's Type 1 Font Format defines it. Hints are passed over. */
function trace(program: Program, name: string, origin: Point, depth: number): Step[] {
  const steps: Step[] = [];
  const results: number[] = [];
  let stack: number[] = [];
  let { x, y } = origin;
  let bearing = 0;
  let operations = 0;
  let flex: number[] | undefined;

  function to(dx = 0, dy = 0): [number, number] {
    x += dx;
    y += dy;
    return [x, y];
  }
  const move = (dx?: number, dy?: number): unknown =>
    flex ? flex.push(...to(dx, dy)) : steps.push(['M', ...to(dx, dy)]);
  const curve = (...d: (number | undefined)[]): unknown =>
    steps.push(['C', ...to(d[0], d[1]), ...to(d[2], d[3]), ...to(d[4], d[5])]);

  function callOther(): void {
    const [count = 0, other] = stack.splice(-2);
    results.splice(0, results.length, ...stack.splice(stack.length - count).reverse());
    if (other === 1) flex = [];
    if (other !== 0 || !flex) return;
    // A flex is a reference point and two curves.
    if (flex.length === 14) {
      steps.push(['C', ...flex.slice(2, 8)] as Step, ['C', ...flex.slice(8)] as Step);
    }
    flex = undefined;
  }

  function draw(operator: number, [a, b, c, d, e, f]: number[]): void {
    if (operator === OPERATOR.sideBearing || operator === OPERATOR.sideBearingAndWidth) {
      bearing = a ?? 0;
      to(bearing, operator === OPERATOR.sideBearing ? 0 : b);
    } else if (operator === OPERATOR.move || operator === OPERATOR.moveAcross) {
      move(a, b);
    } else if (operator === OPERATOR.moveUp) {
      move(0, a);
    } else if (operator === OPERATOR.line || operator === OPERATOR.lineAcross) {
      steps.push(['L', ...to(a, b)]);
    } else if (operator === OPERATOR.lineUp) {
      steps.push(['L', ...to(0, a)]);
    } else if (operator === OPERATOR.curve) {
      curve(a, b, c, d, e, f);
    } else if (operator === OPERATOR.curveUpAcross) {
      curve(0, a, b, c, d, 0);
    } else if (operator === OPERATOR.curveAcrossUp) {
      curve(a, 0, b, c, 0, d);
    } else if (operator === OPERATOR.close) {
      steps.push(['Z']);
    } else if (operator === OPERATOR.accent && depth === 0) {
      const accentAt = { x: bearing - (a ?? 0) + (b ?? 0), y: c ?? 0 };
      steps.push(
        ...trace(program, standardName(d ?? 0), origin, 1),
        ...trace(program, standardName(e ?? 0), accentAt, 1),
      );
    }
  }

  function run(code: Uint8Array | undefined, level: number): void {
    for (
      let at = 0;
      code && at < code.length && level < MAX_DEPTH && operations++ < MAX_OPERATIONS;
    ) {
      const next = (): number => code[at++] ?? 0;
      const byte = next();
      const operator = byte === 12 ? 1200 + next() : byte;
      if (byte === 255) {
        stack.push(readSigned(code, at, 4));
        at += 4;
      } else if (byte > 250) {
        stack.push(-(byte - 251) * 256 - next() - 108);
      } else if (byte > 246) {
        stack.push((byte - 247) * 256 + next() + 108);
      } else if (byte > 31) {
        stack.push(byte - 139);
      } else if (operator === OPERATOR.call) {
        run(program.subroutines.get(stack.pop() ?? -1), level + 1);
      } else if (operator === OPERATOR.return) {
        return;
      } else if (operator === OPERATOR.divide) {
        stack.push((1 / (stack.pop() || 1)) * (stack.pop() ?? 0));
      } else if (operator === OPERATOR.callOther) {
        callOther();
      } else if (operator === OPERATOR.takeResult) {
        stack.push(results.pop() ?? 0);
      } else {
        draw(operator, stack);
        stack = [];
      }
    }
  }

  run(program.glyphs.get(name), 0);
  return steps;
}

/** In ems. */
export const outlineOf = (program: Program, name: string): Step[] =>
  transformed(trace(program, name, { x: 0, y: 0 }, 0), program.matrix);

/** Gives the outline of a glyph by its PostScript name. */
export function readType1(font: Uint8Array): (name: string) => Step[] {
  const program = readProgram(font);
  return (name) => outlineOf(program, name);
}
