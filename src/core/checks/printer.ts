import { isUnicode } from '../afp/code-pages';
import { readCodedImage } from '../afp/ioca/image-segment';
import { overlayMember } from '../afp/member-names';
import { scanFields } from '../afp/read-fields';
import { childrenNamed } from '../afp/structured-fields';
import type { Report, Severity } from '../base/diagnostics';
import {
  add,
  encloses,
  grow,
  ORIGIN,
  roundPoint,
  vectorInFrame,
  type Point,
  type Rect,
} from '../base/geometry';
import { leastRecordLength } from '../delivery/framings';
import { deliveredMembers } from '../pipeline/deliverables';
import { Pager } from '../pipeline/pager';
import { projectJob, type Build } from '../pipeline/pipeline';
import { allOf, locator } from '../project/entities';
import { dataPageOfDefinition, isGraphic } from '../project/lines';
import type { Project } from '../project/model';
import type { Shop } from '../project/shop';
import { sceneOf } from '../scene/scene';

const FEATURES = {
  goca: 'vector graphics (GOCA)',
  bcoca: 'bar codes (BCOCA)',
  color: 'colour',
} as const;

/**
 * The compiler does the same for overlays. A printer without colour prints black; one without the
 * others stops.
 */
export function checkFeatures(build: Build, report: Report): void {
  const { project, drawer } = build;
  function needs(feature: keyof typeof FEATURES, element: string | undefined): void {
    const severity: Severity = feature === 'color' ? 'warning' : 'error';
    const fix = {
      label: 'The printer has it',
      changes: [{ path: ['printer', feature], value: true }],
    };
    if (!project.printer[feature]) {
      report.add({
        code: 'printer-profile',
        severity,
        message: `This needs ${FEATURES[feature]}, which the printer profile lacks.`,
        values: { feature },
        place: { element },
        fix,
      });
    }
  }
  for (const { entity } of [...allOf(project, 'line'), ...allOf(project, 'field')]) {
    if (entity.color) needs('color', entity.id);
    if ('barcode' in entity && entity.barcode) needs('bcoca', entity.id);
    if ('content' in entity && isGraphic(entity.content)) needs('goca', entity.id);
  }
  checkTrueType(project, report);
  for (const { name, bytes } of deliveredMembers(build)) {
    const element = [...project.members, ...project.overlays].find(
      (part) => part.name === name || overlayMember(part.name) === name,
    )?.id;
    const objects = new Set(Array.from(scanFields(bytes), (field) => field.name));
    if (objects.has('BGR')) needs('goca', element);
    if (objects.has('BBC')) needs('bcoca', element);
    const images = childrenNamed(drawer.setting.library.find(name, 'BPS'), 'BIM').map(
      readCodedImage,
    );
    if (images.some(({ tiles }) => tiles.some(({ bitsPerPoint }) => bitsPerPoint > 8))) {
      needs('color', element);
    }
  }
}

/** A raster font has single bytes, so none is made of a TrueType font for Unicode data. */
function checkTrueType({ pageDefinitions, printer, codePage }: Project, report: Report): void {
  for (const definition of printer.trueType ? [] : pageDefinitions) {
    const hasTrueType = definition.fonts.some(({ font }) => font.trueType);
    if (!hasTrueType || !isUnicode(dataPageOfDefinition(definition, codePage))) continue;
    report.add({
      code: 'printer-profile',
      severity: 'warning',
      message: 'Unicode data prints in TrueType fonts, which the printer profile lacks.',
      values: { feature: 'trueType' },
      place: { element: definition.id },
      fix: {
        label: 'The printer has it',
        changes: [{ path: ['printer', 'trueType'], value: true }],
      },
    });
  }
}

/** The compiler reports what AFP itself cannot hold; this is what the shop's library cannot. */
export function checkRecordLengths(build: Build, report: Report, { recordLength }: Shop): void {
  for (const { name, bytes } of deliveredMembers(build)) {
    const least = leastRecordLength(bytes);
    const element =
      build.members.find((member) => member.name === name)?.element ??
      build.project.members.find((member) => member.name === name)?.id;
    if (least > recordLength) {
      report.error(
        'record-length',
        `${name} needs an LRECL of ${least}, and the library's is ${recordLength}.`,
        { element },
        { name, length: least, most: recordLength },
      );
    }
  }
}

/** The least move that puts a rectangle inside another, if it fits. */
function moveInto(area: Rect, rect: Rect): Point | undefined {
  const along = (axis: 'x' | 'y', side: 'width' | 'height'): number =>
    Math.ceil(Math.max(0, area[axis] - rect[axis])) -
    Math.ceil(Math.max(0, rect[axis] + rect[side] - area[axis] - area[side]));
  if (rect.width <= area.width && rect.height <= area.height) {
    return { x: along('x', 'width'), y: along('y', 'height') };
  }
  return undefined;
}

/**
 * Each overlay and page format is looked at where each copy group puts it. How far data reaches is
 * for the sample to show.
 */
export async function checkBorder(build: Build, report: Report): Promise<void> {
  const { project } = build;
  const pager = new Pager(projectJob(build, undefined));
  const parts = [
    ...project.overlays,
    ...allOf(project, 'pageFormat').map(({ entity }) => entity),
    ...allOf(project, 'copyGroup').map(({ entity }) => entity),
  ];
  const found = new Set<string>();
  const locate = locator(project);
  for (const { id: focus } of parts) {
    const { drawing, targets, facts } = await sceneOf({ position: 0, focus }, pager, build);
    const sheet = { ...ORIGIN, width: drawing.width, height: drawing.height };
    const printable = grow(sheet, -project.printer.border);
    // An overlay that no copy group places has no known place on the sheet.
    for (const { id, type, rect, anchor, surface } of facts ? targets : []) {
      const own = type === 'element' ? rect : { ...anchor, width: 0, height: 0 };
      const part = encloses(printable, own) || found.has(id) ? undefined : locate(id)?.entity;
      if (!part || !('x' in part) || ('relative' in part && part.relative)) continue;
      found.add(id);
      const move = moveInto(printable, own);
      const to = move && roundPoint(add(part, vectorInFrame(surface.frame, move)));
      report.add({
        code: 'unprintable',
        severity: 'warning',
        message: encloses(sheet, own)
          ? 'This reaches into the border that the printer cannot print.'
          : 'This reaches past the edge of the sheet.',
        place: { element: id },
        fix: to && {
          label: 'Move it in',
          changes: (['x', 'y'] as const).map((axis) => ({ id, path: [axis], value: to[axis] })),
        },
      });
    }
  }
}
