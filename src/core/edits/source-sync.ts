import { fingerprint } from '../base/collections';
import { Report } from '../base/diagnostics';
import { cornerFrame, invertFrame } from '../base/geometry';
import { lower, turnPrimitive } from '../lowering/lower';
import { parseOgl } from '../ogl/parse';
import { printOgl } from '../ogl/print';
import type { Build } from '../pipeline/pipeline';
import { parsePpfa } from '../ppfa/parse';
import { printPpfa } from '../ppfa/print';
import { allEntities, newId, originalId } from '../project/entities';
import { isLeftOut, withLeftOutOf, withoutElements } from '../project/left-out';
import type { Entity, Overlay, OverlayElement } from '../project/model';
import type { SourceDesign } from '../project/schema/project';
import type { ParseSetting } from '../source/parsed';
import { readSourceLines } from '../source/text';
import type { SourceLines, SourceReading } from './apply-reading';
import { raiseFixedTexts, withPickedFonts } from './raise-fonts';

export interface SourceText {
  text: string;
  lines: SourceLines;
}

const settingOf = ({ setting }: Build): ParseSetting => ({
  file: '',
  page: setting.page,
  places: new Map(),
  report: new Report(),
});
const signature = (part: unknown): string => fingerprint(part, ['id']);
const isEntityList = (value: unknown): value is Entity[] =>
  Array.isArray(value) && value.every((item) => typeof item === 'object' && item && 'id' in item);

/**
 * Gives parts that were read again the ids that they had: by sameness first, and then by their
 * order.
 */
function adoptIds(fresh: readonly Entity[], old: readonly Entity[]): void {
  const left = old.map((part) => ({ part, key: signature(part) }));
  const take = (index: number): Entity | undefined =>
    index < 0 ? undefined : left.splice(index, 1)[0]?.part;
  const same = fresh.map(signature).map((own) => take(left.findIndex(({ key }) => key === own)));
  fresh.forEach((part, index) => {
    const before = same[index] ?? take(0);
    part.id = before?.id ?? part.id;
    for (const [key, list] of Object.entries(part)) {
      const oldList = before?.[key as keyof Entity];
      if (isEntityList(list) && isEntityList(oldList)) adoptIds(list, oldList);
    }
  });
}

function readPpfa(lines: string[], basis: SourceDesign, build: Build): SourceReading {
  const setting = settingOf(build);
  const design = parsePpfa(lines, setting);
  const starts = allEntities(design).map(
    (part) => [part, setting.places.get(part.id)?.line] as const,
  );
  const { formDefinitions, pageDefinitions } = design;
  adoptIds(formDefinitions, basis.formDefinitions ?? []);
  adoptIds(pageDefinitions, basis.pageDefinitions ?? []);
  raiseFixedTexts(design, build);
  const changes = { formDefinitions, pageDefinitions: withPickedFonts(pageDefinitions, build) };
  return {
    changes: setting.report.hasErrors ? undefined : changes,
    lines: starts.flatMap(([{ id }, line]): SourceLines => (line ? [[id, line]] : [])),
    diagnostics: setting.report.diagnostics,
  };
}

/** For each element of an overlay, what its own source reads back as. */
function signaturesOf(basis: Overlay, build: Build): [OverlayElement, string[]][] {
  const starts = new Map<string, number>();
  const setting = settingOf(build);
  const read =
    parseOgl(
      printOgl(basis, build.setting.fonts, new Report(), starts).split('\n'),
      setting,
      build.setting.fonts,
    )?.elements ?? [];
  let next = 0;
  return basis.elements.map((element, index) => {
    const from = next;
    const end = starts.get(basis.elements[index + 1]?.id ?? '') ?? Infinity;
    while ((setting.places.get(read[next]?.id ?? '')?.line ?? Infinity) < end) next++;
    return [element, read.slice(from, next).map(signature)];
  });
}

/**
 * OGL knows no tables and no wrapped text, and is written for the unturned sheet. So an element
 * whose commands were not touched stays as it was, and only the others are taken from the source.
 */
function keepUntouched(
  fresh: Overlay,
  basis: Overlay,
  build: Build,
  lineOf: (id: string) => number,
): { overlay: Overlay; lines: SourceLines } {
  const waiting = signaturesOf(basis, build);
  const keys = fresh.elements.map(signature);
  const back = invertFrame(cornerFrame(fresh, basis.orientation));
  const elements: OverlayElement[] = [];
  const starts: number[] = [];
  let at = 0;
  for (let read = fresh.elements[at]; read; read = fresh.elements[at]) {
    const index = waiting.findIndex(
      ([, own]) => own.length && own.every((key, offset) => keys[at + offset] === key),
    );
    const [kept, own = ['']] = index < 0 ? [] : (waiting.splice(index, 1)[0] ?? []);
    const { comment, id } = read;
    const context = { overlay: fresh, fonts: build.setting.fonts };
    let made = [kept ?? read];
    if (!kept && back.turn) {
      made = lower(read, context).map((part, number) => ({
        ...turnPrimitive(part, back),
        id: newId(),
        comment: number ? undefined : comment,
      }));
    }
    if (!kept) made = withPickedFonts(made, build);
    elements.push(...made);
    starts.push(...made.map(() => lineOf(id)));
    at += own.length;
  }
  // An element whose commands were changed is still that element, with all that is said of its id.
  const known = new Set(basis.elements);
  for (const element of elements.filter((own) => !known.has(own))) {
    const index = waiting.findIndex(([old, own]) => own.length && old.kind === element.kind);
    if (index >= 0) element.id = waiting.splice(index, 1)[0]?.[0].id ?? element.id;
  }
  const lines = elements.map(({ id }, index): SourceLines[number] => [id, starts[index] ?? 1]);
  // What the source never held cannot have been deleted from it.
  for (const [element, own] of waiting) {
    if (!own.length) elements.splice(basis.elements.indexOf(element), 0, element);
  }
  const groups = [
    ...basis.groups.filter(({ name }) => !fresh.groups.some((group) => group.name === name)),
    ...withPickedFonts(fresh.groups, build),
  ];
  return { overlay: { ...fresh, orientation: basis.orientation, groups, elements }, lines };
}

function readOgl(source: string[], whole: Overlay, build: Build): SourceReading {
  const basis = withoutElements(whole, isLeftOut);
  const setting = settingOf(build);
  const { report, places } = setting;
  const fresh = parseOgl(source, setting, build.setting.fonts);
  const lineOf = (id: string): number => places.get(id)?.line ?? 1;
  let read: ReturnType<typeof keepUntouched> | undefined;
  if (fresh && !report.hasErrors) {
    const lines: SourceLines = fresh.elements.map(({ id }) => [id, lineOf(id)]);
    read = fresh.orientation
      ? { overlay: withPickedFonts(fresh, build), lines }
      : report.attempt(() => keepUntouched(fresh, basis, build, lineOf));
  }
  return {
    changes: read && { overlay: withLeftOutOf(whole, { ...read.overlay, id: basis.id }) },
    lines: [[basis.id, 1], ...(read?.lines ?? [])],
    diagnostics: report.diagnostics,
  };
}

export function readSource(text: string, basis: SourceDesign, build: Build): SourceReading {
  const lines = readSourceLines(new TextEncoder().encode(text), build.project.codePage);
  return basis.overlay ? readOgl(lines, basis.overlay, build) : readPpfa(lines, basis, build);
}

export function sourceOf(file: string, build: Build): SourceText {
  const { project, setting } = build;
  const overlay = project.overlays.find(({ id }) => id === file);
  const starts = new Map(overlay ? [[overlay.id, 1]] : []);
  const text = overlay
    ? printOgl(overlay, setting.fonts, new Report(), starts)
    : printPpfa(project, setting.page);
  const lines = overlay
    ? [...starts].map(([id, line]): SourceLines[number] => [id, id === overlay.id ? 1 : line])
    : readPpfa(text.split('\n'), project, build).lines;
  return { text, lines: lines.map(([id, line]) => [originalId(id), line]) };
}
