import { addTurns } from '../../base/geometry';
import { PELS_PER_INCH } from '../../base/lengths';
import type { IndexedDrawing } from '../../print/job';
import { PdfFile, portableDeflate, utf16Hex, type Deflate } from './file';
import { writeOutline, type Bookmark } from './outline';
import { deflatingHere, PageContents } from './page-contents';
import { Painter } from './painter';
import { number } from './pdf-bytes';

// Paints the display list as a PDF (ISO 32000). The file is written in one pass, and its
// cross-reference table comes last.

const POINTS_PER_PEL = 72 / PELS_PER_INCH;
const TO_POINTS = `${POINTS_PER_PEL} 0 0 -${POINTS_PER_PEL} 0`;

/**
 * One page for each drawing. The file comes in pieces, so that a job of any length takes little
 * memory. There is one after each page, and it may be empty.
 */
export async function* writePdf(
  drawings: AsyncIterable<IndexedDrawing> | Iterable<IndexedDrawing>,
  title: string,
  deflate: Deflate = portableDeflate,
  deflateBatch = deflatingHere(deflate),
): AsyncGenerator<Uint8Array> {
  const file = new PdfFile(deflate);
  const tree = file.reserve();
  const resources = file.reserve();
  const painter = new Painter(file, resources);
  const contents = new PageContents(file, deflateBatch);
  const pages: string[] = [];
  const bookmarks: Bookmark[] = [];
  for await (const { width, height, readingTurn, items, entries = [] } of drawings) {
    const top = number(height * POINTS_PER_PEL);
    contents.painted.add(`${TO_POINTS} ${top} cm\n`);
    painter.paint(items, contents.painted);
    const box = `/MediaBox[0 0 ${number(width * POINTS_PER_PEL)} ${top}]/Rotate ${addTurns(0, -readingTurn)}`;
    const page = file.object(
      `<</Type/Page/Parent ${tree}${box}/Resources ${resources}/Contents ${contents.endPage()}>>`,
    );
    pages.push(page);
    for (const { label } of entries) bookmarks.push({ label, page });
    if (contents.isFarAhead) await contents.writeOldest();
    yield file.take();
  }
  await contents.finish();
  file.object(`<<${await painter.resourceEntries()}>>`, resources);
  file.object(`<</Type/Pages/Count ${pages.length}/Kids[${pages.join('\n')}]>>`, tree);
  const outline = writeOutline(bookmarks, file);
  const catalog = file.object(
    `<</Type/Catalog/Pages ${tree}${outline}/ViewerPreferences<</PrintScaling/None>>>>`,
  );
  file.end(
    `/Root ${catalog}/Info ${file.object(`<</Title<FEFF${utf16Hex(title)}>/Producer(Pelform)>>`)}`,
  );
  yield file.take();
}
