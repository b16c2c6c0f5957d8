import { create } from 'zustand';
import type { Point, Rect } from '../../../core/base/geometry';
import type { EditorData } from '../../../core/project/model';

/** What the canvas shows of a gesture while it goes on, in the view's pels. */
export interface Feedback {
  hovered?: string;
  marquee?: Rect;
  /** Stand-ins for the selection, which follow the pointer ahead of the compiler. */
  outlines?: Rect[];
  snapLines?: EditorData['guides'];
  gaps?: [Point, Point][];
  /** The corners of a path that is being drawn, and then the pointer. */
  path?: Point[];
  cursor?: string;
}

export const useFeedback = create<Feedback>(() => ({}));
export const showFeedback = (feedback: Feedback): void => useFeedback.setState(feedback, true);
