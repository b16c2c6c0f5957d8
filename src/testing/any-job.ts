import fc from 'fast-check';

// Print jobs as billing programs write them, in each way of telling records apart. Every record
// has a word or an amount that no other has.

export const STYLES = [
  'channel',
  'machine',
  'place',
  'code',
  'later code',
  'padded id',
  'first field',
  'single',
  'single delimited',
] as const;

export const anyShape = fc.record({
  style: fc.constantFrom(...STYLES),
  codes: fc.constantFrom(
    ['H', 'A', 'D', 'T', 'G', 'S'],
    ['HD', 'AD', 'DT', 'TT', 'GH', 'ST'],
    ['10', '20', '30', '90', '25', '35'],
    ['HDR', 'ADR', 'DTL', 'TOT', 'GRP', 'SUB'],
  ),
  ids: fc.constantFrom(
    ['INVOICE', 'ADDRESS', 'LINE', 'TOTAL', 'GROUP', 'SUBTOTAL'],
    ['CUST', 'ADDR', 'FEE', 'FEES', 'SITE', 'SUM'],
  ),
  delimiter: fc.constantFrom(';', '|', '\t'),
  channels: fc.constantFrom('2C', '39', '48'),
  gap: fc.constantFrom('', ' ', '   '),
  width: fc.integer({ min: 26, max: 40 }),
  hasGroups: fc.boolean(),
});

const NAMES = ['Robin Example', 'Sam Placeholder', 'Alexandra Specimen-Lee', 'Kim Testwell'];
const GOODS = ['Water, metered use', 'Meter test', 'Inspection, first visit', 'Sewer service'];

/** A word for each number: Qba, Qbb and so on. */
const wordFor = (number: number) =>
  `Q${[...number.toString(26).padStart(3, '0')].map((digit) => String.fromCharCode(97 + parseInt(digit, 26))).join('')}`;

export const canGroup = ({ style, hasGroups }) =>
  hasGroups && ['code', 'padded id', 'first field'].includes(style);

/** `counts` has each document's number of details. A mark is a word that only its record has. */
export function jobOf(shape, counts: number[]): { data: string; marks: string[][] } {
  const { style, codes, ids, delimiter, channels, gap, width } = shape;
  const isDelimited = ['padded id', 'first field', 'single delimited'].includes(style);
  const marks: string[][] = [];
  let serial = 0;
  function marked(mark: string) {
    marks.at(-1).push(mark);
    return mark;
  }
  const word = () => marked(wordFor(++serial));
  function amount() {
    const cents = 1000 + ++serial * 3137;
    return marked((cents / 100).toFixed(2).replace(/\d(?=(\d{3})+\.)/g, '$&,'));
  }

  const records = counts.flatMap((count, customer) => {
    marks.push([]);
    const account = String(7710000 + customer * 137);
    const name = NAMES[customer % 4];
    const address = () => [
      `${name} ${word()}`,
      ...Array.from({ length: isVarying ? customer % 4 : 0 }, () => `Unit ${word()}`),
      `${12 + customer * 97} ${word()} Road`,
      `${word()} ZZ 00${412 + customer}`,
    ];
    const isVarying = style !== 'place' && style !== 'later code' && !style.startsWith('single');
    if (style.startsWith('single')) {
      const values = [
        `N${account}`.slice(Number(gap === '')),
        ...address(),
        '2026-03-02',
        amount(),
      ];
      if (isDelimited) return values.join(delimiter);
      const padded = values.slice(1, 4).map((value) => value.padEnd(width + 4));
      return [`${values[0]} `, ...padded, values[4], values[5].padStart(14)].join('');
    }
    const columns = (date: string, text: string, sum: string) =>
      isDelimited
        ? [date, text, sum].filter(Boolean)
        : [date + gap + text.padEnd(width + 10 - date.length) + sum.padStart(14)];
    const rows: [number, string[]][] = [
      [
        0,
        isDelimited
          ? [account, '2026-03-02', amount()]
          : [`${account}${gap}2026-03-02${amount().padStart(12)}`],
      ],
    ];
    rows.push(...address().map((line): [number, string[]] => [1, [line]]));
    for (let row = 0; row < count; row++) {
      if (canGroup(shape) && row % 7 === 0) rows.push([4, [`Site ${word()}`]]);
      rows.push([2, columns(`2026-02-1${row % 10}`, GOODS[(row + customer) % 4], amount())]);
      const endsGroup = row % 7 === 6 || row === count - 1;
      if (canGroup(shape) && endsGroup) rows.push([5, columns('', 'Subtotal', amount())]);
    }
    rows.push([3, columns('', 'Amount due', amount())]);
    return rows.map(([kind, values], index) => {
      const text = values.join(delimiter);
      const skip =
        { 0: '1', 2: rows[index - 1]?.[0] === 2 ? ' ' : channels[0], 3: channels[1] }[kind] ?? ' ';
      if (style === 'channel' || style === 'machine') return skip + text;
      if (style === 'place') return (kind ? ' ' : '1') + text;
      if (style === 'later code') return ` ${account} ${codes[kind]} ${text}`;
      if (style === 'code') return ` ${codes[kind]}${text}`;
      return style === 'padded id' ? ids[kind].padEnd(10) + text : ids[kind] + delimiter + text;
    });
  });
  return {
    data: style === 'machine' ? withMachineCodes(records) : `${records.join('\n')}\n`,
    marks,
  };
}

/** Each record prints and then spaces, and a skip is a record of its own. Latin-1, with RDWs. */
function withMachineCodes(records: string[]): string {
  const skipTo = (control: string) => String.fromCharCode(0x83 + 8 * parseInt(control, 16));
  return records
    .flatMap((record) => [
      ...(record[0] === ' ' ? [] : [skipTo(record[0])]),
      `\x09${record.slice(1)}`,
    ])
    .map((record) => `\0${String.fromCharCode(record.length + 4)}\0\0${record}`)
    .join('');
}
