import { PLAIN_RECORD_ID_LENGTH, REST_OF_DATA } from '../../afp/linedata/descriptor';
import { UNITS_PER_INCH } from './common';
import { bare, direction, distance, optional, whole, yesNo } from './declare';

const TEXT_DIRECTION = direction({
  keyword: 'DIRECTION',
  label: 'Direction',
  help: 'The way that text runs, measured from what holds it.',
});

const TWO_BYTES = { least: 1, most: 65535 };

/** A PAGEDEF takes them too, as the defaults of its page formats. */
export const PAGE_FORMAT = {
  direction: { ...TEXT_DIRECTION, isAlwaysWritten: true },
  unitsPerInch: UNITS_PER_INCH,
  recordIdLength: optional(
    whole(
      { least: 1, most: 250 },
      {
        keyword: 'RECIDLEN',
        noun: 'a length',
        label: 'Length of ids',
        help: "How many bytes a record's id has.",
      },
    ),
    String(PLAIN_RECORD_ID_LENGTH),
  ),
};

function margin(keyword: string, side: string, axis: 'x' | 'y'): ReturnType<typeof distance> {
  return distance(axis, {
    keyword,
    label: `At the ${side}`,
    help: `The ${side} margin of a page of layouts.`,
    isAlwaysWritten: true,
  });
}

export const MARGINS = {
  top: margin('TOPMARGIN', 'top', 'y'),
  bottom: margin('BOTMARGIN', 'bottom', 'y'),
  left: margin('LEFTMARGIN', 'left', 'x'),
  right: margin('RIGHTMARGIN', 'right', 'x'),
};

/** After PAGECOUNT. */
export const PAGE_COUNT = {
  countsComposed: bare({
    keyword: 'CMP',
    label: 'Count composed pages',
    help: 'Counts the pages that come composed in the data.',
  }),
  countsConstant: bare({
    keyword: 'CCP',
    label: 'Count constant pages',
    help: 'Counts the pages that take no data.',
  }),
};

export const TRC_CODE = whole(
  { least: 0, most: 126 },
  {
    keyword: 'TRCREF',
    noun: 'a table reference character',
    label: 'Code',
    help: 'Gives the font for one table reference character.',
  },
);

export const OBJECT_ID = optional(
  whole(
    { least: 0, most: 255 },
    {
      keyword: 'OBID',
      noun: 'a component id',
      label: 'Registered number',
      help: "The kind of an object in MO:DCA's registry.",
    },
  ),
  'None',
);

/** Of a PRINTLINE and of a LAYOUT. */
export const LINE = {
  direction: TEXT_DIRECTION,
  printData: yesNo({
    keyword: 'PRINTDATA',
    label: 'Print the whole record',
    help: 'NO keeps the record and its fields from printing.',
    usual: true,
  }),
};

export const PRINT_LINE = {
  channel: optional(
    whole(
      { least: 1, most: 12 },
      {
        keyword: 'CHANNEL',
        noun: 'a channel',
        label: 'Channel',
        help: 'The carriage control channel that skips to this line.',
      },
    ),
    'None',
  ),
  repeat: whole(TWO_BYTES, {
    keyword: 'REPEAT',
    noun: 'a number of lines',
    label: 'Lines',
    help: 'How many records print in this way, one line apart.',
    usual: 1,
  }),
};

export const LAYOUT = {
  extraSpace: distance('y', {
    keyword: 'XSPACE',
    label: 'Space after',
    help: 'More space after a group header.',
  }),
  newPage: bare({
    keyword: 'NEWPAGE',
    label: 'Starts a new page',
    help: 'Starts a new page with this record.',
  }),
  endSpace: distance('y', {
    keyword: 'ENDSPACE',
    label: 'Room it needs',
    help: 'Starts a new page unless so much room is left.',
  }),
};

const COLUMNS = {
  keyword: 'LENGTH',
  noun: 'a length',
  label: 'Columns',
  help: 'How many columns.',
};

/** Bytes of a record, counted from 1. No length means all that remain. */
export const SELECTION = {
  fieldNumber: optional(
    whole(TWO_BYTES, {
      keyword: 'FLDNUM',
      noun: 'a field number',
      label: 'Field number',
      help: 'Which delimited field.',
    }),
    'None',
  ),
  start: whole(
    { least: 1, most: 32768 },
    {
      keyword: 'START',
      noun: 'a column',
      label: 'First column',
      help: 'The first column, counted after the carriage control.',
      usual: 1,
      isAlwaysWritten: true,
    },
  ),
  length: optional(whole({ least: 1, most: REST_OF_DATA - 1 }, COLUMNS), 'The rest'),
};

export const CONDITION_LENGTH = whole({ least: 1, most: 8000 }, COLUMNS);

export const CONDITION = {
  spaceThenPrint: yesNo({
    keyword: 'SPACE_THEN_PRINT',
    label: "Keep the record's spacing on the new page",
    help: "NO drops the record's spacing on the page that the condition starts.",
    usual: true,
    isAlwaysWritten: true,
  }),
};

/** After PAGENUM. */
export const PAGE_NUMBER = {
  reset: optional(
    whole(TWO_BYTES, {
      keyword: 'RESET',
      noun: 'a page number',
      label: 'Start again at',
      help: 'After PAGENUM, gives this page a number.',
    }),
    'Never',
  ),
};

export const GRAPHIC = {
  pairId: whole(
    { least: 0, most: 99 },
    {
      keyword: 'GRAPHID',
      noun: 'a graphic id',
      label: 'Ended by',
      help: 'Pairs an open box or line with the ENDGRAPHIC that ends it.',
      usual: 0,
    },
  ),
  weight: whole(
    { least: 0, most: 255 },
    {
      keyword: 'LINEWT',
      noun: 'a line weight',
      names: { LIGHT: 1, MEDIUM: 2, BOLD: 3 },
      label: 'Weight',
      help: "The thickness of a graphic's line.",
      usual: 2,
      isAlwaysWritten: true,
    },
  ),
};
