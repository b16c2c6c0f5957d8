import fc from 'fast-check';
import { mkdirSync, writeFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { cappedReader } from './capped';
import { diceOf, pick } from './mutate';
import { READERS, TAKEN } from './readers';
import { makeSeeds } from './seeds';

const KEPT = 'node_modules/.cache/fuzz-faults';
const { seed } = fc.readConfigureGlobal();
/** Fewer than a property has, because each file is put to every use. */
const RUNS = Number(process.env.PELFORM_RUNS ?? 25);
const [seeds, reader] = await Promise.all([makeSeeds(), cappedReader('fuzz')]);
afterAll(reader.close);

test.each(Object.keys(READERS))('damaged %s are read or refused', { timeout: 0 }, async (kind) => {
  const dice = diceOf(seed);
  const faults = new Map<string, string>();
  let wasAnyTaken = false;
  for (let run = 0; run < RUNS; run++) {
    let bytes = pick(seeds[kind], dice);
    for (let changes = pick([1, 1, 2, 3, 6], dice); changes > 0; changes--) {
      bytes = READERS[kind].mutate(bytes, dice);
    }
    const { fault, messages } = await reader.read(kind, bytes);
    wasAnyTaken ||=
      !messages.length || messages.some((message) => message.includes(`note ${TAKEN}`));
    if (!fault) continue;
    const path = `${KEPT}/${kind}-${seed}-${run}`;
    mkdirSync(KEPT, { recursive: true });
    writeFileSync(path, bytes);
    faults.set(fault.includes('\n') ? fault.split('\n')[1] : path, `${path}: ${fault}`);
  }
  expect([...faults.values()].join('\n\n')).toBe('');
  // Files that were all refused at the door would have tested nothing behind it.
  expect(wasAnyTaken).toBe(true);
});
