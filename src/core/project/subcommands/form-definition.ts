import { OPERATION_COUNT } from '../../afp/modca/finishing';
import {
  ADJUSTMENT,
  BIN,
  ENVELOPE_BIN,
  MANUAL_BIN,
  OUTPUT_BIN,
  PARTITIONS,
} from '../../afp/modca/side-controls';
import { MOST_COMPONENT } from '../../afp/modca/media-types';
import { UNITS_PER_INCH } from './common';
import { bare, optional, quoted, rotation, whole, wholes, word, yesNo } from './declare';

const bin = whole(BIN, {
  keyword: 'BIN',
  noun: 'a bin',
  names: { MANUAL: MANUAL_BIN, ENVELOPE: ENVELOPE_BIN },
  label: 'From bin',
  help: 'The paper source.',
});

/** After BIN. */
const MEDIA_TYPE = {
  mediaName: optional(
    quoted(12, {
      keyword: 'MEDIANAME',
      noun: 'a media name',
      label: 'Paper by name',
      help: 'Takes the paper of this name, whichever bin it is in.',
    }),
    'Any',
  ),
  componentId: optional(
    whole(
      { least: 0, most: MOST_COMPONENT },
      {
        keyword: 'COMPID',
        noun: 'a component id',
        label: 'Paper by number',
        help: "Takes the paper with this number in MO:DCA's registry.",
      },
    ),
    'Any',
  ),
};

function onError(keyword: string, label: string, what: string): typeof ON_ERROR {
  return { ...ON_ERROR, keyword, label, help: `What the printer does about ${what}.` };
}

const ON_ERROR = optional(
  word(
    { stop: 'Stop', continue: 'Go on', report: 'Go on, and report it' },
    {
      keyword: '',
      label: '',
      help: '',
      words: { continue: 'CONTINUE NOREPORT', report: 'CONTINUE REPORT' },
    },
  ),
  'Usual',
);

/** Of a FORMDEF alone: what the printer does when it cannot print as it is asked to. */
export const FIDELITY = {
  binError: optional(
    word(
      { stop: 'Stop', continue: 'Go on' },
      {
        keyword: 'BINERROR',
        label: 'No such bin',
        help: 'What the printer does when it lacks a bin or its paper.',
      },
    ),
    'Usual',
  ),
  fontFidelity: optional(
    word(
      { yes: 'Stop', no: 'Go on' },
      {
        keyword: 'FONTFID',
        label: 'Font of another resolution',
        help: 'YES stops the job when a font is not there in the resolution that it needs.',
      },
    ),
    'Usual',
  ),
  textError: onError('TEXTERROR', 'Unknown text control', 'a text control that it does not know'),
  colorError: onError('COLORVALUERR', 'No such colour', 'a colour that it lacks'),
  finishingError: onError('FINERROR', 'No such finishing', 'finishing that it cannot do'),
  tagError: onError('CMRTAGFIDELITY', 'Unknown colour tag', 'an unknown tag in a colour resource'),
  tonerSaver: optional(
    word(
      { on: 'On', off: 'Off', devsetting: 'As the printer is set' },
      { keyword: 'TONERSAVER', label: 'Save toner', help: 'Has a colour printer use less toner.' },
    ),
    'Usual',
  ),
};

/** Of a FORMDEF alone. VFYSETUP says the same in hex. */
export const SETUPS = optional(
  wholes(
    { least: 0, most: 65535 },
    {
      keyword: 'VFYSETUPD',
      noun: 'a setup id',
      label: 'Printer setups',
      help: 'The job prints only on a printer that is set up with these ids.',
    },
  ),
  'Any',
);

const outputBin = whole(OUTPUT_BIN, {
  keyword: 'OUTBIN',
  noun: 'a bin',
  label: 'To bin',
  help: 'Where the sheets are stacked.',
});

/** A FORMDEF takes them too, as the defaults of its copy groups. */
export const COPY_GROUP = {
  duplex: word(
    {
      no: 'One-sided',
      normal: 'Two-sided (NORMAL)',
      tumble: 'Two-sided (TUMBLE)',
      rnormal: 'Two-sided (RNORMAL)',
      rtumble: 'Two-sided (RTUMBLE)',
    },
    {
      keyword: 'DUPLEX',
      label: 'Sides',
      help: 'Whether and how the sheet is printed on both sides.',
      usual: 'no',
      isAlwaysWritten: true,
    },
  ),
  constant: word(
    { no: 'Neither side', front: 'The front', back: 'The back', both: 'Both sides' },
    {
      keyword: 'CONSTANT',
      label: 'Takes no data',
      help: 'A side that takes overlays and no data.',
      usual: 'no',
      isAlwaysWritten: true,
    },
  ),
  present: word(
    { portrait: 'Portrait', landscape: 'Landscape' },
    {
      keyword: 'PRESENT',
      label: 'Read as',
      help: 'How the sheet is read.',
      usual: 'portrait',
      isAlwaysWritten: true,
    },
  ),
  direction: word(
    { across: 'Across', down: 'Down', reverse: 'Reverse' },
    {
      keyword: 'DIRECTION',
      label: 'Page direction',
      help: 'On a copy group, the way that its pages run.',
      usual: 'across',
      isAlwaysWritten: true,
    },
  ),
  bin: { ...bin, usual: 1, isAlwaysWritten: true },
  ...MEDIA_TYPE,
  outputBin: optional(outputBin, 'Usual'),
  jog: yesNo({
    keyword: 'JOG',
    label: 'Offset it in the stack',
    help: 'Shifts the stack when this copy group starts.',
    usual: false,
    isAlwaysWritten: true,
  }),
  quality: optional(
    whole(
      { least: 1, most: 10 },
      { keyword: 'QUALITY', noun: 'a quality', label: 'Print quality', help: 'Print quality.' },
    ),
    'Usual',
  ),
  adjust: optional(
    whole(ADJUSTMENT, {
      keyword: 'ADJUST',
      noun: 'an adjustment',
      label: 'Room to adjust',
      help: 'How far the operator may move the print sideways.',
      usual: 0,
    }),
    'None',
  ),
  invoke: word(
    {
      sheet: 'A new sheet',
      next: 'The next partition',
      front: 'The next front',
      back: 'The next back',
    },
    {
      keyword: 'INVOKE',
      label: 'Starts on',
      help: 'Where the first page of the copy group goes.',
      usual: 'sheet',
    },
  ),
  cutSheet: yesNo({
    keyword: 'CUTSHEET',
    label: 'Turn on cut-sheet printers too',
    help: 'Has PRESENT and DIRECTION count on cut-sheet printers too.',
    usual: false,
  }),
  unitsPerInch: UNITS_PER_INCH,
};

export const SUBGROUP = {
  copies: whole(
    { least: 1, most: 255 },
    {
      keyword: 'COPIES',
      noun: 'a number of copies',
      label: 'Copies',
      help: 'How many of this sheet to print.',
      usual: 1,
      isAlwaysWritten: true,
    },
  ),
  bin: optional(bin, "The group's"),
  mediaName: { ...MEDIA_TYPE.mediaName, blank: "The group's" },
  componentId: { ...MEDIA_TYPE.componentId, blank: "The group's" },
  outputBin: optional(outputBin, "The group's"),
  flash: optional(
    yesNo({
      keyword: 'FLASH',
      label: 'Forms flash',
      help: "Prints the printer's forms flash.",
      usual: false,
    }),
    'No',
  ),
};

export const PROCESSING = {
  perforate: bare({ keyword: 'PERFORATE', label: 'Perforate', help: 'Perforates the sheet.' }),
  cut: bare({ keyword: 'CUT', label: 'Cut', help: 'Cuts the sheet off.' }),
};

export const FINISHING = {
  count: optional(
    whole(
      { least: 1, most: OPERATION_COUNT.most },
      {
        keyword: 'OPCOUNT',
        noun: 'a count',
        label: 'How many',
        help: 'How many staples or holes.',
      },
    ),
    'Usual',
  ),
  offset: optional(
    whole(
      { least: 0, most: 32767 },
      {
        keyword: 'OPOFFSET',
        noun: 'a distance in millimetres',
        suffix: 'mm',
        label: 'From the edge',
        help: 'From the edge to the staples or holes, in millimetres.',
      },
    ),
    'Usual',
  ),
};

export const N_UP = whole(PARTITIONS, {
  keyword: 'N_UP',
  noun: 'a number of partitions',
  label: 'Pages to a side',
  help: 'How many pages go on each side.',
});

/** Of one PLACE of an N_UP. */
export const PLACEMENT = {
  constant: bare({
    keyword: 'CONSTANT',
    label: 'Takes no data',
    help: 'After PLACE, a partition that takes no data.',
  }),
  turn: rotation({
    keyword: 'ROTATION',
    label: 'Rotation',
    help: 'After PLACE, turns the page.',
    isAlwaysWritten: true,
  }),
};
