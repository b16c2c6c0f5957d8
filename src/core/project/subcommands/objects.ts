import { INTENT } from './color-management';
import { bare, optional, whole, word } from './declare';

/** Of an OBJECT command. */
export const OBJECT = {
  intent: INTENT,
  keep: optional(
    bare({
      keyword: 'OBKEEP',
      label: 'Keep it in the printer',
      help: 'Sends the object to the printer once, and not with each page.',
    }),
    'No',
  ),
};

/** Of an object, a font, an overlay or a resource that objects use. */
export const PRELOAD = optional(
  bare({
    keyword: 'PRELOAD',
    label: 'Load it before the first page',
    help: 'Sends it to the printer before the job starts.',
  }),
  'No',
);

/** It has no keyword of its own. */
export const PROFILE = optional(
  word(
    { cmykswop: 'American (CMYKSWOP)', cmykeuro: 'European (CMYKEURO)' },
    {
      keyword: 'CMYKSWOP',
      label: 'Press colours',
      help: 'The press that an EPS or PDF object was made for.',
    },
  ),
  'Not said',
);

/** Of an OBJECT on a line. */
export const OBJECT_PART = {
  page: optional(
    whole(
      { least: 1, most: 2 ** 31 - 1 },
      {
        keyword: 'OBPAGE',
        noun: 'a page',
        label: 'Its page',
        help: 'Which page of the object prints.',
        usual: 1,
      },
    ),
    'The first',
  ),
  pdfBox: optional(
    word(
      {
        mediabox: 'Media box',
        cropbox: 'Crop box',
        bleedbox: 'Bleed box',
        trimbox: 'Trim box',
        artbox: 'Art box',
      },
      {
        keyword: 'OBCPSS',
        label: "A PDF's size",
        help: "Which of a PDF page's boxes gives its size.",
      },
    ),
    'Usual',
  ),
};
