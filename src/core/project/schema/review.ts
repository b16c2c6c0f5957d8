import { z } from 'zod';

/** Places are in pels on the upright page. */
export const pinnedComment = z.strictObject({
  id: z.string(),
  text: z.string(),
  /** Among the printed sides of the sample, counted from 1. */
  page: z.int().min(1),
  x: z.number(),
  y: z.number(),
  /**
   * The part of the design under the pin, and how far the pin is from that part's top left corner.
   */
  on: z.strictObject({ id: z.string(), x: z.number(), y: z.number() }).optional(),
});

/** What one reviewer said of one version. */
export const review = z.strictObject({
  id: z.string(),
  reviewer: z.string(),
  verdict: z.enum(['approved', 'changes']),
  at: z.iso.datetime(),
  /** Of the compiled resources that the reviewer saw. */
  checksum: z.string(),
  comments: z.array(
    pinnedComment.extend({ replies: z.array(z.string()), isResolved: z.boolean() }),
  ),
});

export type Review = z.infer<typeof review>;
export type PinnedComment = z.infer<typeof pinnedComment>;
export type ReviewComment = Review['comments'][number];
