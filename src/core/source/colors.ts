import { OCA_COLOR_NAMES, type Color, type OcaColorName } from '../afp/color';
import type { Cursor } from './cursor';

const ALIASES: Record<string, OcaColorName> = {
  pink: 'magenta',
  turq: 'cyan',
  dblue: 'darkblue',
  dgreen: 'darkgreen',
  dturq: 'darkturq',
  darkcyan: 'darkturq',
  dcyan: 'darkturq',
};
const OCA_WORDS: Record<string, OcaColorName> = {
  ...Object.fromEntries(OCA_COLOR_NAMES.map((name) => [name, name])),
  ...ALIASES,
};

export const COLOR_MODELS = ['rgb', 'cmyk', 'highlight', 'cielab'] as const;

/** The standard colour called DEFAULT is no colour at all. */
export function readOcaColor(cursor: Cursor): Color | undefined {
  const name = cursor.pick(OCA_WORDS);
  return name === 'default' ? undefined : { model: 'oca', name };
}

/** The values after RGB, CMYK, HIGHLIGHT or CIELAB. OGL may label each, as in RVAL 50. */
export function readColorValues(cursor: Cursor, model: (typeof COLOR_MODELS)[number]): Color {
  const value = (what: string, least = 0, most = 100): number => {
    if (/^([RGBCMYKL]|C[12])VAL$/.test(cursor.peek()?.text ?? '')) cursor.at++;
    return cursor.integer(what, least, most);
  };
  if (model === 'cielab') {
    return {
      model,
      values: [value('a lightness'), value('a chroma', -127, 127), value('a chroma', -127, 127)],
    };
  }
  if (model !== 'highlight') return { model, values: [...model].map(() => value('a percentage')) };
  const values = [value('a highlight colour', 0, 65535), 100, 0];
  cursor.options({
    COVERAGE: () => {
      values[1] = value('a percentage');
    },
    BLACK: () => {
      values[2] = value('a percentage');
    },
  });
  return { model, values };
}

/** What follows DEFINE name COLOR. */
export function readColorDefinition(cursor: Cursor): Color {
  const model = cursor.expect('oca', ...COLOR_MODELS);
  if (model === 'oca') return readOcaColor(cursor) ?? { model, name: 'default' };
  return readColorValues(cursor, model);
}

export function colorWords(color: Color): string {
  if (color.model === 'oca') return `OCA ${color.name.toUpperCase()}`;
  const [number, coverage, black] = color.values;
  if (color.model === 'highlight') return `HIGHLIGHT ${number} COVERAGE ${coverage} BLACK ${black}`;
  return `${color.model.toUpperCase()} ${color.values.join(' ')}`;
}
