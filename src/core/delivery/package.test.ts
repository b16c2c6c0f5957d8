import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { built, compiled, imported } from '../../testing/designs';
import { AFPCHECK, afpcheckFaults, lacks } from '../../testing/shared';
import { concat } from '../base/bytes';
import { Report } from '../base/diagnostics';
import { USUAL_SHOP } from '../project/shop';
import { TEMPLATES } from '../project/templates';
import { packageFiles } from './package';

const build = await built(TEMPLATES.statement.create());
const packed = (framing: string, source = 'text', report = new Report()) =>
  packageFiles(build, new Uint8Array(1), { framing, source }, USUAL_SHOP, report);
const textOf = (files, name: string) =>
  Buffer.from(files.find((file) => file.name === name).bytes).toString();

function recordsOf(bytes: Uint8Array, framing: string): Buffer[] {
  const file = Buffer.from(bytes);
  const records = [];
  for (let at = 0; at < file.length; at += 4 + records.at(-1).length) {
    if (framing === 'rdw') expect(file.readUInt16BE(at + 2)).toBe(0);
    records.push(
      file.subarray(
        at + 4,
        at + (framing === 'rdw' ? file.readUInt16BE(at) : 4 + file.readUInt32BE(at)),
      ),
    );
  }
  return records;
}

describe.each(['zosmf', 'rdw'])('members framed as %s', (framing) => {
  const files = packed(framing);
  const members = build.members.map(({ name }) => ({
    name,
    records: recordsOf(files.find((file) => file.name === `objects/${name}`).bytes, framing),
  }));

  test('have one field to a record, and unframed are the plain stream', () => {
    expect(members.map(({ records }) => concat(records))).toEqual(
      build.members.map(({ bytes }) => bytes),
    );
    const records = members.flatMap((member) => member.records);
    for (const record of records) {
      expect([record[0], record.readUInt16BE(1)]).toEqual([0x5a, record.length - 1]);
    }
    expect(JSON.parse(textOf(files, 'manifest.json')).leastRecordLength).toBe(
      4 + Math.max(...records.map(({ length }) => length)),
    );
  });

  test.skipIf(lacks(AFPCHECK))('pass an independent checker', () => {
    expect(
      afpcheckFaults(members.map(({ name, records }) => ({ name, bytes: concat(records) }))),
    ).toBe('');
  });
});

test('source in EBCDIC cards compiles to the same members', async () => {
  const sources = packed('stream', 'ebcdic').filter(({ name }) => name.startsWith('source/'));
  for (const { bytes } of sources) expect([bytes.length % 80, bytes[79]]).toEqual([0, 0x40]);
  expect(await compiled(await imported(sources))).toEqual(await compiled(build.project));
});

test("the manifest has each file's checksum and the fonts, and a template gives no warning", () => {
  const report = new Report();
  const files = packed('stream', 'text', report);
  const manifest = JSON.parse(textOf(files, 'manifest.json'));
  expect(manifest.files).toEqual(
    files.slice(0, -1).map(({ name, bytes }) => ({
      path: name,
      size: bytes.length,
      sha256: createHash('sha256').update(bytes).digest('hex'),
    })),
  );
  expect(manifest.fonts).toEqual(expect.arrayContaining(['X0GT12', 'X0H2100C']));
  expect(textOf(files, 'README.txt')).toContain(
    "AFRREBLK 'YOUR.UPLOAD.P1YM04' 'YOUR.AFP.RESLIB(P1YM04)'",
  );
  expect(report.diagnostics).toEqual([]);
});
