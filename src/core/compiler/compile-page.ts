import type { CodePage } from '../afp/code-pages';
import type { LineControls } from '../afp/linedata/descriptor';
import { writePageMap, type DataMap } from '../afp/linedata/page-map';
import { pageMember } from '../afp/member-names';
import { fontMapOf } from '../afp/modca/font-map';
import type { DataResource } from '../afp/modca/data-resources';
import { toLatin1 } from '../base/bytes';
import { keysOf, unique } from '../base/collections';
import { InputError, isError, type Report } from '../base/diagnostics';
import { turnSize } from '../base/geometry';
import { MAX_COORDINATE } from '../base/lengths';
import {
  checkDeclaration,
  cmrResources,
  compilePreloading,
  distinct,
  secondaryResource,
} from './compile-objects';
import { isRecordDefinition, literalPageOf, repetitionOf } from '../project/lines';
import type { Line, PageDefinition, PageFormat } from '../project/model';
import { LineCompiler, type Part } from './compile-line';
import {
  checkCount,
  checkMember,
  checkName,
  checkUnique,
  noteFields,
  warnOfKept,
  type CompileSetting,
} from './context';
import { checkFont, DefinitionTables, FormatTables } from './page-tables';
import { Remembered } from './remembered';

// A page definition to a page map. AFP has no REPEAT, so each repetition of a line gets descriptors
// of its own, and these are then linked by number for spacing and for skipping (Line Data, chapter
// 5, LND).

/** What a descriptor was compiled from. */
export interface Origin {
  element: string;
  line: string;
  /** Counted from 0. */
  repetition: number;
}

interface Compiled extends ReturnType<LineCompiler['compile']> {
  line: Line;
  repetition: number;
}

export const MOST_DESCRIPTORS = 65535;

function compileLines(tables: FormatTables, report: Report): Compiled[] {
  const compiled: Compiled[] = [];
  const { lines } = tables.format;
  checkCount(
    lines.reduce(
      (count, { repeat, fields, conditions }) =>
        count + repeat * (1 + fields.length + conditions.length),
      0,
    ),
    MOST_DESCRIPTORS,
    'lines, fields and conditions in the page format',
  );
  for (const line of lines) {
    warnOfKept(line.kept, line.id, report);
    for (
      let repetition = 0, errors = report.diagnostics.length;
      repetition < line.repeat;
      repetition++
    ) {
      const one = repetitionOf(line, repetition);
      const parts = report.attempt(
        () => new LineCompiler(one, tables, report, repetition === 0).compile(),
        {
          element: line.id,
        },
      );
      if (parts) compiled.push({ ...parts, line: one, repetition });
      const fault = report.diagnostics.slice(errors).find(isError);
      if (fault && repetition) {
        fault.message = `Repetition ${repetition + 1} of ${line.repeat}: ${fault.message}`;
      }
      // A fault would only come again on each later repetition.
      if (fault) break;
    }
  }
  return compiled;
}

/** Numbers the descriptors, and sets the pointers that lead from each to the next. */
function link(
  compiled: readonly Compiled[],
  compatibleTrc: boolean,
): { descriptors: Part[]; origins: Origin[] } {
  let next = 1;
  const numbers = compiled.map(({ fields, conditions }) => {
    const number = next;
    next += 1 + fields.length + conditions.length;
    return number;
  });
  const nextChannels: (number | undefined)[] = [];
  for (let at = compiled.length - 2; at >= 0; at--) {
    nextChannels[at] = compiled[at + 1]?.line.channel ? numbers[at + 1] : nextChannels[at + 1];
  }
  const descriptors: Part[] = [];
  const origins: Origin[] = [];
  let subpage = 0;
  compiled.forEach(({ base, fields, conditions, line, repetition }, at) => {
    const number = numbers[at] ?? 1;
    const nextLine = numbers[at + 1];
    const nextChannel = nextChannels[at];
    const controls: LineControls = {
      channel: 0,
      nextIfSkipping: nextChannel ?? 1,
      nextIfSpacing: nextLine ?? 1,
      endsPageIfSkipping: !nextChannel,
      endsPageIfSpacing: !nextLine,
      compatibleTrc,
      subpage: subpage % 256,
    };
    const firstCondition = number + 1 + fields.length;
    const chain = [base, ...fields].map((part, index) => ({
      ...part,
      nextField: index < fields.length ? number + index + 1 : 0,
      nextCondition: !index && conditions.length ? firstCondition : 0,
    }));
    const tests = conditions.map((part, index) => ({
      ...part,
      nextCondition: index < conditions.length - 1 ? firstCondition + index + 1 : 0,
    }));
    [...chain, ...tests].forEach((part, index) => {
      descriptors.push({
        ...part,
        line: part.record ? undefined : { ...controls, channel: index ? 0 : (line.channel ?? 0) },
      });
      origins.push({ element: part.element, line: line.id, repetition });
    });
    subpage += Number(line.endsSubpage);
  });
  return { descriptors, origins };
}

function checkLayouts(compiled: readonly Compiled[], report: Report): void {
  const seen = new Set<string>();
  for (const { base, line } of compiled) {
    const id = base.xml?.tags.map(toLatin1).join('>') ?? (base.record && toLatin1(base.record.id));
    const key = base.record && (id ? `id ${id}` : base.record.role);
    if (key && seen.has(key)) {
      const what = base.xml ? 'tags' : 'record id';
      report.error('duplicate-name', `Two layouts of this page format have the same ${what}.`, {
        element: line.id,
      });
    }
    if (key) seen.add(key);
  }
}

/**
 * Line Data, chapter 3, "Relative Baseline Positioning": a line runs the same way as the one it is
 * measured from.
 */
function checkRelativeLines({ lines }: PageFormat, report: Report): void {
  lines.forEach(({ id, relative, layout }, index) => {
    if (!relative || layout || !lines[index - 1]?.direction) return;
    const message =
      'A RELATIVE line runs ACROSS, and so must the line before it, which it is measured from.';
    report.error('relative-direction', message, { element: id });
  });
}

/** Line Data, BDM, "Margin Definition (X'7F') Triplet". */
function checkMargins({ margins, width, height }: PageFormat): void {
  if (!margins) return;
  const extents = { left: width, right: width, top: height, bottom: height };
  for (const side of keysOf(extents)) {
    if (margins[side] >= extents[side]) {
      throw new InputError('off-page', `The ${side} margin is as large as the page, or larger.`);
    }
  }
}

/** PPFA takes double-byte fonts here too, but an XMD has no place for one. */
function checkNoShifts({ id, shiftFonts, lines }: PageFormat, report: Report): void {
  const parts = lines.flatMap((line) => [line, ...line.fields]);
  const ids = parts.filter(({ secondFont }) => secondFont).map((part) => part.id);
  for (const element of shiftFonts ? [id, ...ids] : ids) {
    const message = 'XML has no shift codes, so the font for double-byte text is left out.';
    report.warn('not-compiled', message, { element });
  }
}

function mappedResources({ format, shared, resources }: FormatTables): DataResource[] {
  const { definition } = shared;
  const { cmrs, resources: external = [] } = format.external ?? {};
  return [
    ...cmrResources(format.cmrs, definition, 'page'),
    ...distinct([
      ...resources,
      ...cmrResources(cmrs, definition, 'object'),
      ...external.map(secondaryResource),
    ]),
  ];
}

function compileFormat(
  format: PageFormat,
  shared: DefinitionTables,
  report: Report,
): { dataMap: DataMap; origins: Origin[] } | undefined {
  const { definition } = shared;
  const isRecord = definition.isXml === true || isRecordDefinition(definition);
  const stray = format.lines.find(({ layout, repeat, channel }) =>
    isRecord ? !layout || repeat > 1 || channel : false,
  );
  if (stray) {
    throw new InputError(
      'mixed-lines',
      'PRINTLINE and LAYOUT cannot be mixed in a page definition.',
      {
        element: stray.id,
      },
    );
  }
  if (!format.lines.length) {
    throw new InputError('no-lines', `Page format ${format.name} needs a print line.`);
  }
  if (
    Math.min(format.width, format.height) < 1 ||
    Math.max(format.width, format.height) > MAX_COORDINATE
  ) {
    throw new InputError(
      'out-of-range',
      `A page's width and height must be from 1 to ${MAX_COORDINATE} units.`,
    );
  }
  if (isRecord) checkMargins(format);
  checkRelativeLines(format, report);
  const tables = new FormatTables(shared, format);
  tables.mapTrcFonts();
  if (definition.isXml) checkNoShifts(format, report);
  else tables.mapShiftFonts();
  const compiled = compileLines(tables, report);
  for (const name of format.external?.fonts ?? []) tables.fontId(name);
  checkLayouts(compiled, report);
  if (
    format.trcFonts.length &&
    unique(tables.fonts.values.map(({ trueType }) => !trueType)).length > 1
  ) {
    throw new InputError(
      'mixed-fonts',
      'With TRCREF, a page format cannot use both FONT and DOFONT fonts.',
    );
  }
  const compatibleTrc = definition.pageFormats.every(({ trcFonts }) =>
    trcFonts.every(({ code }) => code < 4),
  );
  const { descriptors, origins } = link(compiled, compatibleTrc);
  const [overlays = [], segments = []] = [tables.overlays, format.segments].map((names) =>
    unique(names)
      .sort()
      .map((name) => checkMember(name, 'a resource')),
  );
  checkCount(overlays.length, 254, 'overlays in the page format');
  checkCount(segments.length, 127, 'segments in the page format');
  const dataMap: DataMap = {
    name: checkName(format.name, 8, 'a page format'),
    environment: {
      unitsPerInch: format.unitsPerInch,
      ...turnSize(format, format.direction),
      fonts: fontMapOf(tables.fonts.values),
      overlays,
      segments,
      resources: mappedResources(tables),
      rendering: { ...format.rendering, appearance: undefined, document: undefined },
    },
    descriptors,
    fixedText: tables.fixedText,
    margins: isRecord
      ? { left: 0, top: 0, right: 0, bottom: 0, ...format.margins, turn: format.direction }
      : undefined,
    pageCount: isRecord ? format.pageCount : undefined,
  };
  return descriptors.length ? { dataMap, origins } : undefined;
}

interface CompiledPage {
  bytes: Uint8Array;
  origins: Map<string, Origin[]>;
}

const remembered = new Remembered<CompiledPage | undefined>();

/** What is faulty is reported and left out, so that the rest can still be previewed. */
export function compilePage(
  definition: PageDefinition,
  { page, fonts, report }: CompileSetting,
): CompiledPage | undefined {
  if (definition.pageFormats.every(({ lines }) => !lines.length)) {
    report.note(
      'no-lines',
      `Page definition ${pageMember(definition.name)} has no print line yet, ` +
        'so it is not compiled.',
      {
        element: definition.id,
      },
    );
    return undefined;
  }
  if (definition.isXml && !definition.fonts.length) {
    throw new InputError('undeclared', 'An XML page definition needs a FONT or a DOFONT.');
  }
  checkUnique(definition.pageFormats, 'page formats', report);
  for (const [what, list] of Object.entries({
    'a font': definition.fonts,
    'a colour': definition.colors,
    'an object': definition.objects,
    'a CMR': definition.cmrNames ?? [],
    'a tag path': definition.tagPaths ?? [],
  })) {
    checkUnique(
      list.map(({ localName }) => ({ id: definition.id, name: checkName(localName, 16, what) })),
      `${what.replace(/^an? /, '')}s`,
      report,
    );
  }
  for (const { kept } of [...definition.fonts, ...definition.objects]) {
    warnOfKept(kept, definition.id, report);
  }
  for (const object of definition.objects) checkDeclaration(object, definition.id, report);
  // Asking for each font has it reported if it is unknown.
  for (const { font } of definition.fonts) fonts.typeface(font);
  const compiled = remembered.resultFor([definition, page.id], report, (own) =>
    compileFormats(definition, page, own),
  );
  return compiled && { ...compiled, bytes: compiled.bytes.slice() };
}

function compileFormats(
  definition: PageDefinition,
  page: CodePage,
  report: Report,
): CompiledPage | undefined {
  const shared = new DefinitionTables(definition, literalPageOf(definition, page));
  const formats = definition.pageFormats.flatMap(
    (format) =>
      report.attempt(() => compileFormat(format, shared, report), { element: format.id }) ?? [],
  );
  const [first, ...rest] = formats.map(({ dataMap }) => dataMap);
  if (!first) return undefined;
  const objects = shared.objects.values.map((object, index) => ({ ...object, id: index + 1 }));
  const preloadedFonts = definition.fonts
    .filter(({ preload, font }) => preload && font.trueType)
    .map(({ localName }) => checkFont(shared.fontNamed(localName)));
  const bytes = writePageMap(
    pageMember(definition.name),
    {
      // Line Data, BDM: XML must say what it is in.
      encoding: definition.encoding ?? (definition.isXml ? 'ebcdic' : undefined),
      preloading: compilePreloading(definition, preloadedFonts),
      conditions: shared.conditions,
      objects,
      dataMaps: [first, ...rest],
    },
    noteFields(definition.note),
  );
  return {
    bytes,
    origins: new Map(formats.map(({ dataMap, origins }) => [dataMap.name, origins])),
  };
}
