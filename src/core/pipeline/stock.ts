import { NAME_PAGE } from '../afp/code-pages';
import { Library } from '../afp/library';
import { Report } from '../base/diagnostics';
import { compileDesign } from '../compiler/compile';
import { Fonts } from '../fonts/fonts';
import { parsePpfa } from '../ppfa/parse';
import { CAUTIOUS_PRINTER } from '../project/defaults';

const LANDSCAPE = 'OFFSET .165 .165 PRESENT LANDSCAPE DIRECTION DOWN';

/**
 * Pelform's own equivalents of the definitions that come with PSF, where their values are
 * confirmed.
 */
const FORMS: Record<string, string | undefined> = {
  F1A00010: 'OFFSET 0 0',
  F1A00011: 'OFFSET 0 0 DUPLEX NORMAL',
  F1A000E0: 'OFFSET 0 0 BIN ENVELOPE',
  F1C10110: LANDSCAPE,
  F1C10111: `${LANDSCAPE} DUPLEX NORMAL`,
  F1C10112: `${LANDSCAPE} DUPLEX TUMBLE`,
  F10101PA: 'OFFSET 0 .5',
  F10101PD: 'OFFSET 0 .5 PRESENT PORTRAIT DIRECTION DOWN',
  F10101LA: 'OFFSET 0 .5 PRESENT LANDSCAPE DIRECTION ACROSS',
};

/**
 * In pels: width, height, first line across and down, and spacing; then the lines and the
 * direction.
 */
const PAGES: Record<string, [number, number, number, number, number, number, string] | undefined> =
  {
    P1A06462: [1960, 2560, 0, 30, 40, 64, 'ACROSS'],
    P1A08584: [1960, 2560, 0, 30, 29, 85, 'ACROSS'],
    P1A08682: [1960, 2560, 0, 24, 29, 86, 'ACROSS'],
    P1B04963: [3280, 1960, 0, 30, 40, 49, 'DOWN'],
    P1C09182: [1905, 2726, 0, 25, 29, 91, 'ACROSS'],
    P1V04863: [2560, 1905, 0, 30, 39, 48, 'DOWN'],
    P1V06483: [2560, 1905, 0, 24, 29, 64, 'DOWN'],
    P1V06683: [2560, 1905, 224, 24, 28, 66, 'DOWN'],
    P1STD1: [3328, 2040, 0, 29, 40, 51, 'ACROSS'],
    P1STD2: [3328, 2400, 0, 29, 40, 60, 'ACROSS'],
    P1STD3: [3328, 2400, 0, 23, 30, 80, 'ACROSS'],
    P16: [3328, 2040, 0, 29, 40, 51, 'ACROSS'],
    P18: [3328, 2040, 0, 23, 30, 68, 'ACROSS'],
  };

export const STOCK_NAMES = [...Object.keys(FORMS), ...Object.keys(PAGES)];

function sourceOf(name: string): string | undefined {
  const form = FORMS[name];
  const page = PAGES[name];
  if (!page) return form && `FORMDEF ${name.slice(2)} ${form};`;
  const [width, height, x, y, spacing, lines, direction] = page;
  const head = `PAGEDEF ${name.slice(2)} WIDTH ${width} HEIGHT ${height} DIRECTION ${direction};`;
  return (
    `SETUNITS 1 PELS 1 PELS LINESP ${spacing}; ` +
    `${head} PRINTLINE CHANNEL 1 REPEAT ${lines} POSITION ${x} ${y};`
  );
}

export function stockMember(name: string): Uint8Array | undefined {
  const source = STOCK_NAMES.includes(name) && sourceOf(name);
  return source ? compileOwnSource(name, source) : undefined;
}

export function compileOwnSource(name: string, source: string): Uint8Array | undefined {
  const setting = { page: NAME_PAGE, report: new Report() };
  const design = parsePpfa(source.split('\n'), { ...setting, file: name, places: new Map() });
  const fonts = new Fonts(new Library(), '500', setting.report);
  return compileDesign(design, { ...setting, fonts, fontsKey: fonts, printer: CAUTIOUS_PRINTER })[0]
    ?.bytes;
}

/** One-sided, and far enough in to clear the edge of the paper. */
export const LISTING_FORM = 'F1C10110';
