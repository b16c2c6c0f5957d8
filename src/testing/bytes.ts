// For tests that hold objects against the references. Nothing here uses Pelform's own readers or
// tables.

/** The references' identifiers, after X'D3'. */
// prettier-ignore
const IDS = {
  BDA: 'EEEB', BDD: 'A6EB', BDM: 'A8CA', BFM: 'A8CD', BMM: 'A8CC', BMO: 'A8DF', BOC: 'A892',
  BPM: 'A8CB', BRS: 'A8CE', CCP: 'A7CA', DXD: 'A6E3', FDS: 'AAEC', FDX: 'EEEC', GAD: 'EEBB',
  GDD: 'A6BB', IDD: 'A6FB', IOB: 'AFC3', IPD: 'EEFB', IPO: 'AFD8', IPS: 'AF5F', LNC: 'AAE7',
  LND: 'A6E7', MBC: 'ABEB', MCC: 'A288', MCF: 'AB8A', MDD: 'A688', MDR: 'ABC3', MFC: 'A088',
  MGO: 'ABBB', MIO: 'ABFB', MMC: 'A788', MMO: 'B1DF', MPO: 'ABD8', MPS: 'B15F', MSU: 'ABEA',
  NOP: 'EEEE', OBD: 'A66B', OBP: 'AC6B', PGD: 'A6AF', PGP: 'B1AF', PMC: 'A7AF', PTD: 'B19B',
  PTX: 'EE9B', RCD: 'A68D', BSG: 'A8D9', MMT: 'AB88', PEC: 'A7A8', PFC: 'B288', PPO: 'ADC3',
  TLE: 'A090', XMD: 'A68E',
};

export const hexOf = (bytes: Uint8Array) => Buffer.from(bytes).toString('hex').toUpperCase();

/** The data of each field of one kind, in hex. */
export function fieldsOf(bytes: Uint8Array, name: string): string[] {
  if (!IDS[name]) throw new Error(`${name} is not among the identifiers.`);
  const found = [];
  for (let at = 0; at < bytes.length;) {
    const end = at + 1 + bytes[at + 1] * 256 + bytes[at + 2];
    if (hexOf(bytes.subarray(at + 3, at + 6)) === `D3${IDS[name]}`) {
      found.push(hexOf(bytes.subarray(at + 9, end)));
    }
    at = end;
  }
  return found;
}

/** Where runs of characters start in every EBCDIC code page. */
const EBCDIC_RUNS = {
  ' ': 0x40,
  ABCDEFGHI: 0xc1,
  JKLMNOPQR: 0xd1,
  STUVWXYZ: 0xe2,
  '0123456789': 0xf0,
};

function ebcdicOf(character: string) {
  const [run, first] = Object.entries(EBCDIC_RUNS).find(([characters]) =>
    characters.includes(character),
  );
  return first + run.indexOf(character);
}

/**
 * Hex as a test writes it: blanks mean nothing, 'TEXT' is EBCDIC, <NAME> is padded to eight, and
 * 00*3 is 000000.
 */
export const hex = (written: string) =>
  written
    .replace(/<(\w*)>/g, (_, name) => `'${name.padEnd(8)}'`)
    .replace(/'(.*?)'/g, (_, text) => hexOf(Uint8Array.from(text, ebcdicOf)))
    .replace(/(\w\w)\*(\d+)/g, (_, byte, count) => byte.repeat(count))
    .replace(/\s/g, '');

/** For a table of source, a field's name, and the data of all the fields of that name. */
export const fieldCases = (table: [string, string, ...string[]][]) =>
  table.map(([source, name, ...fields]) => [source, name, fields.map(hex)]);

/**
 * The parameters of an object's only image by their codes, the pieces of its data joined (IOCA,
 * chapter 4).
 */
export function imageParameters(bytes: Uint8Array): Record<string, Buffer> {
  const segment = Buffer.from(fieldsOf(bytes, 'IPD').join(''), 'hex');
  const found = {};
  for (let at = 0; at < segment.length;) {
    const size = segment[at] === 0xfe ? 2 : 1;
    const code = hexOf(segment.subarray(at, at + size));
    const end = at + 2 * size + segment.readUIntBE(at + size, size);
    found[code] = Buffer.concat([
      found[code] ?? Buffer.alloc(0),
      segment.subarray(at + 2 * size, end),
    ]);
    at = end;
  }
  return found;
}
