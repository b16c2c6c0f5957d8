import { z } from 'zod';
import { InputError } from '../base/diagnostics';
import { derivedId, originalId } from '../project/entities';
import { readJson } from '../project/json';
import type { Project, Review } from '../project/model';
import { pinnedComment, review } from '../project/schema/review';
import type { CommentFile } from './review-data';

const schema: z.ZodType<CommentFile> = review.extend({
  format: z.literal('pelform-comments'),
  version: z.literal(1),
  project: z.string(),
  form: z.string(),
  comments: z.array(pinnedComment),
});

export function readComments(bytes: Uint8Array, file: string): CommentFile {
  return readJson(bytes, file, {
    format: 'pelform-comments',
    version: 1,
    noun: 'comment file',
    code: 'comment-file',
    schema,
  });
}

const isSameName = (one: string, other: string): boolean =>
  one.trim().toLowerCase() === other.trim().toLowerCase();

/**
 * A reviewer may send the same file twice, or again with more in it. Replies stay, and no comment
 * is dropped.
 */
export function withReview(project: Project, file: CommentFile, name: string): Review[] {
  if (file.project !== project.id) {
    const which =
      file.form === project.name
        ? `another project named ${file.form}`
        : `form ${file.form}, not ${project.name}`;
    throw new InputError(
      'other-form',
      `These comments are on ${which}. Open that project, and drop the file on it.`,
      {
        file: name,
      },
    );
  }
  // Two people who review in one browser send files with one id.
  const fromBrowser = project.reviews.filter(({ id }) => originalId(id) === file.id);
  const known = fromBrowser.find(({ reviewer }) => isSameName(reviewer, file.reviewer));
  const id = known?.id ?? (fromBrowser.length ? derivedId(file.id, fromBrowser.length) : file.id);
  const ofOthers = fromBrowser
    .filter((other) => other !== known)
    .flatMap(({ comments }) => comments);
  const { reviewer, verdict, at, checksum } = known && known.at > file.at ? known : file;
  const comments = new Map(known?.comments.map((comment) => [comment.id, comment]));
  for (const comment of file.comments) {
    if (ofOthers.some((other) => other.id === comment.id && other.text === comment.text)) continue;
    const old = comments.get(comment.id);
    if (!old || (at === file.at && old.text !== comment.text)) {
      comments.set(comment.id, { replies: [], ...old, ...comment, isResolved: false });
    }
  }
  const merged = { id, reviewer, verdict, at, checksum, comments: [...comments.values()] };
  if (!known) return [...project.reviews, merged];
  return project.reviews.map((other) => (other === known ? merged : other));
}

/** Each reviewer's latest word, and whether it was on the design with this checksum. */
export function verdictsOn(
  { reviews }: Project,
  checksum: string,
): { text: string; isApproval: boolean }[] {
  const latest = new Map(
    reviews.toSorted((a, b) => (a.at < b.at ? -1 : 1)).map((one) => [one.reviewer, one]),
  );
  return [...latest.values()].map(({ reviewer, verdict, at, checksum: seen }) => ({
    text:
      `${reviewer} ${verdict === 'approved' ? 'approved' : 'asked for changes'} on ` +
      `${at.slice(0, 10)}. The design ` +
      `${seen === checksum ? 'has not changed' : 'has changed'} since.`,
    isApproval: verdict === 'approved' && seen === checksum,
  }));
}
