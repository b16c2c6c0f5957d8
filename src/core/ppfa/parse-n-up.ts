import { PREFIXES } from '../afp/member-names';
import { ORIGIN } from '../base/geometry';
import { newPlacement } from '../project/defaults';
import type { NUp, PageOverlays } from '../project/model';
import { N_UP, PLACEMENT } from '../project/subcommands/form-definition';
import type { Cursor } from '../source/cursor';
import { readersOf, readValue } from '../source/subcommands';
import { readMember } from './context';
import type { Lengths } from './units';

/** Of a copy group's pages, and of each PLACE. */
export const usualOffset = (unitsPerInch: number): { x: number; y: number } => ({
  x: Math.floor(unitsPerInch / 10),
  y: Math.floor(unitsPerInch / 10),
});

/** After N_UP, with its overlays and places. */
export function readNUp(cursor: Cursor, lengths: Lengths): NUp {
  const nUp: NUp = {
    count: readValue(cursor, N_UP),
    overlays: [],
    overlaysFromPartition: false,
    places: [],
  };
  const readOverlay = (owner: PageOverlays): void => {
    const name = readMember(cursor, PREFIXES.overlay, 'an overlay name');
    const overlay: PageOverlays['overlays'][number] = {
      name,
      ...(lengths.seesOne ? lengths.point() : ORIGIN),
      turn: 0,
    };
    let fromPartition = false;
    cursor.options({
      PARTITION: () => {
        fromPartition = true;
      },
      OVROTATE: () => {
        overlay.turn = cursor.turn();
      },
      PFO: () => {
        overlay.isPreprinted = true;
      },
    });
    if (owner.overlays.length && owner.overlaysFromPartition !== fromPartition) {
      cursor.refuse('Either all the overlays of a page have PARTITION, or none does.');
    }
    owner.overlaysFromPartition = fromPartition;
    owner.overlays.push(overlay);
  };
  cursor.options({
    OVERLAY: () => readOverlay(nUp),
    PLACE: () => {
      const place = newPlacement(
        cursor.integer('a partition', 1, nUp.count),
        'front',
        usualOffset(lengths.unitsPerInch),
      );
      nUp.places.push(place);
      cursor.options({
        FRONT: () => {
          place.side = 'front';
        },
        BACK: () => {
          place.side = 'back';
        },
        ...readersOf(PLACEMENT, cursor, place),
        OFFSET: () => {
          place.offset = lengths.point();
        },
        OVERLAY: () => readOverlay(place),
        VIEW: () => {
          place.hidden = !cursor.yes();
        },
      });
    },
  });
  return nUp;
}
