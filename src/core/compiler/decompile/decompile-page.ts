import { codePage, isUnicode, type CodePage } from '../../afp/code-pages';
import { PLAIN_RECORD_ID_LENGTH } from '../../afp/linedata/descriptor';
import {
  isRecordFormat,
  isXmlFormat,
  readPageMap,
  recordIdLength,
  type DataMap,
  type PageMap,
} from '../../afp/linedata/page-map';
import { pageMember } from '../../afp/member-names';
import type { Field } from '../../afp/structured-fields';
import { fingerprint, isPresent, sameData, unique } from '../../base/collections';
import type { Report } from '../../base/diagnostics';
import { addTurns, subtract, turnSize, turnVector } from '../../base/geometry';
import { cmrsAmong } from '../../afp/modca/data-resources';
import { dataPageOfMap, isDoubleByte } from '../../fonts/font-encodings';
import { decompileCmrs } from './decompile-color';
import { ObjectNamer } from './decompile-objects';
import { declareAsItIs } from '../../project/declarations';
import { newPageDefinition, newPageFormat, USUAL_SPACING } from '../../project/defaults';
import { repetitionOf } from '../../project/lines';
import type { Line, PageDefinition, PageFormat } from '../../project/model';
import { UNITS_PER_INCH } from '../../project/subcommands/common';
import { nearestValue } from '../../project/subcommands/declare';
import { noteOf } from './decompile-form';
import { LineDecompiler, type LineSource } from './decompile-line';

// The way back from `compile-page.ts`. Lines are found by following the descriptors' spacing chain,
// and those that differ only by an even step are joined into one with REPEAT.

/** The descriptors that records meet, in the order that spacing reaches them. */
function baseDescriptors(dataMap: DataMap, warn: (what: string) => void): number[] {
  const { descriptors } = dataMap;
  if (isRecordFormat(dataMap)) {
    return descriptors.flatMap(({ record, condition }, index) =>
      record?.isField || condition !== undefined ? [] : index,
    );
  }
  const reached = new Set<number>();
  for (let index = 0; descriptors[index] && !reached.has(index);) {
    reached.add(index);
    const controls = descriptors[index]?.line;
    index = controls && !controls.endsPageIfSpacing ? controls.nextIfSpacing - 1 : -1;
  }
  const bySkipOnly = descriptors.flatMap(({ line }, index) => {
    if (
      line?.channel &&
      !reached.has(index) &&
      !descriptors.some(({ nextField }) => nextField === index + 1)
    ) {
      return index;
    }
    return [];
  });
  if (bySkipOnly.length) warn('lines that only a skip can reach');
  return [...reached, ...bySkipOnly];
}

const shapeOf = (line: Line): string =>
  fingerprint({ ...line, spacing: 0, repeatBy: 0, endsSubpage: 0 }, ['id']);

/** The repeating lines that `last` could be, if the next line is `step` further on. */
function repeatsOf(last: Line | undefined, step: number | undefined): Line[] {
  if (!last || last.endsSubpage || last.layout || !step) return [];
  if (last.repeat > 1) return [last];
  if (step < 0) return [];
  return (['field', 'line'] as const).map((repeatBy) => ({ ...last, spacing: step, repeatBy }));
}

/** Joins lines that one PRINTLINE with REPEAT would give. */
function joinRepeats(lines: readonly Line[], usualSpacing: number): Line[] {
  const joined: Line[] = [];
  for (const next of lines) {
    const last = joined.at(-1);
    const step =
      last &&
      (last.relative ? next.y : turnVector(subtract(next, last), addTurns(0, -last.direction)).y);
    const candidates = repeatsOf(last, step);
    const match = candidates.find(
      (candidate) => shapeOf(repetitionOf(candidate, candidate.repeat)) === shapeOf(next),
    );
    if (match) {
      joined[joined.length - 1] = {
        ...match,
        repeat: match.repeat + 1,
        endsSubpage: next.endsSubpage,
      };
    } else {
      joined.push({ ...next, spacing: last?.spacing ?? usualSpacing });
    }
  }
  return joined;
}

type FontOrder = Pick<PageFormat, 'trcFonts' | 'shiftFonts'> & { unused: string[] };

/**
 * What it takes for the fonts to be mapped in the same order again: SOSIFONTS, as few TRCREF
 * commands as will do, and EXTREF for those that no line uses.
 */
function fontOrderOf(
  dataMap: DataMap,
  bases: readonly number[],
  fontName: LineSource['fontName'],
): FontOrder {
  const { descriptors, environment } = dataMap;
  const names = [...environment.fonts.keys()].map(fontName).filter(isPresent);
  const [single, double] = [1, 2].map(fontName);
  const shiftsByPage =
    isDoubleByte(environment.fonts.get(2)) &&
    !descriptors.some(({ shiftOutFont }) => shiftOutFont === 2);
  const shiftFonts = single && double && shiftsByPage ? { single, double } : undefined;
  const usedIds = descriptors.flatMap(({ font, shiftOutFont, barcode }) => [
    font,
    shiftOutFont,
    barcode?.font,
  ]);
  const used = [...Object.values(shiftFonts ?? {}), ...usedIds.map(fontName).filter(isPresent)];
  const isCompatible = descriptors[bases[0] ?? 0]?.line?.compatibleTrc ?? true;
  const leansOnOrder = descriptors.some(
    ({ font, length, condition, line }) =>
      line && font === undefined && length && condition === undefined,
  );
  // A compatible TRC picks among four fonts, and only a fifth TRCREF makes it the other kind.
  const forOrder = leansOnOrder && !shiftFonts ? 4 : 0;
  let count = !isCompatible && names.length > 4 ? names.length : Math.min(names.length, forOrder);
  const mapped = (): string[] => [
    ...names.slice(0, count),
    ...unique([...used, ...names]).filter((name) => !names.slice(0, count).includes(name)),
  ];
  while (count < names.length && !sameData(mapped(), names)) count++;
  const isMixed =
    unique([...environment.fonts.values()].map(({ trueType }) => !trueType)).length > 1;
  const byCode = isMixed ? [] : names.slice(0, Math.min(count, 127));
  return {
    trcFonts: byCode.map((font, code) => ({ code, font, direction: 0 })),
    shiftFonts,
    unused: unique(names).filter((name) => !used.includes(name) && !byCode.includes(name)),
  };
}

function preloadedOverlays(
  { preloading }: PageMap,
  { environment }: DataMap,
): PageFormat['preloaded'] {
  const preloaded = environment.overlays
    .filter((name) => preloading?.overlays.includes(name))
    .map((name) => {
      const ripped = preloading?.preprocessed.find(
        (own) => own.isOverlay && own.resource.name === name,
      );
      return { name, turns: ripped?.turns };
    });
  return preloaded.length ? preloaded : undefined;
}

function literalPageOfMap(pageMap: PageMap, hostPage: CodePage): CodePage {
  if (pageMap.encoding === 'ascii') return codePage('819');
  const id = dataPageOfMap(pageMap, '500');
  return isUnicode(id) ? codePage(id) : hostPage;
}

export function decompilePage(
  name: string,
  field: Field,
  hostPage: CodePage,
  report: Report,
): PageDefinition {
  const pageMap = readPageMap(field);
  const warn = (what: string): void =>
    report.warn(
      'not-decompiled',
      `${pageMember(name)} has ${what}, which Pelform's PPFA cannot say.`,
    );
  const isXml = isXmlFormat(pageMap.dataMaps[0]);
  const idLength = recordIdLength(pageMap.dataMaps[0]);
  const definition: PageDefinition = {
    ...newPageDefinition(name, []),
    note: noteOf(field),
    encoding: pageMap.encoding,
    isXml: isXml || undefined,
    recordIdLength: isXml || idLength === PLAIN_RECORD_ID_LENGTH ? undefined : idLength,
  };
  const objects = new ObjectNamer(definition, pageMap);
  if (pageMap.objects.some(({ from }) => from === 'page')) {
    warn('an object placed from the corner of the page');
  }
  for (const dataMap of pageMap.dataMaps) {
    const { environment, descriptors, margins, pageCount } = dataMap;
    const bases = baseDescriptors(dataMap, warn);
    // A relative line runs across its page, so it tells the page's direction best.
    const direction =
      margins?.turn ?? (descriptors.find(({ relative }) => relative) ?? descriptors[0])?.turn ?? 0;
    const format: PageFormat = {
      ...newPageFormat(dataMap.name, turnSize(environment, direction)),
      unitsPerInch: nearestValue(UNITS_PER_INCH, environment.unitsPerInch),
      direction,
      margins: margins && {
        left: margins.left,
        top: margins.top,
        right: margins.right,
        bottom: margins.bottom,
      },
      pageCount: pageCount && { countsComposed: false, countsConstant: false, ...pageCount },
      recordIdLength: recordIdLength(dataMap) === idLength ? undefined : recordIdLength(dataMap),
      overlays: environment.overlays,
      segments: environment.segments,
      preloaded: preloadedOverlays(pageMap, dataMap),
      rendering: environment.rendering,
      cmrs: decompileCmrs(
        cmrsAmong(environment.resources ?? []).filter(({ scope }) => scope !== 'object'),
        definition,
      ),
    };
    const fontName: LineSource['fontName'] = (id) => {
      const font = environment.fonts.get(id ?? -1);
      return font && declareAsItIs(definition, font);
    };
    const { unused, ...fontOrder } = fontOrderOf(dataMap, bases, fontName);
    const source = {
      pageMap,
      dataMap,
      format,
      page: literalPageOfMap(pageMap, hostPage),
      fontName,
      objects,
      definition,
    };
    const subpageOf = (at: number): number | undefined =>
      descriptors[bases[at] ?? -1]?.line?.subpage;
    const lines = bases.map((index, at) => ({
      ...new LineDecompiler(index, source).decompile(),
      endsSubpage: at < bases.length - 1 && subpageOf(at) !== subpageOf(at + 1),
    }));
    const external = { fonts: unused, ...objects.externalsOf(dataMap, { ...format, lines }) };
    definition.pageFormats.push({
      ...format,
      ...fontOrder,
      external: Object.values(external).some((list) => list?.length) ? external : undefined,
      lines: joinRepeats(lines, Math.floor((USUAL_SPACING * format.unitsPerInch) / 240)),
    });
  }
  objects.declarePreloaded();
  if (objects.hasStrayPreloads()) warn('a preloaded resource that none of its objects uses');
  for (const font of pageMap.preloading?.fonts ?? []) {
    const name = declareAsItIs(definition, font);
    for (const declared of definition.fonts) {
      if (declared.localName === name) declared.preload = true;
    }
  }
  return definition;
}
