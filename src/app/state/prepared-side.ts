import type { Scene } from '../../core/scene/scene';
import { engine } from '../engine/client';

interface Prepared {
  position: number;
  scene?: Scene;
}

/** A side that the user is about to turn to. It holds only until anything changes. */
let prepared: Prepared | undefined;
/** Where paging leads next, if the latest change was to turn one page. */
let following: number | undefined;

/** Has the scene of a side made ahead, so that turning to it need not wait for the worker. */
export function prepareSide(position: number): void {
  const coming: Prepared = { position };
  prepared = coming;
  following = undefined;
  engine()
    .scene({ position })
    .then((scene) => {
      coming.scene = scene;
    })
    // Turning to the side will meet the same failure, and tell of it.
    .catch(() => undefined);
}

/** For when the page in view has been drawn. */
export function prepareFollowingSide(): void {
  if (following !== undefined && following >= 0) prepareSide(following);
}

export function forgetPreparedSide(): void {
  prepared = undefined;
  following = undefined;
}

/** For a turn that changes nothing else. Gives the new side's scene, if that is ready. */
export function takePreparedSide(from: number, to: number): Scene | undefined {
  const scene = prepared?.position === to ? prepared.scene : undefined;
  prepared = undefined;
  following = Math.abs(to - from) === 1 ? to + (to - from) : undefined;
  return scene;
}
