// A Stryker checker that lets only a random share of the mutants through. Stryker leaves the rest
// out of its score.
import { createHash } from 'node:crypto';

const { PELFORM_MUTANT_SHARE: share, PELFORM_MUTANT_SEED: seed } = process.env;

/** The same seed draws the same mutants. */
function isDrawn({ id }) {
  const digest = createHash('sha1').update(`${seed} ${id}`).digest();
  return digest.readUInt32BE() / 2 ** 32 < Number(share);
}

function verdictOn(mutant) {
  return isDrawn(mutant) ? { status: 'passed' } : { status: 'compileError', reason: 'Not drawn' };
}

const checker = {
  init: async () => undefined,
  group: async (mutants) => [mutants.map(({ id }) => id)],
  check: async (mutants) =>
    Object.fromEntries(mutants.map((mutant) => [mutant.id, verdictOn(mutant)])),
};

export const strykerPlugins = [{ kind: 'Checker', name: 'sample', factory: () => checker }];
