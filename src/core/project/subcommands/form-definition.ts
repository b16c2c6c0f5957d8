import { OPERATION_COUNT } from '../../afp/modca/finishing';
import {
  ADJUSTMENT,
  BIN,
  ENVELOPE_BIN,
  MANUAL_BIN,
  OUTPUT_BIN,
  PARTITIONS,
} from '../../afp/modca/side-controls';
import { UNITS_PER_INCH } from './common';
import { bare, optional, rotation, whole, word, yesNo } from './declare';

const bin = whole(BIN, {
  keyword: 'BIN',
  noun: 'a bin',
  names: { MANUAL: MANUAL_BIN, ENVELOPE: ENVELOPE_BIN },
  label: 'From bin',
  help: 'The paper source.',
});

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
