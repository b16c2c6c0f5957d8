import { isUnicode } from '../afp/code-pages';
import { chainOf } from '../afp/linedata/chains';
import { REST_OF_DATA, type Descriptor } from '../afp/linedata/descriptor';
import type { DataMap } from '../afp/linedata/page-map';
import type { SideControls } from '../afp/modca/side-controls';
import { wholeRange, type ByteRange } from '../base/bytes';
import { cached } from '../base/collections';
import { pitchOf } from '../fonts/typeface';
import { rangeOfColumnsAt } from '../print/format/selected';
import type { FormatSetting } from '../print/format/setting';
import { isExplicit, type SheetSide } from '../print/sheets';
import { isControl } from './characters';
import { printsOnlyText } from './sample-key';
import { SeenBytes, SeenColumns } from './seen-bytes';
import type { Printed } from './side-text';
import { meetingPairs, type Track } from './tracks';

// In a font of fixed pitch, each column of a print line always prints in the same place. So a side
// need not be drawn if its bytes have all printed before without a fault, in columns that have had
// ink before, on tracks that are clear. That is true of most sides of a long listing.

/** What has printed in one field of one line. */
interface Seen {
  track: Track;
  baseline: number;
  /** All fields in one font share it. */
  bytes: SeenBytes;
  columns: SeenColumns;
}

/** What has printed with one page format, on one side of one subgroup. */
interface Format {
  dataMap: DataMap;
  /** For each line whose text is all in fixed places, the fields that print any. */
  lines: ([number, Descriptor][] | undefined)[];
  /** By descriptor. */
  seen: (Seen | undefined)[];
  fonts: Map<number | undefined, SeenBytes>;
}

function newFormat(dataMap: DataMap): Format {
  const { descriptors } = dataMap;
  const isPlain = (part: Descriptor): boolean =>
    printsOnlyText(part) && !part.record && part.turn === descriptors[0]?.turn;
  const lines = descriptors.map((_, index) => {
    const chain = chainOf(descriptors, index, 'nextField');
    const isFixed = chain.every(([, part]) => isPlain(part) && part.inline !== undefined);
    return isFixed ? chain.filter(([, { length }]) => length > 0) : undefined;
  });
  return { dataMap, lines, seen: [], fonts: new Map() };
}

/** Tells from its bytes that drawing a side, and looking at its text, would find nothing. */
export class PlainSides {
  private readonly formats = new WeakMap<SideControls, Map<DataMap, Format>>();
  private readonly isByteACharacter: boolean;

  constructor(private readonly formatting: FormatSetting) {
    const { records, shiftMode } = formatting;
    this.isByteACharacter = !shiftMode && !records.format.trc && !isUnicode(records.page.id);
  }

  isKnown(side: SheetSide): boolean {
    const format = this.formatOf(side);
    if (!format?.seen.length) return false;
    const tracks: Track[] = [];
    for (const row of side.pages[0]?.page?.rows ?? []) {
      const fields = format.lines[row.descriptor];
      if (!fields || row.field) return false;
      const columns = rangeOfColumnsAt(row.record ?? 0, this.formatting.records, format.dataMap);
      for (const [index, field] of fields) {
        const text = this.textOf(field, columns, format);
        if (text.start === text.end) continue;
        const seen = format.seen[index];
        if (seen?.baseline !== row.baseline) return false;
        if (!seen.track.isClear || !seen.bytes.fit(text, seen.columns)) return false;
        tracks.push(seen.track);
      }
    }
    return !meetingPairs(tracks).length;
  }

  /** For a side that was drawn without a fault. There is a track for each text. */
  learn(side: SheetSide, texts: readonly Printed[], tracks: readonly Track[]): void {
    const format = this.formatOf(side);
    if (!format) return;
    const { characters } = this.formatting.records.page;
    const rows = new Map(side.pages[0]?.page?.rows.map((row) => [row.record, row]));
    texts.forEach(({ item: { text, font, source } }, at) => {
      const track = tracks[at] as Track;
      const row = rows.get(source?.record);
      const index = source?.descriptor ?? -1;
      const field = format.dataMap.descriptors[index];
      if (!row || row.field || !field || !track.isClear || !pitchOf(font)) return;
      const columns = rangeOfColumnsAt(row.record ?? 0, this.formatting.records, format.dataMap);
      const range = this.textOf(field, columns, format);
      const bytes = range.bytes.subarray(range.start, range.end);
      if (bytes.length !== text.length) return;
      const seen = format.seen[index] ?? {
        track,
        baseline: row.baseline,
        bytes: cached(format.fonts, field.font, () => new SeenBytes()),
        columns: new SeenColumns(),
      };
      format.seen[index] = seen;
      if (seen.track !== track) return;
      seen.columns.reach(bytes.length);
      bytes.forEach((byte, column) => {
        const hasInk = text[column] !== ' ';
        if (hasInk) seen.columns.ink(column);
        const isNew = !seen.bytes.has(byte) && !isControl(characters.charAt(byte));
        if (isNew) seen.bytes.add(byte, hasInk);
      });
    });
  }

  /** Only a side with one page, in the usual place, has one. */
  private formatOf({ pages, medium, controls }: SheetSide): Format | undefined {
    const dataMap = pages[0]?.page?.dataMap;
    const isPlain = this.isByteACharacter && (controls.nUp ?? 1) === 1 && !isExplicit(medium);
    if (!isPlain || !dataMap || dataMap.descriptors[0]?.record) return undefined;
    const formats = cached(this.formats, controls, () => new Map<DataMap, Format>());
    return cached(formats, dataMap, () => newFormat(dataMap));
  }

  /** Without the blanks at its end. A line descriptor takes plain columns, with no delimiters. */
  private textOf(field: Descriptor, columns: ByteRange, { dataMap }: Format): ByteRange {
    const source = field.fixedText ? wholeRange(dataMap.fixedText) : columns;
    const { bytes } = source;
    const { blank } = this.formatting.records.page;
    const start = Math.min(source.end, source.start + field.start);
    let end =
      field.length === REST_OF_DATA ? source.end : Math.min(source.end, start + field.length);
    while (end > start && bytes[end - 1] === blank) end--;
    return { bytes, start, end };
  }
}
