import { Button, Checkbox, Text, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { locate } from '../../../core/project/entities';
import { entityLabel } from '../../../core/project/labels';
import type { ReviewComment } from '../../../core/project/model';
import { edit } from '../../state/history';
import { goToSide, select } from '../../state/selection';
import { showDialog, useProject, useStore } from '../../state/store';
import { numberedComments, type Numbered } from './pins';
import { useChecksum, Verdicts } from './Verdicts';

function Entry({ number, review, comment, checksum }: Numbered & { checksum?: string }): ReactNode {
  const project = useProject();
  const isCurrent = useStore((state) => state.comment === comment.id);
  const part = locate(project, comment.on?.id);
  const change = (recipe: (own: ReviewComment) => unknown): boolean =>
    edit((draft) => {
      const own = numberedComments(draft)[number - 1];
      if (own) recipe(own.comment);
    });

  function show(): void {
    goToSide(comment.page - 1);
    useStore.setState({ comment: comment.id, mode: 'design', selection: [] });
    if (part) select([part.entity.id], undefined, comment.page - 1);
  }

  const where = [
    `page ${comment.page}`,
    part ? entityLabel(part).slice(0, 30) : comment.on && 'on a part that is gone',
    checksum && checksum !== review.checksum && 'on an earlier version',
  ];
  return (
    <li
      aria-label={`Comment ${number}`}
      aria-current={isCurrent}
      data-resolved={comment.isResolved}
      ref={(node) => {
        if (isCurrent) node?.scrollIntoView({ block: 'nearest' });
      }}
    >
      <button onClick={show}>
        <b>
          {number}. {review.reviewer}
        </b>{' '}
        <small>{where.filter(Boolean).join(' · ')}</small>
        <p>{comment.text}</p>
        {comment.replies.map((reply, index) => (
          <p key={index} className="reply">
            {reply}
          </p>
        ))}
      </button>
      <TextInput
        aria-label="Reply"
        placeholder="Reply, and press Enter"
        onKeyDown={({ key, currentTarget: input }) => {
          const reply = input.value.trim();
          if (key === 'Enter' && reply && change(({ replies }) => replies.push(reply))) {
            input.value = '';
          }
        }}
      />
      <Checkbox
        label="Resolved"
        checked={comment.isResolved}
        onChange={({ target }) =>
          change((own) => {
            own.isResolved = target.checked;
          })
        }
      />
    </li>
  );
}

export function CommentsPanel(): ReactNode {
  const project = useProject();
  const checksum = useChecksum();
  if (!project.reviews.length) {
    return (
      <div className="empty">
        <Text size="sm" c="dimmed">
          Send reviewers a review file, and drop the files that they send back on this window.
        </Text>
        <Button variant="default" onClick={() => showDialog({ kind: 'export', tab: 'review' })}>
          Make a review file…
        </Button>
      </div>
    );
  }
  return (
    <>
      <ul className="comments" aria-label="Comments">
        {numberedComments(project).map((one) => (
          <Entry key={one.number} {...one} checksum={checksum} />
        ))}
      </ul>
      <Verdicts />
    </>
  );
}
