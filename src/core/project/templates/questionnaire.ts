import { PAPERS } from '../../base/lengths';
import { blankProject, newOverlay } from '../defaults';
import type { OverlayElement, Project, Run } from '../model';
import {
  box,
  comb,
  gothic,
  inch,
  linesFor,
  masthead,
  PEOPLE,
  ROUNDED,
  rule,
  sample,
  sans,
  serif,
  table,
  text,
  TINT,
} from './parts';

const QUESTIONS = [
  'Did you keep livestock on this holding at any time last year?',
  'Did you irrigate any of the land?',
  'Did you sell produce directly to the public?',
  'Did anyone other than your household work on the holding?',
];

const INSTRUCTIONS = [
  [
    'Who should answer',
    'The person who makes the day-to-day decisions for the holding should answer, ' +
      'whether that person owns the land or rents it. If you no longer work the land, ' +
      'write the name of the person who does across Part A and return the form.',
  ],
  [
    'Part A: the holding',
    'Check the name and address that we have printed, and correct them in ink. ' +
      'Give areas in whole acres, one digit to a box, and leave unused boxes on the left empty.',
  ],
  [
    'Part B: last year',
    'Mark one box for each question. Count livestock that you kept for others, but not pets. ' +
      'Irrigation means any watering by pipe, ditch or sprinkler, however small the area.',
  ],
  [
    'Part C: crops',
    'Use one line for each crop that you harvested. Where one field gave two crops, ' +
      'enter its area on both lines. Give the unit that you sell by, such as bushels, ' +
      'tons or hundredweight.',
  ],
  [
    'How your answers are used',
    'Your answers are added to those of other holdings and published only as totals. ' +
      'No figure that could identify one holding is released, ' +
      'and none is used for assessment or taxation.',
  ],
  [
    'Returning the form',
    'Fold the form so that our address shows in the window of the reply envelope. ' +
      'No postage is needed. For help, call 555-0177 on any weekday.',
  ],
] as const;

function band(y: number, title: string): OverlayElement {
  return box(0.75, y, 7, 0.27, {
    weight: 0,
    shade: { level: 13 },
    comment: title,
    text: {
      runs: [{ text: ` ${title}`, font: sans(10, true) }],
      align: 'left',
      vertical: 'center',
      turn: 0,
    },
  });
}

function front(): OverlayElement[] {
  const everyQuestion = { count: QUESTIONS.length, direction: 'down', step: 72 } as const;
  return [
    ...masthead(0.75, 0.6, 'Larkfield County', 'Agricultural Statistics Office'),
    text(4, 0.62, 'Farm Inventory', sans(18, true), { width: inch(3.75), align: 'right' }),
    text(4, 0.93, 'Please read the instructions on the back.', sans(9), {
      width: inch(3.75),
      align: 'right',
    }),
    rule(0.75, 1.3, 7, 6),
    box(5.25, 1.75, 2.5, 1.2, { comment: 'Office panel', ...ROUNDED, ...TINT }),
    text(5.42, 1.9, 'HOLDING NUMBER', sans(7, true)),
    text(5.42, 2.42, 'PLEASE RETURN BY', sans(7, true)),
    band(3.35, 'Part A. The holding'),
    ...['Acres owned', 'Acres rented', 'Telephone'].flatMap((label, index) => [
      text(0.85 + index * 1.9, 3.75, label, sans(9)),
      comb(0.85 + index * 1.9, 3.95, index < 2 ? 6 : 10),
    ]),
    band(4.55, 'Part B. Last year'),
    text(6.68, 4.9, 'Yes', sans(8, true)),
    text(7.25, 4.9, 'No', sans(8, true)),
    text(
      0.85,
      5.12,
      QUESTIONS.map((question, index) => `${index + 1}.  ${question}`).join('\n'),
      sans(10),
      {
        lineSpacing: 72,
      },
    ),
    ...[6.7, 7.25].map((x) =>
      box(x, 5.12, 0.16, 0.16, { comment: 'Check boxes', repeat: everyQuestion }),
    ),
    band(6.5, 'Part C. Crops harvested'),
    table(
      0.75,
      6.9,
      [
        [3, 'Crop'],
        [1.25, 'Acres'],
        [1.5, 'Quantity'],
        [1.25, 'Unit'],
      ],
      7,
      76,
      { rowWeight: 1, headingShade: undefined },
    ),
    rule(0.75, 10, 4.5),
    rule(5.75, 10, 2),
    text(0.75, 10.05, 'SIGNATURE', sans(7, true)),
    text(5.75, 10.05, 'DATE', sans(7, true)),
  ];
}

function back(): OverlayElement[] {
  const runs = INSTRUCTIONS.flatMap(([heading, words], index): Run[] => [
    { text: `${index ? '\n\n' : ''}${heading}\n`, font: sans(11, true) },
    { text: words, font: serif(11) },
  ]);
  return [
    text(1, 0.9, 'How to fill in this form', sans(18, true)),
    rule(1, 1.3, 6.5, 6),
    text(1, 1.6, runs, serif(11), {
      comment: 'Instructions',
      width: inch(6.5),
      align: 'justify',
      lineSpacing: 52,
    }),
    text(1, 10.2, 'Form YM01', sans(7)),
  ];
}

/** One record to a page, in fixed fields. The back is constant, so it uses up no data. */
export function questionnaire(): Project {
  const project = blankProject('YM01', PAPERS.letter);
  const overlay = project.overlays[0];
  const definition = project.pageDefinitions[0];
  const group = project.formDefinitions[0]?.copyGroups[0];
  const format = definition?.pageFormats[0];
  if (!overlay || !format || !group) return project;
  const { line, field } = linesFor(definition);
  overlay.elements = front();
  project.overlays.push({ ...newOverlay('YM01B', PAPERS.letter), elements: back() });
  Object.assign(group, { duplex: 'normal', constant: 'back' });
  group.subgroups[0]?.back.overlays.push('O1YM01B');
  const fields = [
    field('Name', 1, 40, 0, 0),
    field('Street', 41, 35, 0, 0.175),
    field('Town', 76, 30, 0, 0.35),
    field('Holding number', 106, 9, 4.37, -0.12, gothic('GB10')),
    field('Return date', 115, 14, 4.37, 0.4, gothic('GB10')),
  ];
  format.lines = [line('Holding', 1.05, 2.35, gothic('GT12'), { fields })];
  const records = PEOPLE.map(
    ([name, street, town], index) =>
      `${name.padEnd(40)}${street.padEnd(35)}${town.padEnd(30)}14-${302118 + index * 4093}June ` +
      '30, 2026',
  );
  return {
    ...project,
    title: 'Inventory questionnaire',
    samples: [sample('holdings.txt', records, 'none')],
  };
}
