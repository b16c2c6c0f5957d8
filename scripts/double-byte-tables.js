// Writes the tables in src/core/afp/double-byte from IBM's published mappings, by asking ICU's
// uconv about every code. The tests hold the result against glibc's iconv.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';

/** Each double-byte set, and a mixed code page that has it. */
const SETS = { 300: 939, 834: 933, 835: 937, 837: 935, 16684: 1399 };
const BYTES = Array.from({ length: 0xfe - 0x40 + 1 }, (_, index) => 0x40 + index);
const SHIFT_OUT = 0x0e;
const SHIFT_IN = 0x0f;
const LINE_FEED = 0x25;

function rowOf(page, first) {
  const input = Uint8Array.from(
    BYTES.flatMap((second) => [SHIFT_OUT, first, second, SHIFT_IN, LINE_FEED]),
  );
  const options = ['-f', `ibm-${page}`, '-t', 'utf-8', '--from-callback', 'substitute'];
  const lines = execFileSync('uconv', options, { input }).toString().split('\n').slice(0, -1);
  if (lines.length !== BYTES.length) throw new Error(`Row ${first} of ${page} lost a code.`);
  // A code that stands for no character, for a user's own or for two is a blank here.
  const isOne = (text) => /^[^\p{Cc}\p{Co}\ufffd]$/u.test(text);
  return lines
    .map((text) => (isOne(text) ? text : ' '))
    .join('')
    .replace(/ +$/, '');
}

for (const [set, page] of Object.entries(SETS)) {
  const rows = BYTES.map((first) => rowOf(page, first));
  while (!rows.at(-1)) rows.pop();
  writeFileSync(`src/core/afp/double-byte/${set}.json`, `${JSON.stringify(rows, undefined, 2)}\n`);
}
