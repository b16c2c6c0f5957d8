import { PAGE_OFFSET } from '../../afp/modca/includes';
import type { Picture } from '../../afp/pictures';
import type { Field } from '../../afp/structured-fields';
import { childNamed } from '../../afp/structured-fields';
import { readTriplets } from '../../afp/triplets';
import { InputError } from '../../base/diagnostics';

// Drawing a PDF takes a canvas, which the core does not have. The API and the designer each lend it
// their own way to do that.

/** `page` counts from 0. What the page leaves blank is transparent. */
type PdfPainter = (bytes: Uint8Array, page: number) => Promise<Picture>;

let painter: PdfPainter | undefined;

export function paintPdfsWith(own: PdfPainter): void {
  painter = own;
}

export function paintPdfPage(bytes: Uint8Array, page: number): Promise<Picture> {
  if (!painter) {
    throw new InputError('not-drawn', 'An object holds a PDF, which cannot be drawn here.');
  }
  return painter(bytes, page);
}

/** MO:DCA, Container Data Descriptor (CDD): its triplets follow twelve retired bytes. */
export function pageOffsetOfContainer(container: Field): number | undefined {
  const descriptor = childNamed(childNamed(container, 'BOG'), 'CDD');
  return descriptor && PAGE_OFFSET.find(readTriplets(descriptor.data, 12))?.pages;
}
