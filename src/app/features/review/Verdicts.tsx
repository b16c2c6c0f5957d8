import { CircleCheck, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { verdictsOn } from '../../../core/review/comments';
import { engine } from '../../engine/client';
import { useProject } from '../../state/store';
import { useAnswer } from '../../state/use-answer';

/** Of the compiled resources as they are now. */
export function useChecksum(): string | undefined {
  return useAnswer(() => engine().checksum(), [useProject()]);
}

export function Verdicts(): ReactNode {
  const project = useProject();
  const checksum = useChecksum();
  if (!checksum || !project.reviews.length) return null;
  return (
    <ul className="problems verdicts" aria-label="Approvals">
      {verdictsOn(project, checksum).map(({ text, isApproval }) => (
        <li key={text}>
          <div>
            {isApproval ? (
              <CircleCheck size={14} className="fine" />
            ) : (
              <TriangleAlert size={14} className="warning" />
            )}
            {text}
          </div>
        </li>
      ))}
    </ul>
  );
}
