import { createHash } from 'node:crypto';
import { faultsFoundBy, G4CHECK, lacks } from './shared';

/** IOCA's Image Encoding parameter for G4. */
const G4 = Buffer.from([0x95, 0x02, 0x82, 0x01]);
const withImages = new Map<string, Uint8Array>();

/**
 * Keeps each member that has a compressed image, to be decoded by another program once its test
 * file is through.
 */
export function noteCompiled(members: readonly { bytes: Uint8Array }[]): void {
  for (const { bytes } of members) {
    if (Buffer.from(bytes).includes(G4)) {
      withImages.set(createHash('sha1').update(bytes).digest('hex'), bytes);
    }
  }
}

/** Empty too where the checker is absent, which is then said. */
export function faultsOfCompiledImages(): string {
  const files = [...withImages].map(([name, bytes]) => ({ name, bytes }));
  withImages.clear();
  return files.length && !lacks(G4CHECK, 'pdfimages') ? faultsFoundBy(G4CHECK, files) : '';
}
