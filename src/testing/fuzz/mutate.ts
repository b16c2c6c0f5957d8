import { scanFields } from '../../core/afp/read-fields';
import { concat } from '../../core/base/bytes';

/** Gives a whole number below `count`. */
export type Dice = (count: number) => number;
export type Mutation = (bytes: Uint8Array, dice: Dice) => Uint8Array;

export function diceOf(seed: number): Dice {
  let state = seed >>> 0;
  return (count) => {
    state = (state + 0x9e3779b9) >>> 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    const again = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((again ^ (again >>> 16)) >>> 0) % Math.max(1, count);
  };
}

export const pick = <T>(list: readonly T[], dice: Dice): T => list[dice(list.length)];

const EDGE_BYTES = [
  [0],
  [1],
  [0x7f],
  [0x80],
  [0xff],
  [0, 0],
  [0, 1],
  [0x7f, 0xff],
  [0x80, 0],
  [0xff, 0xff],
];
const EDGE_NUMBERS = [
  0,
  1,
  -1,
  2,
  90,
  0.001,
  255,
  256,
  2000,
  32767,
  32768,
  -32768,
  65535,
  1e6,
  2 ** 31,
  9e15,
];
const EDGE_WORDS = [
  "'",
  "''",
  "X'0'",
  '/*',
  '(',
  ')',
  ';',
  '.',
  '\n',
  '\0',
  'é',
  '😀',
  '__proto__',
  'A'.repeat(300),
];

/** Drops, repeats or moves a run of a list. */
function shuffle<T>(list: T[], dice: Dice): T[] {
  const at = dice(list.length);
  const length = 1 + dice(4);
  const run = list.slice(at, at + length);
  const rest = list.toSpliced(at, length);
  const times = pick([0, 1, 1, 2, 40], dice);
  return rest.toSpliced(
    dice(2) ? at : dice(list.length),
    0,
    ...Array.from({ length: times }, () => run).flat(),
  );
}

/** Changes bytes where they stand, so that the lengths around them still hold. */
function overwrite(bytes: Uint8Array, dice: Dice, from = 0, to = bytes.length): Uint8Array {
  const at = from + dice(Math.min(to - from, pick([24, 200, Infinity], dice)));
  const changed = bytes.slice();
  const values = pick(
    [pick(EDGE_BYTES, dice), [dice(256)], [bytes[at] ^ (1 << dice(8))], [bytes[at] + 1]],
    dice,
  );
  values.forEach((value, index) => {
    if (at + index < to) changed[at + index] = value;
  });
  return changed;
}

export const anyBytes: Mutation = (bytes, dice) => {
  const at = dice(bytes.length);
  const length = 1 + dice(64);
  const before = bytes.subarray(0, at);
  const run = bytes.subarray(at, at + length);
  if (dice(5)) return overwrite(bytes, dice);
  return concat(
    pick(
      [[before], [before, bytes.subarray(at + length)], [before, run, bytes.subarray(at)]],
      dice,
    ),
  );
};

export const structuredFields: Mutation = (bytes, dice) => {
  const starts = Array.from(
    scanFields(bytes, () => undefined),
    ({ offset }) => offset,
  );
  const way = dice(10);
  if (way === 0 || !starts.length) return anyBytes(bytes, dice);
  const fields = starts.map((start, index) => bytes.subarray(start, starts[index + 1]));
  if (way === 1) return concat(shuffle(fields, dice));
  const index = dice(fields.length);
  if (way > 2) return overwrite(bytes, dice, starts[index] + 9, starts[index + 1]);
  const length = 8 + dice(fields[index].length - 8);
  return concat(
    fields.with(
      index,
      concat([[0x5a, length >> 8, length & 255], fields[index].subarray(3, length + 1)]),
    ),
  );
};

export const words: Mutation = (bytes, dice) => {
  if (!dice(12)) return anyBytes(bytes, dice);
  const tokens = new TextDecoder().decode(bytes).match(/'[^'\n]*'\s*|[\w.]+\s*|[^]\s*/g) ?? [];
  const numbers = tokens.flatMap((token, index) => (/^\d/.test(token) ? index : []));
  const way = tokens.length ? dice(6) : 0;
  let changed;
  if (way === 0) {
    changed = shuffle(tokens, dice);
  } else if (way < 4 && numbers.length) {
    changed = tokens.with(pick(numbers, dice), `${pick(EDGE_NUMBERS, dice)} `);
  } else {
    changed = tokens.with(dice(tokens.length), pick(dice(3) ? tokens : EDGE_WORDS, dice));
  }
  return new TextEncoder().encode(changed.join(''));
};

/** Mostly keeps XML well formed, so that it gets past its parser. */
export const markup: Mutation = (bytes, dice) => {
  const text = new TextDecoder().decode(bytes);
  const elements = [...text.matchAll(/(?=(<([\w:]+)[^>]*\/>|<([\w:]+)\b[^]*?<\/\3>))/g)];
  if (!dice(5) || !elements.length) return dice(2) ? anyBytes(bytes, dice) : words(bytes, dice);
  const { index, 1: element } = pick(elements, dice);
  const value = pick([...EDGE_NUMBERS, '', ' ', 'é東𠮷', 'x'.repeat(40_000), '&#x10FFFF;'], dice);
  const replacements = [
    '',
    element.repeat(pick([2, 9, 300], dice)),
    pick(elements, dice)[1],
    element + pick(elements, dice)[1],
    `<__proto__ constructor="1">${element}</__proto__>`,
    element.replace(/>[^<]*</, `>${value}<`),
    element.replace(/="[^"]*"/, `="${value}"`),
  ];
  const changed =
    text.slice(0, index) + pick(replacements, dice) + text.slice(index + element.length);
  return changed.length < 1 << 20 ? new TextEncoder().encode(changed) : bytes;
};

/** Mostly keeps each value's type, so that the file gets past its schema. */
export const jsonValues: Mutation = (bytes, dice) => {
  const places = [];
  let root;
  try {
    root = JSON.parse(new TextDecoder().decode(bytes), function (key, value) {
      if (key) places.push({ parent: this, key, value });
      return value;
    });
  } catch {
    return anyBytes(bytes, dice);
  }
  if (!dice(20) || !places.length) return anyBytes(bytes, dice);
  const { parent, key, value } = pick(places, dice);
  const kin = pick(
    places.filter((other) => other.key === key),
    dice,
  );
  if (!dice(10)) delete parent[key];
  else if (typeof value === 'number') parent[key] = pick(EDGE_NUMBERS, dice);
  else if (typeof value === 'boolean') parent[key] = !value;
  else if (Array.isArray(value)) parent[key] = dice(3) ? shuffle(value, dice) : [];
  else if (typeof value === 'string' && dice(2)) parent[key] = pick(['', ...EDGE_WORDS], dice);
  else parent[key] = structuredClone(kin.value);
  return new TextEncoder().encode(JSON.stringify(root));
};
