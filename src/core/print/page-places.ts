import type { ResourceMark } from '../afp/marks';
import { ORIGIN, subtract, type Frame, type Rect } from '../base/geometry';
import { PELS_PER_INCH } from '../base/lengths';
import type { MediumGeometry } from './medium-geometry';
import { isExplicit, type PlacedPage, type SheetSide } from './sheets';

/** Where a page lies on its medium. */
export interface PagePlace extends PlacedPage {
  /** The page's axes on the medium, in pels. */
  origin: Frame;
  /** Under default placement a page stays within its partition (MO:DCA, PGP, SHside). */
  clip?: Rect;
  /** The copy group's page overlays, from the page's origin and in the medium's units. */
  overlays: OverlayMark[];
}

export type OverlayMark = ResourceMark & { isPreprinted?: boolean };

function overlaysAt(position: PlacedPage['position'], { controls }: SheetSide): OverlayMark[] {
  const from = position.overlaysFromPartition ? position : ORIGIN;
  // MO:DCA, PMC: a page has one preprinted form, and none on a side that has its own.
  const form = controls.preprinted ? undefined : position.overlays.find((own) => own.isPreprinted);
  const marks: OverlayMark[] = [];
  for (const overlay of position.overlays) {
    if (overlay.isPreprinted && overlay !== form) continue;
    marks.push({ kind: 'overlay', ...overlay, ...subtract(overlay, from) });
  }
  return marks;
}

export function placesOfPages(side: SheetSide, { partitions, paper }: MediumGeometry): PagePlace[] {
  const scale = PELS_PER_INCH / side.medium.unitsPerInch;
  const isClipped = partitions.length > 1 && !isExplicit(side.medium);
  const places: PagePlace[] = [];
  for (const { position, page } of side.pages) {
    const partition = partitions[position.partition - 1] ?? { ...ORIGIN, ...paper };
    const origin = {
      x: partition.x + position.x * scale,
      y: partition.y + position.y * scale,
      turn: position.turn,
      scale: 1,
    };
    const clip = isClipped ? partition : undefined;
    places.push({ position, page, origin, clip, overlays: overlaysAt(position, side) });
  }
  return places;
}

/**
 * MO:DCA, PGP, PgFlgs, note 3: medium overlays print only on a side that has a page or is constant,
 * and under explicit placement a side cannot be constant.
 */
export function mediumOverlays({ medium, controls, pages }: SheetSide): OverlayMark[] {
  const prints = pages.length > 0 || (controls.constant && !isExplicit(medium));
  const ids = prints ? [...controls.overlays, controls.preprinted] : [];
  const marks: OverlayMark[] = [];
  ids.forEach((id, index) => {
    const isPreprinted = index === controls.overlays.length;
    const name = medium.overlays.find((mapped) => mapped.id === id)?.name;
    if (name !== undefined) {
      marks.push({ kind: 'overlay', name, x: 0, y: 0, turn: 0, isPreprinted });
    }
  });
  return marks;
}
