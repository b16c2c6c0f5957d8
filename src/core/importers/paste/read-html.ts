import { Parser } from 'htmlparser2';
import { LINE_BREAK } from '../../lowering/text/rows';
import type { ParagraphFormat } from '../../project/model';
import { asItem, itemOfMarker, itemOfTag, type ListItem } from './lists';
import { formatIn, lookIn, usualStyleOf, type Attributes } from './looks';
import {
  PLAIN_LOOK,
  withoutEditorMarks,
  type Pasted,
  type PastedCell,
  type PastedLook,
  type PastedParagraph,
  type PastedRun,
  type PastedTable,
} from './pasted';
import { pointsOf, readDeclarations, StyleSheet, type Declarations, type Tag } from './styles';

// Clipboard HTML to paragraphs and tables. It is read as a stream of tags by a parser that has no
// page behind it, so nothing in it can run or be fetched.

const UNSEEN = /^(head|title|style|script|noscript|template|xml|svg|iframe|object|select)$/;
const BLOCK =
  /^(p|div|h[1-6]|li|[uod]l|d[td]|pre|blockquote|center|caption|section|article|header|footer|address|hr|table|t[rdh])$/;
const MOST_SPANNED = 40;
/** Styles are looked up in no more of the tags around one than this. */
const MOST_DEPTH = 32;

interface Open extends Tag {
  attributes: Attributes;
  style: Declarations;
  look: PastedLook;
  format: ParagraphFormat;
  isUnseen: boolean;
  keepsBlanks: boolean;
  /** It holds the bullet or the number of one of Word's list items. */
  isMarker: boolean;
}

const ROOT: Open = {
  name: '',
  classes: [],
  attributes: {},
  style: {},
  look: PLAIN_LOOK,
  format: {},
  isUnseen: false,
  keepsBlanks: false,
  isMarker: false,
};

/** LibreOffice writes tabs as they are, while those that indent the markup follow a line feed. */
const collapsed = (text: string): string =>
  text.replace(/[ \t\r\n]+/g, (blanks) =>
    /[\r\n]/.test(blanks) ? ' ' : blanks.replace(/ +/g, ' '),
  );

/** A line break that ends a paragraph shows nothing. */
function trimEnd(runs: PastedRun[]): void {
  for (let last = runs.at(-1); last; last = runs.at(-1)) {
    last.text = last.text.slice(0, last.text.trimEnd().length);
    if (last.text || runs.length === 1) return;
    runs.pop();
  }
}

class HtmlReader {
  readonly pasted: Pasted = { blocks: [], pictures: 0 };
  private readonly sheet = new StyleSheet();
  private readonly path: Open[] = [];
  private paragraph?: PastedParagraph;
  /** Of the list item that has no paragraph yet. */
  private item?: ListItem;
  private marker = '';
  /** A table inside a table gives only its words. */
  private table?: PastedTable;
  private cell?: PastedCell;

  private get current(): Open {
    return this.path.at(-1) ?? ROOT;
  }

  private count(...names: string[]): number {
    return this.path.filter(({ name }) => names.includes(name)).length;
  }

  private enter(name: string, attributes: Attributes): Open {
    const outer = this.current;
    const tag = { name, classes: attributes.class?.toLowerCase().split(/\s+/) ?? [] };
    const style = {
      ...usualStyleOf(name, attributes),
      ...this.sheet.declarationsOf([...this.path.slice(-MOST_DEPTH), tag]),
      ...readDeclarations(attributes.style),
    };
    const look = lookIn(BLOCK.test(name) ? { ...style, 'vertical-align': '' } : style, outer.look);
    const spaces = style['white-space'];
    const open = {
      ...tag,
      attributes,
      style,
      look,
      format: BLOCK.test(name) ? formatIn(style, look.points, outer.format) : outer.format,
      isUnseen: outer.isUnseen || UNSEEN.test(name) || style.display === 'none',
      keepsBlanks: spaces ? spaces.startsWith('pre') : outer.keepsBlanks,
      isMarker: outer.isMarker || style['mso-list'] === 'ignore',
    };
    this.path.push(open);
    return open;
  }

  open(name: string, attributes: Attributes): void {
    const { style, isUnseen, keepsBlanks } = this.enter(name, attributes);
    if (isUnseen) return;
    if (BLOCK.test(name)) this.endParagraph();
    const tabs = Math.min(MOST_SPANNED, parseInt(style['mso-tab-count'] ?? '0'));
    if (tabs > 0) {
      // Word fills the tab's room with blanks or dots, for programs that know no tabs.
      this.add('\t'.repeat(tabs));
      this.current.isUnseen = true;
    } else if (name === 'br' && !attributes.class?.includes('interchange')) {
      this.add(keepsBlanks && this.count('pre') ? '\n' : LINE_BREAK);
    } else if (name === 'img') {
      this.pasted.pictures++;
    } else if (name === 'li') {
      const list = this.path.findLast((own) => own.name === 'ol' || own.name === 'ul');
      this.item = itemOfTag(list, this.count('ol', 'ul'), attributes, style);
    } else if (name === 'table' || name === 'tr' || name === 'td' || name === 'th') {
      if (this.count('table') === 1) this.openInTable(name, attributes, style);
    }
  }

  private openInTable(name: string, attributes: Attributes, style: Declarations): void {
    if (name === 'table') {
      this.table = { rows: [] };
      this.pasted.blocks.push(this.table);
      return;
    }
    if (name === 'tr' || !this.table?.rows.length) this.table?.rows.push([]);
    if (name === 'tr') return;
    const span = Math.min(MOST_SPANNED, Math.floor(Number(attributes.colspan)) || 1);
    const width = pointsOf(style.width, 100) ?? parseFloat(attributes.width ?? '');
    this.cell = { paragraphs: [], width: span === 1 && width > 0 ? width : undefined };
    const spanned = Array.from({ length: span - 1 }, () => ({ paragraphs: [] }));
    this.table?.rows.at(-1)?.push(this.cell, ...spanned);
  }

  close(name: string): void {
    if (BLOCK.test(name) && !this.current.isUnseen) this.endParagraph();
    if (name === 'li') this.item = undefined;
    if (/^t(able|[dh])$/.test(name) && this.count('table') === 1) this.cell = undefined;
    this.path.pop();
  }

  text(given: string): void {
    const { name, isUnseen, isMarker, keepsBlanks } = this.current;
    if (name === 'style') this.sheet.add(given);
    if (isUnseen) return;
    if (isMarker) {
      this.marker += given;
      return;
    }
    const text = withoutEditorMarks(keepsBlanks ? given : collapsed(given));
    const before = this.paragraph?.runs.at(-1)?.text.at(-1) ?? ' ';
    const followsBlank = !keepsBlanks && (before === ' ' || before === LINE_BREAK);
    const kept = followsBlank ? text.replace(this.paragraph ? /^ / : /^[ \t]+$|^ /, '') : text;
    if (kept) this.add(kept);
  }

  private add(text: string): void {
    this.paragraph ??= this.startParagraph();
    this.paragraph.runs.push({ ...this.current.look, text });
  }

  private startParagraph(): PastedParagraph {
    const { format, look } = this.current;
    const marker = this.marker.trim();
    const listStyle = this.path.findLast(({ style }) => style['mso-list'])?.style['mso-list'];
    const item = this.item ?? (marker ? itemOfMarker(marker, listStyle ?? '') : undefined);
    this.item = undefined;
    this.marker = '';
    if (item) return { runs: [], format: asItem(format, item) };
    return { runs: marker ? [{ ...look, text: `${marker}\t` }] : [], format };
  }

  endParagraph(): void {
    const { paragraph, cell } = this;
    this.paragraph = undefined;
    if (!paragraph) return;
    trimEnd(paragraph.runs);
    (cell?.paragraphs ?? this.pasted.blocks).push(paragraph);
  }
}

/** A table of one column only lays a page out. */
function unwrapped(block: Pasted['blocks'][number]): Pasted['blocks'] {
  if (!('rows' in block) || block.rows.some((row) => row.length > 1)) return [block];
  return block.rows.flat().flatMap(({ paragraphs }) => paragraphs);
}

export function readHtml(html: string): Pasted {
  const reader = new HtmlReader();
  // The parser hands over text in pieces, and blanks can be judged only in the whole of it.
  let text = '';
  const flush = (): void => {
    if (text) reader.text(text);
    text = '';
  };
  new Parser({
    onopentag(name, attributes) {
      flush();
      reader.open(name, attributes);
    },
    onclosetag(name) {
      flush();
      reader.close(name);
    },
    ontext(piece) {
      text += piece;
    },
  }).end(html);
  flush();
  reader.endParagraph();
  const blocks = reader.pasted.blocks.flatMap(unwrapped);
  const shows = (block: (typeof blocks)[number]): boolean =>
    'rows' in block || block.runs.some((run) => run.text);
  const shown = blocks.slice(Math.max(0, blocks.findIndex(shows)), blocks.findLastIndex(shows) + 1);
  return { ...reader.pasted, blocks: shown };
}
