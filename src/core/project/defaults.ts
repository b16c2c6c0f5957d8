import { overlayMember } from '../afp/member-names';
import type { FontReference } from '../afp/modca/font-map';
import type { Point } from '../base/geometry';
import { PAPERS, type Size } from '../base/lengths';
import { newId } from './entities';
import type * as Model from './model';
import { FORMAT_VERSION } from './schema/project';
import { usualValues } from './subcommands/declare';
import { COPY_GROUP, PLACEMENT, SUBGROUP } from './subcommands/form-definition';
import { LAYOUT, LINE, PAGE_FORMAT, PRINT_LINE } from './subcommands/page-definition';

/** Six lines to the inch. */
export const USUAL_SPACING = 40;
export const USUAL_DATA_FONT: FontReference = { codedFont: 'X0GT12' };
export const USUAL_TEXT_FONT: FontReference = { codedFont: 'X0H2100C' };

/** What every AFP printer takes. */
export const CAUTIOUS_PRINTER: Model.PrinterProfile = {
  resolution: 240,
  border: 40,
  goca: false,
  color: false,
  bcoca: true,
};

export const emptyDesign = (): Model.Design => ({
  formDefinitions: [],
  pageDefinitions: [],
  overlays: [],
  members: [],
});
export const emptySide = (): Model.SubgroupSide => ({ overlays: [], suppressions: [] });
export const newSubgroup = (): Model.Subgroup => ({
  id: newId(),
  ...usualValues(SUBGROUP),
  front: emptySide(),
  back: emptySide(),
});

export function newCopyGroup(name: string): Model.CopyGroup {
  return {
    id: newId(),
    name,
    ...usualValues(COPY_GROUP),
    offset: { x: 0, y: 0 },
    backOffset: { x: 0, y: 0 },
    finishing: [],
    declarations: [],
    subgroups: [newSubgroup()],
  };
}

export function newPlacement(
  partition: number,
  side: Model.Placement['side'],
  offset: Point,
): Model.Placement {
  return {
    partition,
    side,
    ...usualValues(PLACEMENT),
    hidden: false,
    offset,
    overlays: [],
    overlaysFromPartition: false,
  };
}

export function newFormDefinition(
  name: string,
  copyGroups = [newCopyGroup(name)],
): Model.FormDefinition {
  return { id: newId(), name, replace: true, suppressions: [], finishing: [], copyGroups };
}

export function newLine({ x, y }: Point, id = newId()): Model.Line {
  return {
    id,
    x,
    y,
    relative: false,
    ...usualValues(LINE),
    ...usualValues(PRINT_LINE),
    spacing: USUAL_SPACING,
    repeatBy: 'field',
    endsSubpage: false,
    includes: [],
    fields: [],
    conditions: [],
  };
}

export const newLayout = (): Model.Layout => ({
  role: 'body',
  inGroup: false,
  ...usualValues(LAYOUT),
});

export function newPageFormat(name: string, { width, height }: Size): Model.PageFormat {
  return {
    id: newId(),
    name,
    ...usualValues(PAGE_FORMAT),
    width,
    height,
    trcFonts: [],
    overlays: [],
    segments: [],
    lines: [],
  };
}

export function newPageDefinition(
  name: string,
  pageFormats: Model.PageFormat[],
): Model.PageDefinition {
  return { id: newId(), name, replace: true, fonts: [], colors: [], objects: [], pageFormats };
}

export function newOverlay(name: string, { width, height }: Size, id = newId()): Model.Overlay {
  return {
    id,
    name,
    width,
    height,
    orientation: 0,
    replace: true,
    groups: [],
    elements: [],
  };
}

export function emptyProject(name: string, paper: Size = PAPERS.letter): Model.Project {
  const settings = {
    paper: { ...paper },
    codePage: '500',
    printer: { ...CAUTIOUS_PRINTER },
  } as const;
  return {
    format: 'pelform',
    version: FORMAT_VERSION,
    id: newId(),
    name,
    title: '',
    ...settings,
    ...emptyDesign(),
    onHost: [],
    accepted: [],
    textStyles: [],
    recordLayouts: [],
    reviews: [],
    versions: [],
    samples: [],
    editor: {
      locked: [],
      hidden: [],
      address: [],
      clear: [],
      fillers: [],
      unprinted: {},
      guides: [],
      aids: [],
      places: [],
      drafts: [],
    },
  };
}

/** A form with one copy group, one page format that has no lines yet, and a front overlay. */
export function blankProject(
  name: string,
  paper: Size,
  landscape = false,
  frontLetter = 'F',
): Model.Project {
  const front: Model.Overlay = {
    ...newOverlay(name.slice(0, 5) + frontLetter, paper),
    orientation: landscape ? 90 : 0,
  };
  const subgroups = [
    { ...newSubgroup(), front: { overlays: [overlayMember(front.name)], suppressions: [] } },
  ];
  const turned = landscape ? ({ present: 'landscape', direction: 'down' } as const) : {};
  const format = newPageFormat(
    name,
    landscape ? { width: paper.height, height: paper.width } : paper,
  );
  return {
    ...emptyProject(name, paper),
    formDefinitions: [newFormDefinition(name, [{ ...newCopyGroup(name), ...turned, subgroups }])],
    pageDefinitions: [newPageDefinition(name, [{ ...format, direction: front.orientation }])],
    overlays: [front],
  };
}

export const newInnerText = (): Model.InnerText => ({
  runs: [{ text: '', font: USUAL_TEXT_FONT }],
  align: 'center',
  vertical: 'center',
  turn: 0,
});
