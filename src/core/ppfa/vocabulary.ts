import { cached } from '../base/collections';
import * as common from '../project/subcommands/common';
import type { Operand, Subcommand, Subcommands } from '../project/subcommands/declare';
import * as form from '../project/subcommands/form-definition';
import * as color from '../project/subcommands/color-management';
import * as object from '../project/subcommands/objects';
import * as page from '../project/subcommands/page-definition';

/** The commands that Pelform reads, and what each does. */
export const COMMANDS = {
  FORMDEF:
    'Starts a form definition, which says how pages go on to sheets. ' +
    'Its member is F1 and the name.',
  PAGEDEF:
    'Starts a page definition, which says where records print. Its member is P1 and the name.',
  SETUNITS: 'Sets the units of plain numbers, across and down, and the line spacing.',
  COPYGROUP:
    'One way of treating sheets: sides, bin, offsets and overlays. ' +
    'Starting one starts a new sheet.',
  SUBGROUP:
    'One sheet of the set that each page gives, with its copies, overlays and suppressions.',
  PAGEFORMAT:
    'One layout of a page. The first is used until a condition or the data starts another.',
  PRINTLINE: 'A place for one record, or with REPEAT for several.',
  FIELD: 'Prints columns of the record, or fixed text, at an offset from its line.',
  CONDITION: 'Tests columns of the record, and may start a copy group or a page format.',
  FONT:
    'Declares a font by its coded font, or its character set and code page; on a line, ' +
    'chooses one.',
  OVERLAY: 'Declares an overlay; on a line or a subgroup, prints one.',
  SUPPRESSION: 'Names fields that a subgroup can leave off.',
  DOFONT: 'Declares a TrueType or OpenType font by its full name.',
  OBJECT: 'Declares an image, graphic or other object; on a line, prints one.',
  DEFINE: 'Gives a name to a COLOR, a path of XML tags (QTAG) or a colour resource (CMRNAME).',
  TRCREF: page.TRC_CODE.help,
  SEGMENT: 'Keeps a page segment ready; on a line, prints one.',
  ENDSUBPAGE: 'Ends the run of lines that a BEFORE or AFTER SUBPAGE action refers to.',
  LAYOUT: 'A place for the records that have this id.',
  XLAYOUT: 'A place for the XML elements that have this path of tags.',
  RENDER: 'Says how colours that the printer lacks are to be rendered.',
  CMR: 'Applies a colour management resource that DEFINE has named.',
  EXTREF: 'Maps a font or a resource that only an included object uses.',
  DRAWGRAPHIC: 'Draws a box, line, circle or ellipse with a layout.',
  ENDGRAPHIC: 'Ends the boxes and lines that were left open.',
};

/** Words with a syntax of their own, which the parser and the printer spell out. */
const OTHER_WORDS = {
  OFFSET:
    'From the corner of the sheet to the corner of the page: across and down, ' +
    'then the same for the back.',
  PLACE: 'The partition and side that the next page of an N_UP sheet takes.',
  FINISH: 'Stapling, folding, punching and the like.',
  WIDTH: 'The width of the page as it is read, or of a bar code.',
  HEIGHT: 'The height of the page, of bars, or of an outline font.',
  LINEONE: 'The place that MARGIN and TOP stand for.',
  LINESP: 'From one baseline to the next.',
  POSITION: 'Across, then down to the baseline. On a field it is measured from the line.',
  RELATIVE: 'The position down is measured from the line before.',
  TEXT: 'Fixed text, in apostrophes, or bytes as X and hex digits in apostrophes.',
  COLOR: 'A standard colour, or one that DEFINE has named.',
  BARCODE: 'Prints the field as a bar code of the TYPE that follows.',
  WHEN:
    'A test: CHANGE, or EQ, NE, LT, LE, GT or GE and a text. Then when it acts, ' +
    'and what it starts.',
  OTHERWISE: 'What to start when no WHEN is true.',
  CHANGE: 'True when the columns differ from the last time that they were tested.',
  BEFORE: 'The action comes first, and the LINE or SUBPAGE is formatted again under it.',
  AFTER: 'The action waits until the LINE or SUBPAGE has printed.',
  NEWFORM: 'Starts a new sheet.',
  NEWSIDE: 'Starts a new side.',
  DELIMITER: 'What separates the fields of the record.',
  PAGENUM: 'Prints or resets the page number.',
  ALIGN: 'RIGHT makes the field end at its position.',
  UDTYPE: 'What the data is in: EBCDIC, ASCII, UTF8 or UTF16. Columns always count bytes.',
  SOSIFONTS: 'The fonts that a shift-in and a shift-out choose, with a comma between them.',
  DBCS: 'This font is for double-byte text.',
  QTAG: 'The start tags that lead to an element, outermost first, with commas between them.',
  ATTR: 'Prints an attribute of the element.',
  STAG: "Prints the element's start tag.",
  CONTINUE: 'Adds this element to the header or trailer that is being built.',
  LPOS: 'Measured from the layout.',
  CPOS: 'Measured from where the last text ended.',
  APOS: 'Measured from the edge of the page.',
  PFO: 'The overlay before it stands for preprinted paper, and goes on last.',
  CMRNAME: 'The full name of a colour management resource, which has 73 characters.',
  AUDIT: 'The colour resource describes what has been done to the data.',
  INSTR: 'The colour resource is to be applied.',
  LINK: "The colour resource leads straight from the data's colours to the printer's.",
  CMYKEURO: 'The EPS or PDF object was made for a European press.',
  VFYSETUP: 'The job prints only on a printer that is set up with these ids, given in hex.',
  OBXNAME:
    "The object's name in its library. A, U8 or U16 before it says that it is not in EBCDIC.",
  OBTYPE: 'PSEG, IOCA, BCOCA, GOCA, PTOCA, or OTHER with an OBID.',
  OBRESOLUTION: "A picture's points across and down, to the IN or the CM.",
  OB2RESOURCE: 'The name by which an object calls a resource. OB2XNAME and OB2ID follow.',
  OB2XNAME: 'The name in its library of a resource that an object uses.',
  OB2ID: "The number in MO:DCA's registry of a resource that an object uses.",
  OB2CMR: 'A colour management resource for an object, and AUDIT, INSTR or LINK.',
  PRERIP: 'After PRELOAD, has the printer make it into dots before the job starts.',
  RIPSIZE: 'The width and height at which PRERIP makes the dots.',
  RIPMAP: 'How PRERIP fits the object: LEFT, TRIM, FIT, CENTER or FILL.',
  RIPOFFSET: "For PRERIP, from the area's corner to the object's.",
  RIPROTATE: 'The turns in which PRERIP makes the dots: any of 0, 90, 180 and 270.',
  RIPPAGE: 'The page that PRERIP makes into dots, or ALL.',
  RIPCOLOR: 'The colour in which PRERIP makes the dots.',
  RIPPSS: "For PRERIP, which of a PDF page's boxes gives its size.",
  INLINE: 'The font comes in the print file, and is looked for nowhere else.',
  BCXPARMS: 'The options of a two-dimensional bar code follow.',
  E2A: "Turns a symbol's data from EBCDIC into ASCII. For a QR Code, the code page follows.",
  SEQUENCE: 'The place of this symbol among several that are read as one: 1 OF 3.',
  MACRO: 'The control block of a Macro PDF417 symbol.',
  FNC1UCC: 'The symbol holds GS1 data.',
  FNC1IND: "The symbol holds data of an industry's standard. A QR Code's AI follows.",
  RDRPROG: 'The Data Matrix programs its reader.',
  MAC5: 'The Data Matrix has the header and trailer of format 05.',
  MAC6: 'The Data Matrix has the header and trailer of format 06.',
  ZIPPER: 'The MaxiCode has a pattern on its right.',
  PELS: 'Units of the compiled object: 240 to the inch unless PELSPERINCH says otherwise.',
};

function describeOperand(operand: Operand): string | undefined {
  switch (operand.kind) {
    case 'number':
      return [`From ${operand.least} to ${operand.most}`, ...Object.keys(operand.names ?? {})].join(
        ', or ',
      );
    case 'choice':
      return operand.options.map(({ word }) => word).join(', ');
    case 'yesNo':
      return 'YES or NO';
    case 'numbers':
      return `Each from ${operand.least} to ${operand.most}`;
    case 'text':
    case 'length':
    case 'none':
      return undefined;
  }
}

function declaredSubcommands(): Subcommand[] {
  const declarations: (Subcommand | Subcommands)[] = Object.values({
    ...common,
    ...color,
    ...form,
    ...object,
    ...page,
  });
  return declarations.flatMap((declared) =>
    'operand' in declared ? [declared as Subcommand] : Object.values(declared),
  );
}

/** Help for every word that is no command. A keyword that means several things gets them all. */
export function subcommandHelp(): Record<string, string> {
  const sentences = new Map<string, Set<string>>();
  for (const { keyword, help, operand } of declaredSubcommands()) {
    const range = describeOperand(operand);
    cached(sentences, keyword, () => new Set()).add(range ? `${help} ${range}.` : help);
  }
  const declared = [...sentences].map(([keyword, all]) => [keyword, [...all].join(' ')] as const);
  return { ...OTHER_WORDS, ...Object.fromEntries(declared) };
}
