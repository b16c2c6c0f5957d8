import type { ReactNode } from 'react';
import type { Member } from '../../../core/afp/members';
import { engine } from '../../engine/client';
import { useAnswer } from '../../state/use-answer';
import { DrawingView } from '../../ui/DrawingView';

interface Props {
  member: Member;
  /** Members that it may call, in place of the library's. */
  others?: Member[];
  width: number;
  height: number;
  label: string;
}

export function MemberPicture({ member, others, ...view }: Props): ReactNode {
  const drawing = useAnswer(() => engine().pictureOf(member, others), [member.bytes]);
  return (
    <span className="member-picture" style={{ height: view.height + 12 }}>
      {drawing && <DrawingView drawing={drawing} {...view} />}
    </span>
  );
}
