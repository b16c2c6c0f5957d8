import { describe, expect, test } from 'vitest';
import { problemsOf } from '../../testing/designs';
import { LAYOUT, LINE, OBJECT, pageSource } from '../../testing/page-sources';

const many = (count: number, make: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => make(index)).join('');

describe('what AFP cannot hold is reported at its command', () =>
  test.each([
    [`PELS 600${LINE}`, /^2:\d+: error syntax: .*PELSPERINCH/],
    [`; PAGEFORMAT B WIDTH 0${LINE}`, /^3:1: error out-of-range: A page's width/],
    [`TOPMARGIN 2500${LAYOUT}`, /^2:1: error off-page: The top margin/],
    [`BOTMARGIN 2500${LAYOUT}`, /^2:1: error off-page: The bottom margin/],
    [`LEFTMARGIN 2000${LAYOUT}`, /^2:1: error off-page: The left margin/],
    [`; DOFONT F 'Ab' HEIGHT 2000${LINE}`, /^3:\d+: error out-of-range: A font's height/],
    [
      `; FONT F GT10 HEIGHT 1000 RATIO 200${LINE} FONT F`,
      /^4:1: error out-of-range: A font's width in points is 2000/,
    ],
    [
      `; DOFONT F '${'x'.repeat(126)}'${LINE} FONT F`,
      /^4:1: error out-of-range: The length of a name in bytes is 252/,
    ],
    [`UDTYPE EBCDIC; FONT F GT10 TYPE ASCII${LINE}`, /^3:\d+: error font-encoding/],
    [`UDTYPE ASCII; DOFONT F 'Ab' UDTYPE EBCDIC${LINE}`, /^3:\d+: error font-encoding/],
    [
      `; DOFONT F 'Ab'${LAYOUT}; FIELD PAGENUM PRINT FONT F`,
      /^5:1: warning font-encoding: .*page number in a DOFONT/,
    ],
    [`; FONT GT10; DOFONT F 'Ab'; TRCREF FONT GT10${LINE} FONT F`, /error mixed-fonts/],
    [
      `; FONT GT10; TRCREF 1 FONT GT10; TRCREF 1 FONT GT10${LINE}`,
      /error duplicate-name: Two TRCREF commands have the number 1/,
    ],
    [
      `; OBJECT O OBXNAME '${'N'.repeat(251)}' OBTYPE IOCA${LINE}`,
      /^3:\d+: error out-of-range: .*250/,
    ],
    [
      `${OBJECT} BCOCA${LINE} OBJECT O OBMAP FIT`,
      /^4:1: error object-type: .*takes OBMAP LEFT, not FIT/,
    ],
    [`${OBJECT} GOCA${LINE} OBJECT O OBMAP REPEAT`, /^4:1: error object-type/],
    [`${OBJECT} OTHER OBID 128${LINE} OBJECT O`, /^4:1: error out-of-range: .*OBID/],
    [`${LINE} OBJECT O`, /^3:1: error undeclared: No OBJECT command declares O/],
    [`${LINE} HIGHLIGHT 1 COVERAGE 80 BLACK 30`, /^3:1: error out-of-range: .*110%/],
    [
      '; PRINTLINE POSITION 2000 20',
      /^3:1: error off-page: The position 8.333, 0.083 in is off the page, which is 8.333 by 10.417 in/,
    ],
    ['; PRINTLINE POSITION 10 2500', /^3:1: error off-page/],
    [`${LINE} REPEAT 63`, /^3:1: error off-page: Repetition 63 of 63: The position/],
    [`${LINE}; FIELD LENGTH 1 POSITION -11 0`, /^4:1: error off-page/],
    [`${LINE}; FIELD LENGTH 1 POSITION 0 -21`, /^4:1: error off-page/],
    [
      `${LINE} REPEAT 30000; FIELD LENGTH 1; CONDITION C START 1 LENGTH 1 WHEN CHANGE`,
      /error too-many: There are 90000 lines/,
    ],
    ['; PRINTLINE POSITION 10 RELATIVE 20 DIRECTION DOWN', /^3:1: error relative-direction/],
    [
      `${LINE}; FIELD TEXT 32768 'A'; FIELD TEXT 'B'`,
      /^5:1: error out-of-range: The start of a field/,
    ],
    [
      `${LINE}; FIELD LENGTH 1 BARCODE TYPE 36 MOD 9`,
      /^4:1: error barcode-style: .*0, 1, 2, 3, 4, 17, .* not 9/,
    ],
    [
      `${LINE}; FIELD LENGTH 1 BARCODE TYPE 28 BCXPARMS SIZE 8 BY 18`,
      /^4:1: error barcode-style: Data Matrix has no size 8 by 18.* 132, 144; .* 18 by 8, /,
    ],
    [
      `${LINE}; FIELD LENGTH 1 BARCODE TYPE 30 BCXPARMS SIZE MIN`,
      /^4:1: error out-of-range: .*columns is 0/,
    ],
    [`${LINE}; FIELD LENGTH 1 BARCODE TYPE 30 BCXPARMS ECLEV H`, /^4:\d+: error syntax: ECLEV/],
    [`${LINE}; FIELD LENGTH 1 POSITION -10 0 BARCODE TYPE 1`, /^4:1: warning barcode-at-edge/],
    [`${LINE}; FIELD LENGTH 1 POSITION 0 -20 BARCODE TYPE 1`, /^4:1: warning barcode-at-edge/],
    [
      `${LINE}; CONDITION C START 1 LENGTH 1 WHEN CHANGE NULL PAGEFORMAT X`,
      /^4:1: error undeclared: Condition C starts page format X/,
    ],
    [
      `${LINE}; CONDITION C START 1 LENGTH 8000${" WHEN EQ 8000 'A'".repeat(5)}`,
      /^4:1: error field-too-long/,
    ],
    [`${LINE}${LAYOUT}`, /^3:1: error mixed-lines/],
    [`${LAYOUT}${LAYOUT}`, /^4:1: error duplicate-name: Two layouts/],
    [`${'; LAYOUT DEFAULT PAGEHEADER'.repeat(2)}`, /^4:1: error duplicate-name: Two layouts/],
    ['; LAYOUT DEFAULT BODY', /^3:1: error record-id: Only a page header/],
    [
      "RECIDLEN 2; LAYOUT 'ABC'",
      /^3:1: error record-id: The record id has 3 bytes, and RECIDLEN is 2/,
    ],
    [`${LAYOUT} DELIMITER 'ABC'`, /^3:1: error delimiter: A delimiter has one or two/],
    [`${LAYOUT} ENDSPACE 2500`, /^3:1: error off-page: ENDSPACE/],
    [`${LAYOUT}; FIELD FLDNUM 1`, /^4:1: error needs-delimiter/],
    [
      `${LAYOUT}; DRAWGRAPHIC BOX POSITION LPOS LPOS BOXSIZE 1990 5`,
      /^4:1: error off-page: This line or box ends/,
    ],
    [`${LAYOUT}; DRAWGRAPHIC LINE POSITION LPOS LPOS DOWN 2480`, /^4:1: error off-page/],
    [`${LAYOUT}; DRAWGRAPHIC LINE POSITION LPOS LPOS DOWN -21`, /^4:1: error off-page/],
    [
      `; PAGEFORMAT B${LINE}; PAGEFORMAT B${LINE}`,
      /^5:1: error duplicate-name: Two page formats are named B/,
    ],
    [
      `${many(128, (index) => `; SEGMENT S${index}`)}${LINE}`,
      /error too-many: There are 128 segments/,
    ],
    [
      `${many(255, (index) => `; OVERLAY O${index}`)}${LINE}`,
      /error too-many: There are 255 overlays/,
    ],
    [
      `${many(128, (index) => `; FONT F${index} GT10 HEIGHT ${index + 1}`)}${LINE}${many(128, (index) => `; FIELD LENGTH 1 FONT F${index}`)}`,
      /error too-many: There are 128 fonts/,
    ],
    ["; XLAYOUT QTAG 'a'", /error undeclared: An XML page definition needs a FONT/],
    ["; FONT GT10; XLAYOUT QTAG 'a b'", /error bad-name: "a b" cannot name an XML element/],
    ["; FONT GT10; XLAYOUT QTAG 'a'; XLAYOUT QTAG 'a'", /^5:1: error duplicate-name: .*same tags/],
    ["; FONT GT10; XLAYOUT QTAG 'a' SEGMENT VARIABLE LENGTH 8", /error needs-layout: .*VARIABLE/],
    [
      "; FONT GT10; XLAYOUT QTAG 'a' FONT GT10, GT10",
      /^4:1: warning not-compiled: XML has no shift/,
    ],
    [`${OBJECT} BCOCA RENDER ABSCM${LINE}`, /warning not-compiled: A bar code is always/],
    [`${OBJECT} GOCA OBKEEP${LINE}`, /warning not-compiled: Only an IOCA image/],
    [`; FONT F NOSUCH${LINE}`, /warning unknown-font/],
    [`${LINE}; FIELD TEXT K'321'`, /^4:1: warning not-compiled: TEXT K '321' stays/],
    [
      `; SETUNITS LINESP 7 LPI${LINE} REPEAT 60`,
      /^4:1: warning spacing-drift: .*line 60 prints about 17 pels high/,
    ],
    [
      `; SETUNITS LINESP 7 LPI${LINE}${'; PRINTLINE'.repeat(20)}`,
      /^15:1: warning spacing-drift: .*line 12 prints about 3 pels/,
    ],
  ])('%s', async (source, problem) => {
    const problems = await problemsOf('a.ppfa', pageSource(source));
    expect(problems.filter((found) => !/unknown-font: The font Ab|xxx/.test(found))).toEqual([
      expect.stringMatching(problem),
    ]);
  }));

test.each([
  `TOPMARGIN 2499 LEFTMARGIN 1999${LAYOUT} ENDSPACE 2499`,
  '; PRINTLINE POSITION 1999 2499; PRINTLINE POSITION 0 0',
  `${LINE} DIRECTION DOWN${LINE}; PRINTLINE POSITION 10 RELATIVE 20`,
  `${LAYOUT}; DRAWGRAPHIC LINE POSITION LPOS LPOS TO -10 -20; DRAWGRAPHIC LINE POSITION LPOS LPOS TO 1989 2479`,
  "; LAYOUT 'R' POSITION 10 20; DRAWGRAPHIC LINE POSITION LPOS LPOS DOWN -30; FIELD LENGTH 1 POSITION 0 0 BARCODE TYPE 1",
  `${LINE}; FIELD LENGTH 1 BARCODE TYPE 28 BCXPARMS SIZE MIN BY 8`,
  `; SETUNITS LINESP 7 LPI${`${LINE} REPEAT 8`.repeat(3)}`,
])('%s is just within range', async (source) =>
  expect(await problemsOf('a.ppfa', pageSource(source))).toEqual([]),
);
