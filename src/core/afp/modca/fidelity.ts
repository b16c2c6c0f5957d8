import { concat, type BytePart } from '../../base/bytes';
import { keyFor, keysOf } from '../../base/collections';
import { writeField, type Field } from '../structured-fields';
import { readTriplets, writeTriplet } from '../triplets';

// A Presentation Fidelity Control (PFC) in a form map's environment group tells the printer what to
// do when it cannot print as it is asked to. MO:DCA, chapter 5, and the triplets in chapter 6.

const STOP = 1;
const GO_ON = 2;
const REPORT = 1;
const KEEP_QUIET = 2;

/** The rule for going on, a reserved byte, and the rule for reporting. What stops is always reported. */
const reactions = (...rest: number[]): Record<'stop' | 'continue' | 'report', number[]> => ({
  stop: [STOP, 0, REPORT, ...rest],
  continue: [GO_ON, 0, KEEP_QUIET, ...rest],
  report: [GO_ON, 0, REPORT, ...rest],
});
const ANY_SUBSTITUTE = 1;

/** Each triplet's id, and its data for each choice. */
const TRIPLETS = {
  tonerSaver: {
    id: 0x74,
    data: { off: [0, 0, 0, 0], on: [0, 1, 0, 0], devsetting: [0, 0xff, 0, 0] },
  },
  colorError: { id: 0x75, data: reactions(0, ANY_SUBSTITUTE, 0) },
  fontFidelity: { id: 0x78, data: { yes: [STOP, 0, 0, 0, 0], no: [GO_ON, 0, 0, 0, 0] } },
  textError: { id: 0x86, data: reactions(0, 0) },
  binError: { id: 0x87, data: { stop: [STOP, 0, 0, 0, 0], continue: [GO_ON, 0, 0, 0, 0] } },
  finishingError: { id: 0x88, data: reactions(0, 0) },
  tagError: { id: 0x96, data: reactions(0, 0) },
};

export type Fidelity = {
  [Key in keyof typeof TRIPLETS]?: keyof (typeof TRIPLETS)[Key]['data'];
};

const HEAD = [0, 0, 0, 0];

function choiceOf(choices: Record<string, number[]>, data: Uint8Array): string | undefined {
  const starts = keysOf(choices).filter((name) => choices[name]?.[0] === data[0]);
  // Where the printer stops, the rule for reporting does not count.
  if (starts.length === 1) return starts[0];
  return starts.find((name) => choices[name]?.slice(0, 3).every((byte, at) => byte === data[at]));
}

export function readFidelity(fields: readonly Field[]): Fidelity {
  const ids = Object.fromEntries(keysOf(TRIPLETS).map((key) => [key, TRIPLETS[key].id]));
  const entries = fields
    .flatMap(({ data }) => readTriplets(data, HEAD.length))
    .flatMap(({ id, data }) => {
      const key = keyFor(ids, id) as keyof Fidelity | undefined;
      return key ? [[key, choiceOf(TRIPLETS[key].data, data)]] : [];
    });
  return Object.fromEntries(entries) as Fidelity;
}

export function writeFidelity(fidelity: Fidelity): BytePart {
  const triplets = keysOf(TRIPLETS).flatMap((key) => {
    const choices: Record<string, number[]> = TRIPLETS[key].data;
    const data = choices[fidelity[key] ?? ''];
    return data ? [writeTriplet(TRIPLETS[key].id, data)] : [];
  });
  return triplets.length ? writeField('PFC', HEAD, concat(triplets)) : [];
}
