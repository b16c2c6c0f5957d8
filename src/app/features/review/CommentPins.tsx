import type { ReactNode } from 'react';
import type { Scene } from '../../../core/scene/scene';
import { useProject, useStore } from '../../state/store';
import { numberedComments, pinOf } from './pins';

/** They are buttons over the canvas, so that the keyboard and a screen reader reach them too. */
export function CommentPins({
  scene,
  view,
}: {
  scene: Scene;
  view: { x: number; y: number; scale: number };
}): ReactNode {
  const current = useStore((state) => state.comment);
  return numberedComments(useProject()).map(({ number, review, comment }) => {
    const at = comment.isResolved ? undefined : pinOf(comment, scene);
    return (
      at && (
        <button
          key={number}
          className="pin"
          aria-label={`Comment ${number}`}
          aria-current={comment.id === current}
          title={`${review.reviewer}: ${comment.text}`}
          style={{ left: view.x + at.x * view.scale, top: view.y + at.y * view.scale }}
          onClick={() => useStore.setState({ drawer: 'comments', comment: comment.id })}
        >
          {number}
        </button>
      )
    );
  });
}
