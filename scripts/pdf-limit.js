// pdf.js unpacks a stream whole, however large it turns out, and has no setting against that. Only it
// can see through encryption and chains of filters, so the limit is written into its worker here.

const MEGABYTES = 320;
const WORKER = /pdfjs-dist\/legacy\/build\/pdf\.worker\.mjs$/;

// The library passes over a stream that fails, so the fault is kept until Pelform asks for it.
const LIMIT = `
let unpackingFault;
function limitUnpacking(size) {
  if (size <= ${MEGABYTES} * 2 ** 20) return;
  unpackingFault = new Error('A stream unpacks to more than ${MEGABYTES} MB.');
  throw unpackingFault;
}
function tellOfUnpacking() {
  const fault = unpackingFault;
  unpackingFault = undefined;
  if (fault) throw fault;
}`;

/** Each is a line of the library, and what is put after it. */
const ADDITIONS = [
  ['  ensureBuffer(requested) {\n', 'limitUnpacking(requested);'],
  ['totalLength += chunk.byteLength;\n', 'limitUnpacking(totalLength);'],
  ['handler.on("GetMarkInfo", function (data) {\n', 'tellOfUnpacking();'],
  // Brotli is unpacked in one step that cannot be stopped, so it counts as too large.
  ['class BrotliStream extends DecodeStream {\n', 'refusal = limitUnpacking(Infinity);'],
];

export const pdfLimit = () => ({
  name: 'pdf-limit',
  transform(source, id) {
    if (!WORKER.test(id)) return undefined;
    let code = source;
    for (const [line, addition] of ADDITIONS) {
      if (!code.includes(line)) this.error(`pdf.js no longer has the line: ${line}`);
      code = code.replace(line, line + addition);
    }
    return { code: code + LIMIT, map: null };
  },
});
