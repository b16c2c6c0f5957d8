import fc from 'fast-check';
import { encodeG4 } from '../core/afp/ioca/fax-encode';
import { writeObjectArea } from '../core/afp/modca/object-area';
import { writeField, writeObject } from '../core/afp/structured-fields';
import { bigEndian } from '../core/base/bytes';

/** Runs of every length that has a code of its own, and beyond. */
export const anyBitmap = fc
  .tuple(
    fc.oneof(fc.integer({ min: 1, max: 70 }), fc.constant(6000)),
    fc.integer({ min: 1, max: 6 }),
    fc.array(fc.oneof(fc.nat(6), fc.nat(3000)), { minLength: 1, maxLength: 40 }),
  )
  .map(([width, height, runs]) => {
    const ink = new Uint8Array(width * height);
    for (let at = 0, index = 0; at < ink.length; index++) {
      const end = at + runs[index % runs.length] + 1;
      ink.fill(index % 2, at, end);
      at = end;
    }
    return { width, height, ink };
  });

/** A page segment as format version 1 stored it: in G4, at the image's own width. */
export function unpaddedSegment(name: string, bitmap) {
  const { width, height } = bitmap;
  const size = [0, 9, 96, 9, 96, ...bigEndian(width, 2), ...bigEndian(height, 2)];
  const data = encodeG4(bitmap);
  const area = writeObjectArea(
    { x: 0, y: 0, turn: 0 },
    { unitsPerInch: 240, width, height },
    ['MIO', 'trim'],
    'segment',
  );
  const image = writeObject('BIM', '', [
    writeObject('BOG', '', [area, writeField('IDD', size, [0xf7, 2, 1, 0x0a])]),
    writeField('IPD', [0x70, 0, 0x91, 1, 0xff, 0x94, 9], size, [0x95, 2, 0x82, 1, 0x96, 1, 1]),
    writeField('IPD', [0xfe, 0x92], bigEndian(data.length, 2), data),
    writeField('IPD', [0x93, 0, 0x71, 0]),
  ]);
  return writeObject('BPS', name, [image]);
}
