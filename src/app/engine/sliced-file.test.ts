import { afterEach, expect, test, vi } from 'vitest';
import { compareBytes } from '../../core/base/bytes';
import { SlicedFile } from './sliced-file';

const CONTENT = Uint8Array.from({ length: 5_000_001 }, (_, at) => (at * 7 + (at >> 11)) % 251);
const STEP = 130_000;
const OVERLAP = 100_000;

/** A file whose slices are counted. Node has no FileReaderSync. */
function open(streamOf = (blob) => blob.stream()) {
  const slices = [];
  const slice = (start, end) => {
    const bytes = CONTENT.subarray(start, end);
    return { bytes, stream: () => streamOf(new Blob([bytes])) };
  };
  class Reader {
    readAsArrayBuffer({ bytes }) {
      slices.push(bytes.length);
      return bytes.slice().buffer;
    }
  }
  vi.stubGlobal('FileReaderSync', Reader);
  return { file: new SlicedFile({ size: CONTENT.length, slice }, 'a.txt'), slices };
}

function expectAt(file, start) {
  const end = Math.min(file.length, start + STEP + OVERLAP);
  expect(compareBytes(file.subarray(start, end, true), CONTENT.subarray(start, end))).toBe(0);
}

async function goThrough(file, between = () => undefined) {
  for (let start = 0; start < file.length; start += STEP) {
    expectAt(file, start);
    await file.readAhead();
    between();
  }
}

afterEach(() => vi.unstubAllGlobals());

test('a file that is gone through is streamed, each time', async () => {
  const { file, slices } = open();
  await goThrough(file);
  expect(slices).toHaveLength(2);
  await goThrough(file);
  expect(slices).toHaveLength(4);
});

test('bytes that are kept outlast the stream, and other places can be read meanwhile', async () => {
  const { file } = open();
  let steps = 0;
  let kept;
  await goThrough(file, () => {
    if (++steps === 5) kept = file.subarray(700_000, 700_100);
    if (steps % 7 === 0) expectAt(file, 3_000_000);
  });
  expect(kept).toEqual(CONTENT.slice(700_000, 700_100));
});

test("the browser's copy takes over from the file in the middle of a stream", async () => {
  const { file } = open();
  const copy = { ...file.blob, slice: vi.fn(file.blob.slice) };
  let steps = 0;
  await goThrough(file, () => {
    if (++steps === 5) file.blob = copy;
  });
  expect(copy.slice).toHaveBeenCalledOnce();
});

test.each([
  ['cannot fill a buffer', () => new ReadableStream()],
  ['fails', () => new ReadableStream({ type: 'bytes', pull: (stream) => stream.error('gone') })],
])('slices take over from a stream that %s', async (_, streamOf) => {
  const { file, slices } = open(streamOf);
  await goThrough(file);
  expect(slices.length).toBeGreaterThan(2);
});
