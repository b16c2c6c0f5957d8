import fc from 'fast-check';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith, lacks } from '../../../testing/shared';
import { concat, toHex } from '../../base/bytes';
import { filesOfTransmit } from './host-files';
import { readNetRecords } from './netdata';
import { readTransmit } from './read-transmit';
import { writeTransmit } from './write-transmit';

const VBM = { name: 'TEST.LIB', bits: 0x52, recordLength: 8205 };
const FB = { name: 'TEST.LIB', bits: 0x90, recordLength: 80 };
const filled = (length: number, seed: number) =>
  Uint8Array.from({ length }, (_, at) => at * 7 + seed);
const inHex = ({ members }) =>
  Object.fromEntries(
    members.map(({ name, records }) => [
      name,
      records.map((own) => Buffer.from(own).toString('hex')),
    ]),
  );

test('a library has the records that RECEIVE expects, with its names in EBCDIC order', () => {
  const members = ['A1', 'AB'].map((name) => ({ name, records: [Uint8Array.of(0x5a)] }));
  const bytes = writeTransmit({ ...VBM, members });
  const [, pds, , , header, extents, directory, block, end] = readNetRecords(bytes).map(
    ({ data }) => toHex(data),
  );
  const hex = (spaced: string) => spaced.replaceAll(' ', '');
  expect([bytes.length % 80, toHex(bytes.subarray(1, 8))]).toEqual([0, 'E0C9D5D4D9F0F1']);
  expect(pds).toContain(hex('0042 0001 0004 0000200D 0030 0001 0004 00006D5E 0049 0001 0002 5200'));
  expect(pds).toContain(hex('0002 0002 0004 E3C5E2E3 0003 D3C9C2'));
  expect(header).toBe(
    hex(
      '00 CA6D0F 0200 6D5E 200D 52 000000 6D72 3030200F00007FF82721000FE5A2000022520000 0002',
    ).padEnd(112, '0'),
  );
  expect(extents.slice(44, 64)).toBe(hex('0001 0000 0001 0001 0002'));
  expect(directory).toBe(
    hex(
      '000000000000000000 08 0100 FFFFFFFFFFFFFFFF 0026 C1C2404040404040 000101 00 C1F1404040404040 000103 00 FFFFFFFFFFFFFFFF',
    ).padEnd(576, '0'),
  );
  expect([block, end]).toEqual([
    hex('00 00 0000 0001 0001 01 00 0009 00090000 00050000 5A'),
    hex('00 00 0000 0001 0001 02 00 0000'),
  ]);
});

test('any library is read back as it was written', () => {
  const member = fc.record({
    name: fc.stringMatching(/^[A-Z#@$][A-Z0-9#@$]{0,7}$/),
    lengths: fc.array(fc.integer({ min: 1, max: 8201 }), { maxLength: 12 }),
  });
  const members = fc.uniqueArray(member, {
    selector: ({ name }) => name,
    maxLength: 45,
    size: 'max',
  });
  fc.assert(
    fc.property(members, fc.constantFrom(VBM, FB), (chosen, format) => {
      const own = chosen.map(({ name, lengths }) => ({
        name,
        records: lengths.map((length) => filled(format === FB ? 80 : length, length)),
      }));
      const [read] = readTransmit(writeTransmit({ ...format, members: own }));
      expect({ ...read, members: inHex(read) }).toEqual({
        ...format,
        members: inHex({ members: own }),
      });
    }),
    { numRuns: 15 },
  );
});

test('a file that was cut short or translated is refused, with its name', () => {
  const bytes = writeTransmit({ ...FB, members: [{ name: 'A', records: [filled(80, 1)] }] });
  for (const damaged of [
    bytes.subarray(0, 800),
    bytes.map((byte) => (byte === 0xff ? 0x3f : byte)),
  ]) {
    expect(() => filesOfTransmit({ name: 'a.xmi', bytes: damaged })).toThrow(
      expect.objectContaining({
        diagnostic: expect.objectContaining({
          code: 'transmit',
          place: expect.objectContaining({ file: 'a.xmi' }),
        }),
      }),
    );
  }
});

describe.skipIf(lacks('dasdload'))('Hercules', () => {
  test.each([
    [VBM, 8201],
    [{ ...VBM, recordLength: 32756 }, 32752],
    [FB, 80],
  ])('loads %o, and gives each member back', (format, longest) => {
    const members = Array.from({ length: 50 }, (_, index) => ({
      name: `M${index.toString(36).toUpperCase()}`,
      records: Array.from({ length: index * (format === FB ? 20 : 1) }, (_, at) =>
        filled(format === FB || at === 3 ? longest : 9 + at * 90, at),
      ),
    }));
    const cwd = folderWith({
      ctl: 'WORK01 3390 40\nTEST.LIB XMIT lib.xmi\n',
      'lib.xmi': writeTransmit({ ...format, members }),
    });
    const run = (program: string, ...words: string[]) =>
      spawnSync(program, words, { cwd, stdio: ['ignore', 'pipe', 'pipe'] });
    expect(run('dasdload', 'ctl', 'v.ckd', '2').status).toBe(0);
    for (const { name, records } of [0, 1, 21, 49].map((index) => members[index])) {
      const blocks = run('dasdcat', '-i', 'v.ckd', `TEST.LIB/${name}`).stdout;
      const data = format === FB ? [blocks] : [];
      for (let at = 0; format !== FB && at < blocks.length;) {
        const end = at + blocks.readUInt16BE(at);
        for (at += 4; at < end; at += blocks.readUInt16BE(at)) {
          data.push(blocks.subarray(at + 4, at + blocks.readUInt16BE(at)));
        }
      }
      expect(Buffer.concat(data).equals(concat(records)), name).toBe(true);
    }
  });
});

// From the repositories mainframed/xmi (tests) and MVS-sysgen/sysgen (SOFTWARE/REVIEW), in the
// folder that PELFORM_XMI names.
const PUBLIC = process.env.PELFORM_XMI ?? './public-transmit-files';

test.skipIf(lacks(PUBLIC)).each([
  ['test_pds', 4, { JES2HIST: 6640, JES2JPG: 32080, SNAKE: 2000, XMIT: 2240 }],
  ['test_pds_msg', 2, { TESTING: 160, Z15IMG: 100000 }],
  ['test_seq', 1, {}],
  ['revhelp', 15, {}],
  ['rev370ld', 14, {}],
])('the public file %s has %i members', (name, count, sizes) => {
  const files = filesOfTransmit({ name, bytes: readFileSync(join(PUBLIC, `${name}.xmi`)) });
  expect(files.filter(({ bytes }) => bytes.length)).toHaveLength(count);
  expect(Object.fromEntries(files.map((file) => [file.name, file.bytes.length]))).toMatchObject(
    sizes,
  );
});
