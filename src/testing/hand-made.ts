import { readFileSync } from 'node:fs';
import type { Project } from '../core/project/model';

/** A statement as an expert would make it, of print lines and conditions alone. */
export const handMadeStatement = (): Project =>
  JSON.parse(readFileSync('src/testing/hand-made.pelform', 'utf8'));
