import { COMMANDS, subcommandHelp } from '../../../core/ppfa/vocabulary';
/** What each word of a language does, for completion and for help on hover. */
export interface Keywords {
  commands: Record<string, string>;
  options: Record<string, string>;
}

export const PPFA: Keywords = { commands: COMMANDS, options: subcommandHelp() };

export const OGL: Keywords = {
  commands: {
    CONTROL: 'Says whether the compiler stores the overlay, and which messages it lists.',
    OVERLAY: 'Names the overlay, and gives its SIZE and OFFSET. Its member is O1 and the name.',
    ORIENT: 'Turns the whole overlay by 0, 90, 180 or 270 degrees.',
    SETUNITS: 'Sets the units of plain numbers, the line spacing and the size of rounded corners.',
    FONT: 'Declares a font by its coded font, or its CHARSET and CODEPAGE.',
    SEGMENT: 'Declares a page segment.',
    POSITION: 'Moves to where the next thing is drawn.',
    DRAWRULE: 'Draws a rule ACROSS or DOWN: its length, its weight and its style.',
    DRAWBOX: 'Draws a box: its width and height, and the weight and style of its border.',
    DRAWCIRCLE: 'Draws a circle about the position.',
    DRAWPATH: 'Draws lines from the position TO each point in turn.',
    DRAWMASK: 'Draws a grid, to help with drafts.',
    SETTEXT: 'Sets lines of text. Each LINE gives a font and its characters.',
    DEFINE: 'Defines a GROUP, a PATTERN, a COLOR or a BARCODE.',
    ENDDEF: 'Ends a group.',
    PLACE: 'Puts a segment, a group, a pattern or a bar code at the position.',
  },
  options: {
    ABSOLUTE: 'Measured from the corner of the overlay.',
    SIZE: 'The width and the height of the overlay.',
    OFFSET: 'From the corner of the sheet to the corner of the overlay.',
    PELS: '240 to the inch.',
    SOLID: 'An unbroken line.',
    DASHED: 'A line of dashes.',
    DOTTED: 'A line of dots.',
    ROUNDED: 'Rounds ALL corners, or those that are named.',
    DIAGONAL: 'LEFT, RIGHT or BOTH.',
    SHADE: 'Fills with dots: STANDARD or SCREEN, and a percentage or a named level.',
    REPEAT: 'Draws it again ACROSS, DOWN or at each LOCATION.',
    SPACED: 'The distance between repeats.',
    WITHTEXT: 'Text inside a box or a circle.',
    LINE: 'Starts a line of text.',
    CHAR: 'Characters in apostrophes follow.',
    HEX: 'Bytes in hex follow.',
    UNDERLINE: 'Underlines the text that follows.',
    MODERN: 'Text that runs across, with its lines going down.',
    COLUMN: 'Text with its characters stacked.',
    CLOSE: 'Joins the end of a path to its start.',
    COLOR: 'A colour that DEFINE has named.',
    CORNERLENGTH: 'The radius of rounded corners.',
  },
};
