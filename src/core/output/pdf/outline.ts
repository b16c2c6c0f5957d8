import { utf16Hex, type PdfFile } from './file';

export interface Bookmark {
  label: string;
  /** A reference to its page. */
  page: string;
}

/** ISO 32000, 12.3.3, "Document Outline". Gives the entries of the catalog that lead to it. */
export function writeOutline(bookmarks: readonly Bookmark[], file: PdfFile): string {
  if (!bookmarks.length) return '';
  const root = file.reserve();
  const items = bookmarks.map(() => file.reserve());
  const link = (key: string, item: string | undefined): string => (item ? `/${key} ${item}` : '');
  bookmarks.forEach(({ label, page }, index) => {
    const links = `/Parent ${root}${link('Prev', items[index - 1])}${link('Next', items[index + 1])}`;
    const title = `/Title<FEFF${utf16Hex(label || '(blank)')}>`;
    file.object(`<<${title}${links}/Dest[${page}/Fit]>>`, items[index]);
  });
  const ends = link('First', items[0]) + link('Last', items.at(-1));
  file.object(`<</Type/Outlines${ends}/Count ${items.length}>>`, root);
  return `/Outlines ${root}/PageMode/UseOutlines`;
}
