import { cornerFrame, frameRect, invertFrame, turnSize } from '../base/geometry';
import type { Size } from '../base/lengths';
import { DUPLEX_MODES, ORIENTATIONS } from '../compiler/compile-form';
import { axesOnPaper, turningEdge, type ContinuousForms } from '../print/medium-geometry';
import type { CopyGroup } from '../project/model';

export interface SheetAsRead {
  size: Size;
  /** The partitions' numbers from 0, in rows from the top left. */
  cells: number[];
  turnsOver: 'long' | 'short' | undefined;
}

/** A copy group's sheet, held so that pages in its own direction are upright. */
export function sheetAsRead(
  group: CopyGroup,
  paper: Size,
  continuous?: ContinuousForms,
): SheetAsRead {
  const orientation = ORIENTATIONS.indexOf(`${group.present} ${group.direction}`);
  const { frame, partitions } = axesOnPaper(
    { orientation, cutSheet: group.cutSheet, count: group.nUp?.count, continuous },
    paper,
  );
  const medium = turnSize(paper, frame.turn);
  // Where the printer does not turn the medium, only a page that runs down can be landscape.
  const isObeyed = group.cutSheet || group.nUp !== undefined || continuous !== undefined;
  const runsDown = isObeyed ? group.direction === 'down' : group.present === 'landscape';
  const reading = cornerFrame(medium, runsDown ? 90 : 0);
  const cells = partitions
    .map((partition, number) => ({ ...frameRect(invertFrame(reading), partition), number }))
    .sort((a, b) => a.y - b.y || a.x - b.x);
  return {
    size: turnSize(medium, reading.turn),
    cells: cells.map(({ number }) => number),
    turnsOver: turningEdge(DUPLEX_MODES[group.duplex], frame.turn),
  };
}
