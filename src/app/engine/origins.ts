/**
 * The file that bytes were read from. Handing that on costs nothing, where copying a print file
 * would stall the page.
 */
const origins = new WeakMap<Uint8Array, Blob>();

export async function bytesOfBlob(blob: Blob, reading = blob.arrayBuffer()): Promise<Uint8Array> {
  const bytes = new Uint8Array(await reading);
  origins.set(bytes, blob);
  return bytes;
}

export const originOf = (bytes: Uint8Array): Blob | undefined => origins.get(bytes);

/** A browser refuses to read a file that has changed on disk since it was picked. */
export const forgetOrigin = (bytes: Uint8Array): boolean => origins.delete(bytes);

/**
 * A copy that is the browser's own: given a file itself, a store may keep only its path. Streaming
 * spares the page.
 */
export async function blobOf(bytes: Uint8Array): Promise<Blob> {
  const origin = origins.get(bytes);
  const copy = origin && (await new Response(origin.stream()).blob().catch(() => undefined));
  return copy?.size === bytes.length ? copy : new Blob([bytes as BlobPart]);
}
