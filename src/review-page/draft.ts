import type { CommentFile, ReviewData } from '../core/review/review-data';

export type Draft = Pick<CommentFile, 'id' | 'reviewer' | 'comments'> &
  Partial<Pick<CommentFile, 'verdict'>> & {
    /** Of those who have reviewed in this browser before. */
    others?: Draft[];
  };

export function randomId(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(12)), (byte) =>
    (byte % 36).toString(36),
  ).join('');
}
const keyOf = ({ project, checksum }: ReviewData): string =>
  `pelform-review-1 ${project} ${checksum}`;

export const newDraft = (): Draft => ({ id: randomId(), reviewer: '', comments: [] });

/** What was written in this review before the tab was last closed. */
export function storedDraft(data: ReviewData): Draft {
  const fresh = newDraft();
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

/** Makes `draft` another person's, and keeps what it held among the others. */
export function changeReviewer(draft: Draft, next: Draft): void {
  const { others = [], ...own } = draft;
  const kept = own.reviewer || own.comments.length ? [own] : [];
  const rest = others.filter((other) => other !== next);
  Object.assign(draft, { verdict: undefined }, next, { others: [...rest, ...kept] });
}
