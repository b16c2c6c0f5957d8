import type { MediumMap } from '../afp/modca/form-map';
import type { SideControls } from '../afp/modca/side-controls';
import {
  addTurns,
  cornerFrame,
  isSideways,
  turnSize,
  type Frame,
  type Rect,
  type Turn,
} from '../base/geometry';
import { PELS_PER_INCH, type Size } from '../base/lengths';

// MO:DCA, Page Position (PGP), the figures "Partition Numbering, Front Sheet-Side" (58 to 61 in
// edition 08), in their rows for cut sheets. By orientation code, each gives the turn of the
// medium's X axis on the paper. The orientation describes a partition, and with two or three of
// them a partition lies across the sheet.
const TURNS_OF_ONE_OR_FOUR: Turn[] = [0, 270, 180, 90, 270, 180];
const TURNS_OF_TWO_OR_THREE: Turn[] = [270, 0, 90, 180, 180, 270];
// The same figures' rows for narrow fanfold. Wide fanfold has the cut sheet's axes.
const NARROW_TURNS_OF_ONE_OR_FOUR: Turn[] = [0, 90, 180, 270, 270, 0];
const NARROW_TURNS_OF_TWO_OR_THREE: Turn[] = [90, 0, 270, 180, 0, 270];

/** Narrow forms go through the printer by their short edge, and wide ones by their long edge. */
export type ContinuousForms = 'narrow' | 'wide';

export interface MediumGeometry {
  /** In pels, as it is fed. */
  paper: Size;
  /** The medium's axes on the paper. */
  frame: Frame;
  /** On the medium, in the order they are numbered. */
  partitions: Rect[];
}

/** What decides how a medium lies on the paper. */
interface Presentation extends Pick<MediumMap, 'orientation' | 'cutSheet'> {
  /** Of partitions, under N-up. */
  count: number | undefined;
  continuous?: ContinuousForms;
}

function presentationOf({ orientation, cutSheet, subgroups }: MediumMap): Presentation {
  return { orientation, cutSheet, count: subgroups[0]?.controls.nUp };
}

function turnOfAxes({ orientation, count, continuous }: Presentation): Turn {
  const [ofOneOrFour, ofTwoOrThree] =
    continuous === 'narrow'
      ? [NARROW_TURNS_OF_ONE_OR_FOUR, NARROW_TURNS_OF_TWO_OR_THREE]
      : [TURNS_OF_ONE_OR_FOUR, TURNS_OF_TWO_OR_THREE];
  const turns = count === 2 || count === 3 ? ofTwoOrThree : ofOneOrFour;
  return turns[orientation] ?? 0;
}

/** Whether text that is turned so far on the front of the paper leaves the printer foot first. */
export function comesOutUpsideDown(turn: Turn, continuous: ContinuousForms | undefined): boolean {
  if (!continuous) return false;
  return addTurns(turn, continuous === 'wide' ? 90 : 0) === 180;
}

/**
 * Partitions cut the long side, and are numbered from the medium's origin along X and then along Y.
 */
function partitionsOf(size: Size, count: number): Rect[] {
  const columnsInOneRow = size.width > size.height ? count : 1;
  const columns = count === 4 ? 2 : columnsInOneRow;
  const width = size.width / columns;
  const height = size.height / (count / columns);
  return Array.from({ length: count }, (_, index) => ({
    x: (index % columns) * width,
    y: Math.floor(index / columns) * height,
    width,
    height,
  }));
}

export function axesOnPaper(presentation: Presentation, paper: Size): MediumGeometry {
  const { cutSheet, count, continuous } = presentation;
  // MO:DCA, MDD, flag bit 0: a cut-sheet printer obeys the orientation only when told to, or under
  // N-up. A continuous-forms printer always does.
  const turn = cutSheet || count || continuous ? turnOfAxes(presentation) : 0;
  return {
    paper,
    frame: cornerFrame(paper, turn),
    partitions: partitionsOf(turnSize(paper, turn), count ?? 1),
  };
}

/** Side after side asks for the same. */
const latest = new WeakMap<
  MediumMap,
  { paper: Size; continuous?: ContinuousForms; geometry: MediumGeometry }
>();

export function mediumGeometry(
  medium: MediumMap,
  paper: Size,
  continuous?: ContinuousForms,
): MediumGeometry {
  const known = latest.get(medium);
  if (known?.paper === paper && known.continuous === continuous) return known.geometry;
  const geometry = geometryOf(medium, paper, continuous);
  latest.set(medium, { paper, continuous, geometry });
  return geometry;
}

function geometryOf(
  medium: MediumMap,
  usualPaper: Size,
  continuous?: ContinuousForms,
): MediumGeometry {
  const presentation = { ...presentationOf(medium), continuous };
  const scale = PELS_PER_INCH / medium.unitsPerInch;
  // The medium's size is given along its own axes, whether or not the printer turns them.
  const ownSize = medium.size && {
    width: medium.size.width * scale,
    height: medium.size.height * scale,
  };
  if (ownSize) return axesOnPaper(presentation, turnSize(ownSize, turnOfAxes(presentation)));
  // The figures go by the sheet's short and long edges, and a wide form's size is often given long edge first.
  const isGivenWide = continuous !== undefined && usualPaper.width > usualPaper.height;
  return axesOnPaper(presentation, turnSize(usualPaper, isGivenWide ? 90 : 0));
}

/**
 * MO:DCA, MMC, keyword X'F4': normal duplex turns the sheet about the medium's Y axis, and tumble
 * about its X axis.
 */
export function turningEdge(
  duplex: SideControls['duplex'],
  mediumTurn: Turn,
): 'long' | 'short' | undefined {
  if (duplex === 'no') return undefined;
  return (duplex === 'tumble') === isSideways(mediumTurn) ? 'long' : 'short';
}

/** The medium's size along its own axes, for a sheet of this paper. */
export function mediumSizeFor(medium: MediumMap, paper: Size): Size {
  const { width, height } = turnSize(paper, turnOfAxes(presentationOf(medium)));
  const inUnits = (pels: number): number =>
    Math.round((pels * medium.unitsPerInch) / PELS_PER_INCH);
  return { width: inUnits(width), height: inUnits(height) };
}
