import type { Finishing } from '../afp/modca/finishing';
import type { MediumMap, PagePosition } from '../afp/modca/form-map';
import type { SideControls } from '../afp/modca/side-controls';
import { cached, sameData } from '../base/collections';
import { InputError } from '../base/diagnostics';
import { type Invocation, type Page, type PageEvent } from './pages';

// Imposition, as a medium map asks for it (MO:DCA, Page Position). A sheet has one or two sides,
// each cut into one to four partitions, and pages fill these places in order. A full sheet is
// printed once for each copy of each subgroup.

/** A position with its partition settled, and the page in it unless it is constant. */
export interface PlacedPage {
  position: PagePosition;
  page?: Page;
}

/** One side of one printed sheet. */
export interface SheetSide {
  /** Counted from 1. */
  sheet: number;
  side: 'front' | 'back';
  medium: MediumMap;
  controls: SideControls;
  pages: PlacedPage[];
}

/** Counting all its copies. */
const MOST_SIDES_OF_A_SHEET = 10_000;

const controlsOf = (
  medium: MediumMap,
  side: SheetSide['side'] = 'front',
): SideControls | undefined => medium.subgroups[side === 'front' ? 0 : 1]?.controls;
const isDuplex = (medium: MediumMap): boolean => (controlsOf(medium)?.duplex ?? 'no') !== 'no';
export const sidesOf = (medium: MediumMap): SheetSide['side'][] =>
  isDuplex(medium) ? ['front', 'back'] : ['front'];
export const isExplicit = (medium: MediumMap): boolean =>
  medium.positions.some(({ partition }) => partition > 0);

const knownSlots = new WeakMap<MediumMap, PagePosition[]>();

/** The places on a sheet, in the order that pages take them. */
export const slotsOf = (medium: MediumMap): PagePosition[] =>
  cached(knownSlots, medium, () => findSlots(medium));

function findSlots(medium: MediumMap): PagePosition[] {
  if (isExplicit(medium)) return medium.positions;
  return sidesOf(medium).flatMap((side) => {
    const position =
      medium.positions.find((candidate) => candidate.side === side) ?? medium.positions[0];
    if (!position || controlsOf(medium, side)?.constant) return [];
    return Array.from({ length: controlsOf(medium)?.nUp ?? 1 }, (_, index) => ({
      ...position,
      side,
      partition: index + 1,
    }));
  });
}

const finishingIn = ({ finishing }: MediumMap, ...scopes: Finishing['scope'][]): Finishing[] =>
  finishing.filter(({ scope }) => scopes.includes(scope));

/**
 * What MO:DCA, Media Eject Control Triplet X'45', calls the medium level controls: MMO, MDD, MCC,
 * MMC and MFC.
 */
function mediumControlsOf(medium: MediumMap): unknown {
  const { overlays, unitsPerInch, size, orientation, cutSheet, subgroups } = medium;
  return [
    overlays,
    unitsPerInch,
    size,
    orientation,
    cutSheet,
    subgroups,
    finishingIn(medium, 'sheet'),
  ];
}

/** Whether the pages of a new copy group may go on the sheet that an old one began. */
function canShareSheet(old: MediumMap, next: MediumMap): boolean {
  // A collection of sheets to be finished together begins and ends with a whole sheet.
  const wasCollecting = finishingIn(old, 'begcoll', 'contcoll').length > 0;
  const goesOnCollecting = finishingIn(next, 'contcoll').length > 0;
  if (finishingIn(next, 'begcoll').length || wasCollecting !== goesOnCollecting) return false;
  const isPlacedAlike = controlsOf(old)?.nUp !== undefined && isExplicit(old) === isExplicit(next);
  return isPlacedAlike && sameData(mediumControlsOf(old), mediumControlsOf(next));
}

const takesPages = (slots: readonly PagePosition[]): boolean =>
  slots.some(({ constant }) => !constant);

/** Puts pages on sheets, and gives every side in print order: blank backs and copies too. */
export class Imposer {
  private slots: PagePosition[];
  private nextSlot = 0;
  private sheet = 0;
  private placed: PlacedPage[] = [];
  private waiting?: Invocation;

  constructor(private medium: MediumMap) {
    this.slots = slotsOf(medium);
  }

  copy(): Imposer {
    const copy = new Imposer(this.medium);
    Object.assign(copy, this, { placed: [...this.placed] });
    return copy;
  }

  /** Gives the sides that an event completes. */
  *take(event: PageEvent): Generator<SheetSide> {
    if (event.kind === 'page') {
      yield* this.startWaitingMedium();
      yield* this.place(event.page);
      return;
    }
    // MO:DCA, chapter 4, "Medium Map": of several invocations in a row only the last counts, except
    // that each copy group that takes no data makes its sheet by being started.
    this.waiting = {
      kind: 'invoke',
      medium: event.medium,
      startsDocument: event.startsDocument ?? this.waiting?.startsDocument,
    };
    if (takesPages(slotsOf(event.medium))) return;
    yield* this.startWaitingMedium();
    this.placed.push(...this.slots.slice(this.nextSlot).map((position) => ({ position })));
    yield* this.eject();
  }

  *finish(): Generator<SheetSide> {
    if (this.placed.length) yield* this.eject();
  }

  /**
   * MO:DCA, Media Eject Control Triplet X'45'. It is ignored on the medium map that a document
   * starts with.
   */
  private *startWaitingMedium(): Generator<SheetSide> {
    if (!this.waiting) return;
    const { medium, startsDocument } = this.waiting;
    this.waiting = undefined;
    const isFirst = startsDocument === true || this.sheet + this.placed.length === 0;
    const staysOnSheet = medium.eject !== 'sheet' && !isFirst && canShareSheet(this.medium, medium);
    if (!staysOnSheet) yield* this.finish();
    this.medium = medium;
    this.slots = slotsOf(medium);
    if (!this.placed.length) this.nextSlot = 0;
    if (!staysOnSheet || medium.eject === 'next') return;
    const slotOnSide = (): number =>
      this.slots.findIndex(({ side }, index) => index >= this.nextSlot && side === medium.eject);
    if (slotOnSide() < 0) yield* this.finish();
    this.nextSlot = Math.max(0, slotOnSide());
  }

  private *place(page: Page): Generator<SheetSide> {
    if (!takesPages(this.slots)) {
      const message = `Copy group ${this.medium.name} is constant on every side, so it has no place for data.`;
      throw new InputError('constant-form', message);
    }
    for (let isPlaced = false; !isPlaced;) {
      const position = this.slots[this.nextSlot++];
      if (position) this.placed.push({ position, page: position.constant ? undefined : page });
      isPlaced = position?.constant === false;
      if (this.nextSlot >= this.slots.length) yield* this.eject();
    }
  }

  private *eject(): Generator<SheetSide> {
    const { medium, placed } = this;
    const sides = sidesOf(medium);
    const count = medium.subgroups.reduce((sum, { copies }) => sum + copies, 0);
    if (count > MOST_SIDES_OF_A_SHEET) {
      const message =
        `Copy group ${medium.name} prints ${count} sides for each sheet of data, ` +
        `and Pelform takes ${MOST_SIDES_OF_A_SHEET}.`;
      throw new InputError('too-large', message);
    }
    for (let index = 0; index < medium.subgroups.length; index += sides.length) {
      for (let copy = 0; copy < (medium.subgroups[index]?.copies ?? 1); copy++) {
        const sheet = ++this.sheet;
        for (const [offset, side] of sides.entries()) {
          const controls = (medium.subgroups[index + offset] ?? medium.subgroups[index])?.controls;
          if (controls) {
            yield {
              sheet,
              side,
              medium,
              controls,
              pages: placed.filter(({ position }) => position.side === side),
            };
          }
        }
      }
    }
    this.placed = [];
    this.nextSlot = 0;
  }
}

export function* impose(events: Iterable<PageEvent>, first: MediumMap): Generator<SheetSide> {
  const imposer = new Imposer(first);
  for (const event of events) yield* imposer.take(event);
  yield* imposer.finish();
}
