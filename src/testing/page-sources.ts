// Pieces of a page definition, in pels and on a page of 2000 by 2500.

const START = 'SETUNITS 1 PELS 1 PELS LINESP 40; PAGEDEF A WIDTH 2000 HEIGHT 2500';
export const LINE = '; PRINTLINE POSITION 10 20';
export const LAYOUT = "; LAYOUT 'R' POSITION 10 ABSOLUTE 20";
export const OBJECT = '; OBJECT O OBXNAME B OBTYPE';

/** The whole source, with a command to a line. */
export const pageSource = (source: string) => `${START} ${source};`.replaceAll('; ', ';\n');
