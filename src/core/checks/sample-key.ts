import { chainOf } from '../afp/linedata/chains';
import type { Descriptor } from '../afp/linedata/descriptor';
import type { DataMap } from '../afp/linedata/page-map';
import { fingerprint } from '../base/collections';
import { breaksKeyOf } from '../pipeline/pagination';
import type { Build } from '../pipeline/pipeline';
import type { FormatSetting } from '../print/format/setting';
import { partOf } from '../project/document';

export const printsOnlyText = ({ barcode, graphic, includes }: Descriptor): boolean =>
  !barcode && !graphic && !includes.length;

/** Leaves out the places of text, which a move shifts on all pages alike. */
function withoutTextPlaces(dataMap: DataMap): unknown {
  const { descriptors } = dataMap;
  const fields = new Set(descriptors.map(({ nextField }) => nextField - 1));
  const kept: unknown[] = [...descriptors];
  for (const [index, line] of descriptors.entries()) {
    if (fields.has(index) || line.condition !== undefined) continue;
    // Such a line starts where the record before it ended, wherever that was.
    if (line.inline === undefined || line.xml) return dataMap;
    const chain = chainOf(descriptors, index, 'nextField');
    const isAllText = chain.every(([, part]) => printsOnlyText(part));
    // A bar code or a graphic may take its baseline from the text before it, or start at its end.
    if (!isAllText && chain.some(([, part]) => part.inline === undefined || part.xml)) continue;
    for (const [at, part] of chain.filter(([, one]) => printsOnlyText(one))) {
      const baseline = isAllText ? typeof part.baseline : part.baseline;
      kept[at] = { ...part, inline: typeof part.inline, baseline };
    }
  }
  return { ...dataMap, descriptors: kept };
}

/**
 * All of a design that the checks of its sample may depend on, but for what its overlays hold and,
 * if `textMayMove`, where its text is. What is not named here as harmless counts.
 */
export function sampleKeyOf(build: Build, setting: FormatSetting, textMayMove: boolean): string {
  const { project, original } = build;
  const { address, fillers, unprinted } = project.editor;
  const { pageMap, formMap } = setting;
  const design = {
    ...project,
    overlays: project.overlays.map(({ name }) => name),
    document: original.document,
    editor: { address, fillers, unprinted },
    // The members are told by `fontsKey`, and the samples by their records.
    members: [],
    samples: [],
    title: '',
    accepted: [],
    onHost: [],
    reviews: [],
    versions: [],
    textStyles: [],
  };
  return fingerprint([
    // Places count as they are compiled.
    fingerprint(design, ['x', 'y']),
    original.document && partOf(original.document, 'table'),
    breaksKeyOf(setting),
    formMap,
    textMayMove ? { ...pageMap, dataMaps: pageMap.dataMaps.map(withoutTextPlaces) } : pageMap,
  ]);
}
