import type { Descriptor } from '../../afp/linedata/descriptor';
import type { DataMap } from '../../afp/linedata/page-map';
import type { FontReference } from '../../afp/modca/font-map';
import { cached } from '../../base/collections';
import { cornerFrame, type Frame } from '../../base/geometry';
import { DEFAULT_FONT } from '../../fonts/fonts';
import { obeysShifts } from './runs';
import type { FormatSetting } from './setting';

// Most fields only print some bytes in a font and a place of their own. All of that but the bytes is
// the same for each record, so it is worked out once.

export interface PlainField {
  font: FontReference;
  frame: Frame;
  inline: number;
  alignsRight: boolean;
  suppression: number | undefined;
}

const COMPATIBLE_TRC_BITS = 0x0f;

export function fontOf(
  { font, line }: Descriptor,
  trc: number | undefined,
  { environment }: DataMap,
  { chars }: FormatSetting,
): FontReference {
  if (font !== undefined) return environment.fonts.get(font) ?? chars[0] ?? DEFAULT_FONT;
  const fonts = environment.fonts.size ? [...environment.fonts.values()] : chars;
  // Line Data, "Table Reference Characters": a compatible TRC counts only by its low four bits.
  const code = trc ?? 0;
  const position = line?.compatibleTrc ? code & COMPATIBLE_TRC_BITS : code;
  return (
    (line?.compatibleTrc && position > 3 ? undefined : fonts[position]) ?? fonts[0] ?? DEFAULT_FONT
  );
}

export function suppressionOf(
  { suppression }: Descriptor,
  { formMap }: FormatSetting,
): number | undefined {
  return suppression
    ? formMap.suppressions.find(({ name }) => name === suppression)?.id
    : undefined;
}

function plainFieldOf(
  index: number,
  dataMap: DataMap,
  setting: FormatSetting,
): PlainField | undefined {
  const { descriptors, environment } = dataMap;
  const descriptor = descriptors[index] as Descriptor;
  const { inline, includes, barcode, graphic, nextField, record, turn } = descriptor;
  if (inline === undefined || includes.length || barcode || graphic) return undefined;
  const isFollowed = nextField > 0 && descriptors[nextField - 1]?.inline === undefined;
  const isPickedByData = descriptor.font === undefined && setting.records.format.trc;
  if (isFollowed || isPickedByData) return undefined;
  return {
    font: fontOf(descriptor, undefined, dataMap, setting),
    frame: cornerFrame(environment, turn),
    inline,
    alignsRight: record?.alignRight === true,
    suppression: suppressionOf(descriptor, setting),
  };
}

/** Whether a text may go on from that of another line, or from one before an empty field. */
function runsOn({ descriptors }: DataMap): boolean {
  const fields = new Set(descriptors.map(({ nextField }) => nextField - 1));
  return descriptors.some(({ inline, xml, condition }, index) =>
    xml
      ? xml.isInlineRelative || inline === undefined
      : inline === undefined && condition === undefined && !fields.has(index),
  );
}

const known = new WeakMap<FormatSetting, Map<DataMap, (PlainField | undefined)[]>>();

/** By descriptor. */
export function plainFieldsOf(
  dataMap: DataMap,
  setting: FormatSetting,
): (PlainField | undefined)[] {
  const formats = cached(known, setting, () => new Map<DataMap, (PlainField | undefined)[]>());
  return cached(formats, dataMap, () => {
    if (obeysShifts(setting) || runsOn(dataMap)) return [];
    return dataMap.descriptors.map((_, index) => plainFieldOf(index, dataMap, setting));
  });
}
