import type { PinnedComment, Review } from '../project/model';

/** Left, top, width and height, in 240ths of an inch on the upright page. */
export type Area = [number, number, number, number];

export interface ReviewPage {
  /** Among all the pages of the sample, from 1. */
  number: number;
  width: number;
  height: number;
  words: [string, ...Area][];
  /** The ids of the design's parts, so that a comment can say what it is on. */
  parts: [string, ...Area][];
}

/** What the review page's script is given. */
export interface ReviewData {
  project: string;
  form: string;
  checksum: string;
  pages: ReviewPage[];
}

/** What a reviewer sends back. */
export interface CommentFile
  extends Omit<Review, 'comments'>, Pick<ReviewData, 'project' | 'form'> {
  format: 'pelform-comments';
  version: 1;
  comments: PinnedComment[];
}

/** Besides those that are picked. Any more would make a file too large to mail. */
export const MOST_ADDED_PAGES = 200;
