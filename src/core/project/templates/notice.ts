import { PAPERS } from '../../base/lengths';
import { shippedLike } from '../../fonts/looks';
import { blankProject, newOverlay } from '../defaults';
import type { OverlayElement, ParagraphFormat, Project, Run, TextStyle } from '../model';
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

// Vietnamese needs letters that the host's fonts lack, so the front is set in fonts that Pelform
// ships. The back is in the host's own.

const STYLES = {
  heading: {
    name: 'Heading',
    font: shippedLike(sans(12, true)),
    paragraph: { before: 60, after: 12 },
  },
  body: { name: 'Body', font: shippedLike(serif(11)), paragraph: { lineSpacing: 48 } },
  termHeading: {
    name: 'Terms heading',
    font: sans(10, true),
    paragraph: { before: 44, after: 12 },
  },
  terms: { name: 'Terms', font: serif(10), paragraph: { after: 16 } },
} satisfies Record<string, TextStyle>;

const MESSAGES = [
  [
    'Help with heating costs',
    'Your household may qualify for help with heating costs this winter. To apply, send us the ' +
      'enclosed form by the date shown above. If you need this notice in another language, call ' +
      '555-0142; an interpreter is free.',
  ],
  [
    'Ayuda con los gastos de calefacción',
    'Es posible que su hogar reúna los requisitos para recibir ayuda con los gastos de ' +
      'calefacción este invierno. Para solicitarla, envíenos el formulario adjunto antes de la ' +
      'fecha indicada arriba. Si necesita este aviso en otro idioma, llame al 555-0142; el ' +
      'intérprete es gratuito.',
  ],
  [
    'Trợ giúp chi phí sưởi ấm',
    'Hộ gia đình của quý vị có thể hội đủ điều kiện được trợ giúp chi phí sưởi ấm trong mùa ' +
      'đông này. Để nộp đơn, xin gửi cho chúng tôi mẫu đơn đính kèm trước ngày ghi ở trên. Nếu ' +
      'quý vị cần thông báo này bằng ngôn ngữ khác, xin gọi số 555-0142; dịch vụ thông dịch ' +
      'được miễn phí.',
  ],
] as const;

function styled(style: TextStyle, words: string, more: ParagraphFormat = {}): Run {
  const { name, font, paragraph } = style;
  return { text: `${words}\n`, font, style: name, paragraph: { ...paragraph, ...more } };
}

const heading = (words: string): Run => styled(STYLES.termHeading, words);
const term = (words: string, more?: ParagraphFormat): Run => styled(STYLES.terms, words, more);
const item =
  (list: 'bullet' | 'number') =>
  (words: string): Run =>
    term(words, { list, left: 60, first: -60 });
const limit = (words: string): Run =>
  term(words, { after: 4, tabs: [{ at: inch(3.3), align: 'right', leader: 'dots' }] });

function withoutLastLineFeed(runs: Run[]): Run[] {
  return runs.map((run) => (run === runs.at(-1) ? { ...run, text: run.text.trimEnd() } : run));
}

const terms = (): Run[] => [
  heading('Who may apply'),
  term(
    'In these terms, a “household” is everyone who lives at one address and shares its ' +
      'heating. A household may apply once each winter, if:',
  ),
  ...[
    'it pays for its own heat, directly or as a part of the rent;',
    'its home is in Larkfield County; and',
    'its income for the last three months is within the limit below.',
  ].map(item('bullet')),
  heading('Income limits'),
  ...[
    'One person\t$7,400',
    'Two people\t$9,650',
    'Three people\t$11,900',
    'Each further person\t$2,250',
  ].map(limit),
  heading('How to apply'),
  ...[
    'Fill in the enclosed form, and sign it.',
    'Add a copy of your latest heating bill – not the original.',
    'Add proof of each adult’s income, such as pay slips.',
    'Mail it all to the address on the front of this notice.',
  ].map(item('number')),
  heading('How help is paid'),
  term(
    'We pay your supplier, who takes the amount off your next bill. If heat is a part of your ' +
      'rent, we pay you. The amount on the front is an estimate—it may change once we have ' +
      'seen your papers.',
  ),
  heading('If you disagree'),
  term(
    'We’ll write to you within thirty days. If you think that our decision is wrong, you may ' +
      'ask for a hearing within sixty days of that letter. You may bring anyone you choose, ' +
      'and we will provide an interpreter.',
  ),
  heading('Your privacy'),
  term(
    'We use what you tell us only to decide on your application. We share your name, address ' +
      'and account number with your supplier, and nothing else with anyone.',
  ),
];

function front(): OverlayElement[] {
  const message = MESSAGES.flatMap(([title, body]) => [
    styled(STYLES.heading, title),
    styled(STYLES.body, body),
  ]);
  return [
    ...masthead(1, 0.6, 'Larkfield County', 'Office of Energy Assistance'),
    text(5, 0.64, '200 Courthouse Square\nElmtown ZZ 00400\nTelephone 555-0142', sans(9), {
      width: inch(2.5),
      align: 'right',
    }),
    rule(1, 1.3, 6.5, 4),
    box(1, 3.5, 6.5, 0.75, { comment: 'Case panel', ...ROUNDED, ...TINT }),
    text(1.2, 3.65, 'CASE NUMBER', sans(7, true)),
    text(3.4, 3.65, 'APPLY BY', sans(7, true)),
    text(5.8, 3.65, 'ESTIMATED HELP', sans(7, true)),
    text(1, 4.65, withoutLastLineFeed(message), sans(10), { comment: 'Message', width: inch(6.5) }),
    rule(1, 9.9, 6.5),
    text(1, 10, 'The terms of this program are on the back.', sans(9)),
  ];
}

function back(): OverlayElement[] {
  const frame = { width: inch(7), columns: { count: 2, gap: inch(0.4) } };
  return [
    text(0.75, 0.75, 'Terms of the heating assistance program', sans(14, true)),
    rule(0.75, 1.1, 7, 4),
    text(0.75, 1.3, withoutLastLineFeed(terms()), serif(10), { comment: 'Terms', ...frame }),
  ];
}

/** One field to a record. The back is constant, so it uses up no data. */
export function notice(): Project {
  const project = blankProject('YM06', PAPERS.letter);
  const overlay = project.overlays[0];
  const definition = project.pageDefinitions[0];
  const format = definition?.pageFormats[0];
  const group = project.formDefinitions[0]?.copyGroups[0];
  if (!overlay || !format || !group) return project;
  overlay.elements = front();
  project.overlays.push({ ...newOverlay('YM06B', PAPERS.letter), elements: back() });
  Object.assign(group, { duplex: 'normal', constant: 'back' });
  group.subgroups[0]?.back.overlays.push('O1YM06B');
  const { line } = linesFor(definition);
  format.lines = [
    line('Date', 1, 1.7, serif(11), { channel: 1 }),
    line('Name and address', 1.05, 2.35, sans(10), { repeat: 3, spacing: 42 }),
    line('Case number', 1.2, 4.03, sans(11, true)),
    line('Last day', 3.4, 4.03, sans(11, true)),
    line('Estimate', 5.8, 4.03, sans(11, true)),
  ];
  project.editor.address = format.lines.slice(1, 2).map(({ id }) => id);
  const records = PEOPLE.flatMap((address, index) => {
    const values = [
      `H-${20611 + index * 419}`,
      'December 15, 2026',
      `$${money(31000 + index * 4500)}`,
    ];
    return ['1November 2, 2026', ...[...address, ...values].map((value) => ` ${value}`)];
  });
  return {
    ...project,
    title: 'Heating assistance notice',
    textStyles: structuredClone(Object.values(STYLES)),
    samples: [sample('notices.txt', records, 'ansi')],
  };
}
