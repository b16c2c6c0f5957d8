import type { CommentFile, ReviewData } from '../core/review/review-data';

export type Draft = Pick<CommentFile, 'id' | 'reviewer' | 'comments'> &
  Partial<Pick<CommentFile, 'verdict'>>;

export function randomId(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(12)), (byte) =>
    (byte % 36).toString(36),
  ).join('');
}
const keyOf = ({ project, checksum }: ReviewData): string =>
  `pelform-review-1 ${project} ${checksum}`;

/** What was written in this review before the tab was last closed. */
export function storedDraft(data: ReviewData): Draft {
  const fresh = { id: randomId(), reviewer: '', comments: [] };
  try {
    const stored = JSON.parse(localStorage.getItem(keyOf(data)) ?? '{}') as Partial<Draft>;
    return Array.isArray(stored.comments) ? { ...fresh, ...stored } : fresh;
  } catch {
    return fresh;
  }
}

/** Gives whether the browser kept it. */
export function keepDraft(data: ReviewData, draft: Draft): boolean {
  try {
    localStorage.setItem(keyOf(data), JSON.stringify(draft));
    return true;
  } catch {
    return false;
  }
}
