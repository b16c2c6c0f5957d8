import { concat, fromLatin1, trimEnd, type BytePart } from '../base/bytes';
import { keysOf } from '../base/collections';
import { InputError } from '../base/diagnostics';
import { PAPERS, PELS_PER_INCH, type PaperName } from '../base/lengths';
import { packBits, type Bitmap } from '../base/raster';
import type { Drawing } from '../print/display-list';

// Writes each side as one PCL 5 raster, with the paper size, bin and binding of its sheet, so that
// an office printer can make a test print.

export const PCL_RESOLUTION = 600;

const PAGE_SIZES: Record<PaperName, number> = {
  executive: 1,
  letter: 2,
  legal: 3,
  tabloid: 6,
  a5: 25,
  a4: 26,
  a3: 27,
};
/**
 * From AFP's bins, as PPFA numbers them, to PCL's paper sources. Any other bin leaves the choice to
 * the printer.
 */
const SOURCES: Record<number, number | undefined> = { 1: 1, 2: 4, 3: 5, 4: 8, 65: 6, 100: 2 };
const AUTOMATIC = 7;
/** PCL 5 Technical Reference, chapter 4, "Simplex/Duplex Print Command". */
const SIMPLEX = 0;
const BINDINGS = { long: 1, short: 2 } as const;
const FORM_FEED = [0x0c];
const EXIT = '\x1b%-12345X';

const escape = (...commands: string[]): Uint8Array =>
  fromLatin1(commands.map((command) => `\x1b${command}`).join(''));

/** TIFF PackBits, which is PCL's compression 2. */
function packRow(row: Uint8Array): number[] {
  const packed: number[] = [];
  const runAt = (at: number): number => {
    let end = at + 1;
    while (end < row.length && end - at < 128 && row[end] === row[at]) end++;
    return end - at;
  };
  for (let at = 0; at < row.length;) {
    let end = at + runAt(at);
    if (end - at > 1) {
      packed.push(257 - (end - at), row[at] ?? 0);
    } else {
      while (end < row.length && end - at < 128 && runAt(end) < 3) end++;
      packed.push(end - at - 1, ...row.subarray(at, end));
    }
    at = end;
  }
  return packed;
}

function rasterOf(bitmap: Bitmap): BytePart[] {
  const bits = packBits(bitmap);
  const rowBytes = Math.ceil(bitmap.width / 8);
  const parts: BytePart[] = [escape('*p0x0Y', `*t${PCL_RESOLUTION}R`, '*r0F', '*r1A', '*b2M')];
  for (let y = 0, blank = 0; y < bitmap.height; y++) {
    const row = packRow(trimEnd(bits.subarray(y * rowBytes, (y + 1) * rowBytes), 0));
    if (row.length) parts.push(blank ? escape(`*b${blank}Y`) : [], escape(`*b${row.length}W`), row);
    blank = row.length ? 0 : blank + 1;
  }
  return [...parts, escape('*rB')];
}

/** The smallest paper that a drawing fits on. */
function paperFor({ width, height }: Drawing): PaperName {
  const bySize = keysOf(PAPERS).sort(
    (a, b) => PAPERS[a].width * PAPERS[a].height - PAPERS[b].width * PAPERS[b].height,
  );
  const exact = bySize.find(
    (name) =>
      Math.abs(PAPERS[name].width - width) < 3 && Math.abs(PAPERS[name].height - height) < 3,
  );
  const paper =
    exact ??
    (['letter', 'legal', 'tabloid'] as const).find(
      (name) => PAPERS[name].width >= width && PAPERS[name].height >= height,
    );
  if (paper) return paper;
  throw new InputError(
    'paper',
    `A sheet of ${width / PELS_PER_INCH} by ${height / PELS_PER_INCH} inches ` +
      'is larger than an office printer takes.',
  );
}

/** A test print for a PCL 5 printer. `rasterize` gives the unturned sheet at PCL_RESOLUTION. */
export async function* writePcl(
  drawings: AsyncIterable<Drawing>,
  rasterize: (drawing: Drawing) => Promise<Bitmap>,
): AsyncGenerator<Uint8Array> {
  yield concat([fromLatin1(`${EXIT}@PJL ENTER LANGUAGE=PCL\r\n`), escape('E')]);
  let inForce = '';
  let next = 'front';
  for await (const drawing of drawings) {
    const { side = 'front', turnsOver, bin = 1 } = drawing.handling ?? {};
    const paper = paperFor(drawing);
    // PCL's page starts 75 dots of 300 in from the paper's edge, or 71 on metric paper. This moves
    // it back, in decipoints.
    const inset = paper.startsWith('a') ? 170 : 180;
    const setup = [
      `&l${turnsOver ? BINDINGS[turnsOver] : SIMPLEX}S`,
      `&l${SOURCES[bin] ?? AUTOMATIC}H`,
      `&l${PAGE_SIZES[paper]}A`,
      '&l0O',
      '&l0L',
      '&l0E',
    ];
    // Any of these starts a new sheet, so they are sent only when they change.
    const changes = setup.join() === inForce ? [] : setup;
    inForce = setup.join();
    // A form feed goes on to the next side. Where only some pages are printed, that may be the
    // wrong one.
    const skips = turnsOver !== undefined && side !== (changes.length ? 'front' : next);
    next = side === 'front' ? 'back' : 'front';
    // Chapter 4, "Left Offset Registration Command": on the back of a long-edge sheet its sign
    // works the other way.
    const registration = escape(`&l${side === 'back' && turnsOver === 'long' ? inset : -inset}U`);
    yield concat([
      escape(...changes),
      skips ? FORM_FEED : [],
      registration,
      ...rasterOf(await rasterize(drawing)),
      FORM_FEED,
    ]);
  }
  yield concat([escape('E'), fromLatin1(EXIT)]);
}
