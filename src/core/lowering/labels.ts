import type { Report } from '../base/diagnostics';
import { subtract, type Point, type Rect } from '../base/geometry';
import { PELS_PER_INCH } from '../base/lengths';
import { unusedName } from '../project/declarations';
import { derivedId } from '../project/entities';
import type { Overlay, OverlayElement, PageFormat, Project } from '../project/model';
import type { Labels } from '../project/schema/project';

// A form definition divides a side into four at most. So a sheet of labels is one page, whose print
// lines and overlay say the first label again for each of the others. A skip to channel 1 then
// leads to the next label, and from the last to the next sheet.

/** In the order that they are filled. */
export function labelCells({ x, y, width, height, across, down, gap }: Labels): Rect[] {
  return Array.from({ length: across * down }, (_, index) => ({
    x: x + (index % across) * (width + gap.x),
    y: y + Math.floor(index / across) * (height + gap.y),
    width,
    height,
  }));
}

const stepsOf = (labels: Labels): Point[] =>
  labelCells(labels).map((cell) => subtract(cell, labels));

function repeatedOverlay(overlay: Overlay, labels: Labels): Overlay {
  const { id, elements, groups } = overlay;
  if (!elements.length) return overlay;
  const name = unusedName(
    'LABEL',
    16,
    groups.map((group) => group.name),
  );
  const placements = stepsOf(labels)
    .slice(1)
    .map((step, index): OverlayElement => ({
      kind: 'group',
      id: derivedId(id, `label${index + 2}`),
      name,
      ...step,
    }));
  return {
    ...overlay,
    groups: [...groups, { id: derivedId(id, 'label'), name, elements }],
    elements: [...elements, ...placements],
  };
}

/** The copies keep their lines' ids, so all that is said of a line holds on every label. */
function repeatedFormat(format: PageFormat, labels: Labels, report: Report): PageFormat {
  const [first] = format.lines;
  if (first?.layout || first?.relative) {
    const message = 'A label must start with a print line that has a place of its own.';
    report.error('label-lines', message, { element: first.id });
    return format;
  }
  const inUnits = (pels: number): number =>
    Math.round((pels * format.unitsPerInch) / PELS_PER_INCH);
  const lines = stepsOf(labels).flatMap((step) =>
    format.lines.map((line) => ({
      ...line,
      x: line.x + inUnits(step.x),
      y: line.y + (line.relative ? 0 : inUnits(step.y)),
    })),
  );
  return { ...format, lines };
}

export function lowerLabels(project: Project, report: Report): Project {
  const { labels } = project;
  if (!labels) return project;
  return {
    ...project,
    labels: undefined,
    overlays: project.overlays.map((overlay) => repeatedOverlay(overlay, labels)),
    pageDefinitions: project.pageDefinitions.map((definition) => ({
      ...definition,
      pageFormats: definition.pageFormats.map((format) => repeatedFormat(format, labels, report)),
    })),
  };
}
