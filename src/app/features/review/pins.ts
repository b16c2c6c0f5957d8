import { add, type Point } from '../../../core/base/geometry';
import type { Project, Review, ReviewComment } from '../../../core/project/model';
import type { Scene } from '../../../core/scene/scene';

export interface Numbered {
  number: number;
  review: Review;
  comment: ReviewComment;
}

export function numberedComments({ reviews }: Project): Numbered[] {
  return reviews
    .flatMap((review) => review.comments.map((comment) => ({ review, comment })))
    .map((one, index) => ({ ...one, number: index + 1 }));
}

/**
 * A pin keeps to its part of the design wherever that shows. One that was on nothing, or whose part
 * is gone, keeps to its page.
 */
export function pinOf(
  { on, page, x, y }: ReviewComment,
  { targets, position = 0 }: Scene,
): Point | undefined {
  const places = targets.flatMap(({ id, rect }) => (on && id === on.id ? add(rect, on) : []));
  const [nearest] = places.sort(
    (a, b) => Math.hypot(a.x - x, a.y - y) - Math.hypot(b.x - x, b.y - y),
  );
  return nearest ?? (page === position + 1 ? { x, y } : undefined);
}
