import { declaredFont, declareFont } from '../project/declarations';
import type { Located } from '../project/entities';
import type { Paragraphs, Run } from '../project/model';

// How a part looks, apart from what it says and where it is. Whatever two parts both have passes
// from one to the other, so a text's font can go to a field and a box's line to a rule.

const LINE_KEYS = ['weight', 'style', 'color'];
const TABLE_KEYS = ['weight', 'columnWeight', 'rowWeight', 'headingShade', 'bandShade'];

const SHAPE_KEYS: Partial<Record<string, string[]>> = {
  rule: LINE_KEYS,
  box: [...LINE_KEYS, 'shade', 'fill', 'rounding'],
  circle: [...LINE_KEYS, 'shade', 'fill'],
  path: [...LINE_KEYS, 'shade'],
  comb: ['weight', 'tooth'],
  table: TABLE_KEYS,
};

export interface Style {
  shape: Record<string, unknown>;
  type?: Pick<Run, 'font' | 'color' | 'underline'>;
  setting?: Pick<Paragraphs, 'align' | 'lineSpacing'>;
}

const shapeKeysOf = ({ entity }: Located): string[] =>
  ('kind' in entity && SHAPE_KEYS[entity.kind]) || [];

function paragraphsIn({ type, entity }: Located): Paragraphs | undefined {
  if (type !== 'element') return undefined;
  if (entity.kind === 'text') return entity;
  return 'text' in entity ? entity.text : undefined;
}

function typeOf(located: Located): Style['type'] {
  const [run] = paragraphsIn(located)?.runs ?? [];
  if (run) return { font: run.font, color: run.color, underline: run.underline };
  if (located.type === 'line' || located.type === 'field') {
    const line = located.type === 'line' ? located.entity : located.line;
    const font = declaredFont(located.definition, located.entity.font ?? line.font);
    return font && { font, color: located.entity.color ?? line.color };
  }
  const { entity } = located;
  return 'font' in entity && entity.font ? { font: entity.font } : undefined;
}

export function styleOf(located: Located): Style {
  const values = located.entity as Record<string, unknown>;
  const paragraphs = paragraphsIn(located);
  return {
    shape: Object.fromEntries(shapeKeysOf(located).map((key) => [key, values[key]])),
    type: typeOf(located),
    setting: paragraphs && { align: paragraphs.align, lineSpacing: paragraphs.lineSpacing },
  };
}

export function applyStyle(located: Located, { shape, type, setting }: Style): void {
  for (const key of shapeKeysOf(located)) {
    if (key in shape) Object.assign(located.entity, { [key]: shape[key] });
  }
  if (!type) return;
  const paragraphs = paragraphsIn(located);
  if (paragraphs) {
    const runs = paragraphs.runs.map((run) => ({ ...run, ...type }));
    Object.assign(paragraphs, setting, { runs });
  } else if (located.type === 'line' || located.type === 'field') {
    located.entity.font = declareFont(located.definition, type.font);
    located.entity.color = type.color;
  } else if ('font' in located.entity) {
    located.entity.font = type.font;
  }
}
