import type { FontFace } from '../../core/fonts/shipped';
import { engine } from '../engine/client';
import { useStore } from './store';
import { useAnswer } from './use-answer';

const NONE: FontFace[] = [];
let latest = NONE;

/** The faces of the TrueType files in the project and its library. */
export function useAddedFaces(): FontFace[] {
  const members = useStore((state) => state.project?.members);
  const answer = useAnswer(async () => {
    latest = await engine().addedFaces();
    return latest;
  }, [members]);
  return answer ?? latest;
}
