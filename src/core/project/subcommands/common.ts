import { PELS_PER_INCH } from '../../base/lengths';
import { bare, optional, whole, yesNo } from './declare';

export const REPLACE = yesNo({
  keyword: 'REPLACE',
  label: 'Replace it in the library',
  help: 'Lets the compiler replace a member of this name.',
  usual: true,
  isAlwaysWritten: true,
});

/** AFP counts at most 32767 units to ten inches. */
export const UNITS_PER_INCH = whole(
  { least: 1, most: 3276 },
  {
    keyword: 'PELSPERINCH',
    noun: 'a number of units',
    label: 'Units to the inch',
    help: 'How many units make an inch in the compiled object.',
    usual: PELS_PER_INCH,
  },
);

export const FONT_RATIO = optional(
  whole(
    { least: 1, most: 32767 },
    {
      keyword: 'RATIO',
      noun: 'a percentage',
      suffix: '%',
      label: 'Stretch',
      help: "An outline font's width, in percent of its own.",
    },
  ),
  '100',
);

/** OGL spells these as PPFA does. */
export const BARCODE = {
  moduleWidth: optional(
    whole(
      { least: 1, most: 254 },
      {
        keyword: 'MODWIDTH',
        noun: 'a module width',
        suffix: 'mil',
        label: 'Narrow bar',
        help: 'The narrowest bar, in thousandths of an inch.',
      },
    ),
    'Usual',
  ),
  ratio: optional(
    whole(
      { least: 100, most: 999 },
      {
        keyword: 'RATIO',
        noun: 'a ratio',
        suffix: '%',
        label: 'Wide to narrow',
        help: "A bar code's wide bars, in percent of its narrow ones.",
      },
    ),
    'Usual',
  ),
  suppressBlanks: bare({
    keyword: 'SUPPBLANKS',
    label: 'Drop trailing blanks',
    help: "Leaves the blanks at the end of a bar code's data out.",
  }),
};
