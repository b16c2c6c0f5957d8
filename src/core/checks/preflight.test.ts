import { produce } from 'immer';
import { describe, expect, test } from 'vitest';
import { built, imported, utf8 } from '../../testing/designs';
import { unpaddedSegment } from '../../testing/images';
import { describeFault } from '../base/diagnostics';
import { newBitmap } from '../base/raster';
import { applyFix } from '../edits/fixes';
import { writeRotations } from '../importers/segments';
import { librariesOf, NO_LIBRARIES } from '../pipeline/libraries';
import { allOf } from '../project/entities';
import { storedMember } from '../project/merge';
import { newSample } from '../project/samples';
import { USUAL_SHOP } from '../project/shop';
import { TEMPLATES } from '../project/templates';
import { Preflight } from './preflight';

/** A clean design, of which each case changes one part. */
const CLEAN = {
  group: 'OVERLAY YM01F; SUBGROUP OVERLAY YM01F;',
  form: '',
  line: 'PRINTLINE CHANNEL 1 POSITION 1.1 1.3 FONT GT10;',
  fields: 'FIELD START 1 LENGTH 30;',
  more: '',
  name: 'YM01F',
  drawn: '',
  data: ['1Robin Example', '1Sam Placeholder'],
  shop: {},
  change: () => undefined,
};

async function projectOf(parts) {
  const { group, form, line, fields, more, name, drawn, data, change } = { ...CLEAN, ...parts };
  const ppfa = [
    'FORMDEF YM01 OFFSET 0 0',
    `${form};`,
    group,
    'PAGEDEF YM01 WIDTH 8.5 HEIGHT 11; FONT GT10;',
    line,
    fields,
    more,
  ];
  const ogl = [
    `OVERLAY ${name} SIZE 8.5 IN 11 IN OFFSET 0 0;`,
    'FONT F GT10; POSITION 1 IN 1 IN; DRAWBOX 3 IN .5 IN;',
    drawn,
  ];
  const project = await imported([
    { name: 'a.ppfa', text: ppfa.join('\n') },
    { name: 'a.ogl', text: ogl.join('\n') },
  ]);
  const sample = {
    ...newSample('data', utf8(data.join('\n'))),
    settings: { carriageControl: 'ansi' },
  };
  return produce({ ...project, name: 'YM01', samples: [sample] }, (draft) => {
    change(draft);
  });
}

const findingsOf = (project, shop = {}, libraries = NO_LIBRARIES) =>
  new Preflight(project, libraries, { ...USUAL_SHOP, ...shop }).finish();
const segments = (project) =>
  project.members.push(...writeRotations('S1YM01L', newBitmap(8, 8), 240).map(storedMember));
const placing = (name: string) => `SEGMENT L ${name}; POSITION 5 IN 5 IN; PLACE SEGID L;`;
const when = (action: string, value = 'R') =>
  `CONDITION C START 1 LENGTH 1 WHEN EQ '${value}'\n${action};`;
const suppressed = { fields: 'FIELD START 1 LENGTH 30 SUPPRESSION PAY;' };
const asAddress = (project) => project.editor.address.push(allOf(project, 'field')[0].entity.id);

/**
 * The code, a design that has the fault, whether there is a fix, and a design just like it that is
 * clean.
 */
const RULES = [
  [
    'missing-resource',
    { drawn: placing('SEAL') },
    true,
    { drawn: placing('YM01LN'), change: segments },
  ],
  ['unused-resource', { group: '' }, true, {}],
  [
    'unused-resource',
    { change: (project) => segments(project) && project.members.splice(1) },
    true,
    { drawn: placing('YM01LN'), change: segments },
  ],
  ['missing-copy-group', { more: when('COPYGROUP NONE') }, true, { more: when('NEWFORM') }],
  [
    'unreachable',
    { more: 'PAGEFORMAT TWO; PRINTLINE POSITION 5 5;' },
    true,
    { more: `${when('NULL NEXT')} PAGEFORMAT TWO;\nPRINTLINE CHANNEL 1 POSITION 5 5;` },
  ],
  [
    'unprintable',
    { drawn: 'POSITION .1 IN 5 IN; DRAWBOX 1 IN 1 IN;' },
    true,
    { drawn: 'POSITION .2 IN 5 IN; DRAWBOX 1 IN 1 IN;' },
  ],
  ['off-page', { more: 'PRINTLINE POSITION 9 1;' }, false, { more: 'PRINTLINE POSITION 8 1;' }],
  [
    'overlapping-fields',
    { fields: 'FIELD START 1 LENGTH 12; FIELD START 9 LENGTH 9 POSITION 0 1;' },
    true,
    { fields: 'FIELD START 1 LENGTH 20; FIELD START 1 LENGTH 20 POSITION 0 1;' },
  ],
  ['suppression', suppressed, true, { ...suppressed, form: '; SUPPRESSION PAY' }],
  [
    'suppression',
    {
      ...suppressed,
      form: 'DUPLEX NORMAL; SUPPRESSION PAY',
      group: 'OVERLAY YM01F; SUBGROUP FRONT OVERLAY YM01F\nSUPPRESSION PAY; SUBGROUP BACK;',
    },
    true,
    {
      ...suppressed,
      form: 'DUPLEX NORMAL; SUPPRESSION PAY',
      group: 'OVERLAY YM01F; SUBGROUP OVERLAY YM01F SUPPRESSION PAY;',
    },
  ],
  [
    'segment-rotation',
    { drawn: placing('YM01LE'), change: segments },
    true,
    { drawn: placing('YM01LN'), change: segments },
  ],
  ['printer-profile', { fields: 'FIELD START 1 LENGTH 30 COLOR RED;' }, true, {}],
  [
    'too-many',
    {
      group: `${[...'ABCDEFGHI'].map((end) => `OVERLAY YM01${end};\n`).join('')} SUBGROUP OVERLAY\n${[...'ABCDEFGHI'].map((end) => `YM01${end}`).join(' ')};`,
    },
    false,
    {},
  ],
  ['record-length', { shop: { recordLength: 50 } }, false, { shop: { recordLength: 8205 } }],
  ['naming', { name: 'YM01B', group: 'OVERLAY YM01B; SUBGROUP OVERLAY YM01B;' }, true, {}],
  ['naming', { name: 'FRONT', group: 'OVERLAY FRONT; SUBGROUP OVERLAY FRONT;' }, true, {}],
  [
    'naming',
    { shop: { agencies: [{ prefix: 'T', name: 'Transport' }] } },
    false,
    { shop: { agencies: [{ prefix: 'YM', name: 'Yards' }] } },
  ],
  ['text-out-of-box', { data: [`1${'W'.repeat(30)}`] }, false, { data: [`1${'W'.repeat(28)}`] }],
  [
    'text-off-page',
    { line: 'PRINTLINE CHANNEL 1 POSITION 7.5 5;' },
    false,
    { line: 'PRINTLINE CHANNEL 1 POSITION 6.5 5;' },
  ],
  [
    'text-unprintable',
    { line: 'PRINTLINE CHANNEL 1 POSITION 6.9 5;' },
    false,
    { line: 'PRINTLINE CHANNEL 1 POSITION 6.8 5;' },
  ],
  [
    'text-collision',
    { more: "FIELD TEXT 'Due' POSITION 1.3 0;" },
    false,
    { more: "FIELD TEXT 'Due' POSITION 1.6 0;" },
  ],
  [
    'text-collision',
    { drawn: "POSITION 2 IN 1.2 IN; SETTEXT LINE F 'Due';" },
    false,
    { data: ['1Bold', '+Bold'] },
  ],
  [
    'unprinted-data',
    { fields: 'FIELD START 1 LENGTH 13;' },
    true,
    { fields: 'FIELD START 1 LENGTH 15;' },
  ],
  ['missing-channel', { data: ['1a', '5b'] }, false, {}],
  [
    'missing-layout',
    { line: "LAYOUT 'A' POSITION 5 1;", data: [' B'] },
    false,
    { line: "LAYOUT 'A' POSITION 5 1;", data: [' A'] },
  ],
  ['missing-character', { data: ['1Dvořák'] }, false, { data: ['1Renée'] }],
  ['missing-glyph', { data: ['1a\x1cb'] }, false, {}],
  [
    'barcode-data',
    { more: 'FIELD START 1 LENGTH 30 POSITION 0 2\nBARCODE TYPE ITL2OF5 SUPPBLANKS;' },
    false,
    {
      more: 'FIELD START 1 LENGTH 30 POSITION 0 2\nBARCODE TYPE ITL2OF5 SUPPBLANKS;',
      data: ['11234'],
    },
  ],
  ['never-true', { more: when('NEWFORM', 'Z') }, false, { more: when('NEWFORM', 'S') }],
  [
    'address-window',
    { change: asAddress },
    false,
    { change: asAddress, line: 'PRINTLINE CHANNEL 1 POSITION 1.1 2.5;' },
  ],
] as const;

describe.each(RULES)('%s', (code, faulty, hasFix, clean) => {
  test('fires, and its fix mends it', async () => {
    const project = await projectOf(faulty);
    const finding = (await findingsOf(project, faulty.shop)).find((found) => found.code === code);
    expect(finding).toBeDefined();
    expect(Boolean(finding.fix)).toBe(hasFix);
    if (hasFix) {
      expect(await findingsOf(produce(project, (draft) => applyFix(draft, finding.fix)))).toEqual(
        [],
      );
    }
  });

  test('does not fire', async () =>
    expect(await findingsOf(await projectOf(clean), clean.shop)).toEqual([]));
});

test.each(Object.entries(TEMPLATES))('the %s template is clean', async (_, { create }) =>
  expect(await findingsOf(create())).toEqual([]),
);

test('findings are grouped by cause, with a count, the first record and its page', async () => {
  const data = Array.from({ length: 40 }, (_, index) =>
    index < 5 ? '1Short' : `1${'W'.repeat(30)}\n7x`,
  );
  const findings = await findingsOf(await projectOf({ data }));
  expect(findings.map(describeFault)).toEqual([
    expect.stringMatching(/^record 7: The data skips to channel 7.* 35 times, first on page 7.$/),
    'record 6: Text runs out of its box. 35 times, first on page 6.',
  ]);
});

test('a member of a library is not missing', async () => {
  const project = await projectOf({});
  expect(
    await findingsOf({ ...project, overlays: [] }, {}, librariesOf((await built(project)).members)),
  ).toEqual([]);
});

test('an image without padding is found in a library, and mended in the project', async () => {
  const bitmap = newBitmap(21, 40);
  bitmap.ink.fill(1);
  const segment = { name: 'S1YM01LN', bytes: unpaddedSegment('S1YM01LN', bitmap) };
  const project = await projectOf({
    drawn: 'SEGMENT YM01LN; POSITION 5 IN 5 IN; PLACE SEGID YM01LN;',
  });
  expect(await findingsOf(project, {}, librariesOf([segment]))).toMatchObject([
    { code: 'unpadded-image', fix: undefined },
  ]);
  const holding = { ...project, members: [storedMember(segment)] };
  const [{ fix }] = await findingsOf(holding);
  expect(await findingsOf(produce(holding, (draft) => applyFix(draft, fix)))).toEqual([]);
  expect(await findingsOf({ ...project, members: (await imported([segment])).members })).toEqual(
    [],
  );
});
