import { PAPERS } from '../../base/lengths';
import { blankProject } from '../defaults';
import type { Project } from '../model';
import {
  box,
  inch,
  linesFor,
  masthead,
  money,
  PEOPLE,
  ROUNDED,
  rule,
  sample,
  sans,
  serif,
  text,
  TINT,
} from './parts';

const OPENING =
  'Our records show that the permit below will soon expire. ' +
  'To keep it in force without a gap, please return the slip at ' +
  'the foot of this letter with your fee before the expiry date.';
const CLOSING =
  'If anything shown here is wrong, or if you no longer need the permit, ' +
  'write to us at the address above or call ' +
  '555-0142 on any weekday between 8:00 and 4:30.\n\nA permit that has lapsed for more than ' +
  'sixty days cannot be renewed, ' +
  'and you would have to apply again.\n\nSincerely,\n\nOffice of Permits and Licenses';
const KINDS = ['Boat mooring', 'Farm stand', 'Street parking, zone C', 'Open burning'];

/**
 * One field to a record, with a skip to channel 1 for each letter. The address fits a number 10
 * window envelope.
 */
export function letter(): Project {
  const project = blankProject('YM03', PAPERS.letter);
  const overlay = project.overlays[0];
  const definition = project.pageDefinitions[0];
  const format = definition?.pageFormats[0];
  if (!overlay || !format) return project;
  const { line, field } = linesFor(definition);
  const body = { width: inch(6.5), lineSpacing: 50 };
  const labels = (y: number, all: [number, string][]): ReturnType<typeof text>[] =>
    all.map(([x, label]) => text(x, y, label, sans(7, true)));
  overlay.elements = [
    ...masthead(1, 0.6, 'Larkfield County', 'Office of Permits and Licenses'),
    text(5, 0.64, '200 Courthouse Square\nElmtown ZZ 00400\nTelephone 555-0142', sans(9), {
      width: inch(2.5),
      align: 'right',
    }),
    rule(1, 1.3, 6.5, 4),
    text(1, 3.55, 'Your permit is due for renewal', sans(14, true)),
    text(1, 4.3, OPENING, serif(11), body),
    box(1, 4.95, 6.5, 0.75, { comment: 'Permit panel', ...ROUNDED, ...TINT }),
    ...labels(5.1, [
      [1.2, 'PERMIT NUMBER'],
      [2.7, 'KIND'],
      [5, 'EXPIRES'],
      [6.5, 'FEE'],
    ]),
    text(1, 5.95, CLOSING, serif(11), body),
    rule(0.5, 8.6, 7.5, 2, { comment: 'Tear line', style: 'dashed' }),
    text(1, 8.8, 'Renewal slip', sans(12, true)),
    text(4, 8.85, 'Make checks payable to Larkfield County Treasurer.', sans(8), {
      width: inch(3.5),
      align: 'right',
    }),
    box(1, 9.15, 6.5, 0.6),
    ...labels(9.23, [
      [1.12, 'PERMIT HOLDER'],
      [4.12, 'PERMIT NUMBER'],
      [6.12, 'FEE DUE'],
    ]),
    rule(4, 9.15, 0.6, 2, {
      direction: 'down',
      repeat: { count: 2, direction: 'across', step: inch(2) },
    }),
    rule(1, 10.2, 4),
    rule(5.5, 10.2, 2),
    ...labels(10.25, [
      [1, 'SIGNATURE'],
      [5.5, 'DATE'],
    ]),
  ];
  const twice = (
    name: string,
    length: number,
    x: number,
    y: number,
    font = sans(11, true),
  ): ReturnType<typeof field>[] => [
    field(name, 1, length, 0, 0),
    field(`${name} on the slip`, 1, length, x, y, font),
  ];
  format.lines = [
    line('Date', 1, 1.7, serif(11), { channel: 1 }),
    line('Name', 1.05, 2.35, sans(10), { fields: twice('Name', 32, 0.07, 7.25) }),
    line('Address', 1.05, 2.525, sans(10), { repeat: 2, spacing: 42 }),
    line('Greeting', 1, 4.12, serif(11)),
    line('Permit number', 1.2, 5.48, sans(11, true), {
      fields: twice('Permit number', 12, 2.92, 4.12),
    }),
    line('Kind of permit', 2.7, 5.48, sans(11)),
    line('Expiry date', 5, 5.48, sans(11)),
    line('Fee', 6.5, 5.48, sans(11, true), { fields: twice('Fee', 10, -0.38, 4.12) }),
  ];
  const records = PEOPLE.flatMap(([name, street, town], index) => [
    '1March 2, 2026',
    ...[
      name,
      street,
      town,
      `Dear ${name},`,
      `P-${48210 + index * 377}`,
      KINDS[index],
      `April ${10 + index * 5}, 2026`,
      `$${money(3500 + index * 2750)}`,
    ].map((value) => ` ${value ?? ''}`),
  ]);
  project.editor.address = format.lines.slice(1, 3).map((part) => (part.fields[0] ?? part).id);
  return {
    ...project,
    title: 'Permit renewal letter',
    samples: [sample('renewals.txt', records, 'ansi')],
  };
}
