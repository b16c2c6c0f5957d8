import { codePage } from '../afp/code-pages';
import { PAGE_COUNTS } from '../afp/linedata/page-map';
import { pageMember, PREFIXES } from '../afp/member-names';
import { keysOf } from '../base/collections';
import type { Point } from '../base/geometry';
import { PELS_PER_INCH } from '../base/lengths';
import { newPageDefinition, newPageFormat } from '../project/defaults';
import type { FieldBarcode, Line, PageDefinition, PageFormat } from '../project/model';
import { REPLACE } from '../project/subcommands/common';
import { rangeOf, usualValues } from '../project/subcommands/declare';
import {
  LINE,
  MARGINS,
  PAGE_COUNT,
  PAGE_FORMAT,
  TRC_CODE,
} from '../project/subcommands/page-definition';
import { readColorDefinition } from '../source/colors';
import { Cursor } from '../source/cursor';
import { readersOf, readValue } from '../source/subcommands';
import { readMember, readNote, type Context, type DefinitionParser } from './context';
import { readCondition } from './parse-condition';
import {
  readDataObjectFont,
  readFont,
  readObjectDeclaration,
  type FontSetting,
} from './parse-declarations';
import { readField } from './parse-field';
import { readEndGraphic, readGraphics } from './parse-graphic';
import { readLine, type LineScope } from './parse-line';
import { SpacingDrift } from './spacing-drift';
import { Lengths, skipUnitsPerInch, unitsPerInchOf, type Units } from './units';

// Reads PAGEDEF and the commands under it. A PAGEDEF's subcommands are the defaults of its page
// formats, and a FIELD, CONDITION or graphic belongs to the PRINTLINE or LAYOUT before it.

type Margins = NonNullable<PageFormat['margins']>;

/** What a page format's command says beyond the model, for its lines to be placed by. */
interface Layouting {
  lineOne: Point;
  margins: Margins;
}

export class PageParser implements DefinitionParser {
  private readonly definition: PageDefinition = newPageDefinition('', []);
  /**
   * The PAGEDEF's own subcommands, which are read again for each page format in that format's
   * units.
   */
  private defaults?: { cursor: Cursor; units: Units };
  private current?: { format: PageFormat } & Layouting;
  /** As SETUNITS had them at PAGEDEF. */
  private readonly units: Units;
  private readonly drift = new SpacingDrift();
  private readonly barcodes = new Map<string, FieldBarcode>();

  constructor(private readonly context: Context) {
    this.units = context.units;
  }

  readonly commands = {
    PAGEDEF: (cursor: Cursor): void => {
      const { definition, context } = this;
      context.design.pageDefinitions.push(context.comments.claim(definition, cursor));
      definition.name = cursor.name('a name', 6);
      definition.replace = false;
      this.readSettings(cursor, context.units, this.usualFormat('', unitsPerInchOf(cursor)), true);
      this.defaults = { cursor, units: context.units };
    },
    PAGEFORMAT: (cursor: Cursor): void => {
      const current = this.startFormat('', cursor);
      this.context.comments.claim(current.format, cursor).name = cursor.name('a name', 8);
      this.readSettings(cursor, this.context.units, current, false);
    },
    FONT: (cursor: Cursor): void =>
      this.declare(this.definition.fonts, readFont(cursor, this.fontSetting), cursor),
    DOFONT: (cursor: Cursor): void =>
      this.declare(this.definition.fonts, readDataObjectFont(cursor, this.fontSetting), cursor),
    OBJECT: (cursor: Cursor): void =>
      this.declare(this.definition.objects, readObjectDeclaration(cursor), cursor),
    DEFINE: (cursor: Cursor): void => {
      const localName = cursor.name('a name', 16);
      const kind = cursor.expect('COLOR', 'CMRNAME', 'QTAG');
      if (kind !== 'COLOR') {
        cursor.unsupported(
          kind === 'QTAG' ? 'XML page definitions (QTAG)' : 'colour management (CMRNAME)',
        );
      }
      this.declare(
        this.definition.colors,
        { localName, color: readColorDefinition(cursor) },
        cursor,
      );
      cursor.finish();
    },
    TRCREF: (cursor: Cursor): void => {
      const { trcFonts } = this.format.format;
      const code = cursor.seesNumber
        ? readValue(cursor, TRC_CODE)
        : (trcFonts.at(-1)?.code ?? -1) + 1;
      if (code > rangeOf(TRC_CODE).most) {
        cursor.refuse(
          `This TRCREF would be number ${code}, and the last is ${code - 1}.`,
          'out-of-range',
        );
      }
      const reference: PageFormat['trcFonts'][number] = { code, font: '', direction: 0 };
      cursor.subcommands({
        FONT: () => {
          reference.font = cursor.name('a font name', 16);
        },
        DIRECTION: () => {
          reference.direction = readValue(cursor, LINE.direction);
        },
        ROTATION: () => {
          reference.rotation = cursor.turn();
        },
      });
      trcFonts.push(reference.font ? reference : cursor.fail('FONT'));
    },
    SEGMENT: (cursor: Cursor): void => {
      this.format.format.segments.push(readMember(cursor, PREFIXES.segment, 'a segment name'));
      cursor.finish();
    },
    OVERLAY: (cursor: Cursor): void => {
      this.format.format.overlays.push(readMember(cursor, PREFIXES.overlay, 'an overlay name'));
      const place = cursor.place;
      if (cursor.take('PRELOAD', 'NOPRELOAD') === 'PRELOAD') {
        this.context.report.warn(
          'not-compiled',
          'PRELOAD only speeds the printer up, and is left out.',
          place,
        );
        cursor.skipTo([]);
      }
      cursor.finish();
    },
    PRINTLINE: (cursor: Cursor): void => {
      const scope = this.scope(cursor);
      readLine(cursor, scope, false);
      this.drift.follow(cursor, scope, this.context.report);
    },
    LAYOUT: (cursor: Cursor): void => {
      this.format.format.margins = this.format.margins;
      readLine(cursor, this.scope(cursor), true);
    },
    FIELD: (cursor: Cursor): void =>
      this.addFields(cursor, (line, scope) => [readField(cursor, line, scope)]),
    DRAWGRAPHIC: (cursor: Cursor): void =>
      this.addFields(cursor, (line, scope) => readGraphics(cursor, line, scope)),
    ENDGRAPHIC: (cursor: Cursor): void =>
      this.addFields(cursor, (line, scope) => [readEndGraphic(cursor, line, scope)]),
    CONDITION: (cursor: Cursor): void => {
      this.line(cursor).conditions.push(
        this.context.comments.claim(readCondition(cursor, this.scope(cursor)), cursor),
      );
    },
    ENDSUBPAGE: (cursor: Cursor): void => {
      this.line(cursor).endsSubpage = true;
      cursor.finish();
    },
  };

  finish(): void {
    const { report, places } = this.context;
    if (!this.definition.pageFormats.length) this.startFormat(pageMember(this.definition.name));
    for (const { id, name, lines } of report.hasErrors ? [] : this.definition.pageFormats) {
      if (!lines.length) {
        report.error(
          'no-lines',
          `Page format ${name} needs a PRINTLINE or a LAYOUT.`,
          places.get(id),
        );
      }
    }
  }

  private declare<T extends { localName: string; comment?: string }>(
    list: T[],
    declaration: T,
    cursor: Cursor,
  ): void {
    if (list.some(({ localName }) => localName === declaration.localName)) {
      cursor.at = 2;
      cursor.refuse(`${declaration.localName} is declared twice.`, 'duplicate-name');
    }
    list.push(this.context.comments.claim(declaration, cursor));
  }

  private get fontSetting(): FontSetting {
    const unitsPerInch = this.defaults ? unitsPerInchOf(this.defaults.cursor) : PELS_PER_INCH;
    return { encoding: this.definition.encoding, unitsPerInch };
  }

  private get format(): { format: PageFormat } & Layouting {
    return this.current ?? this.startFormat(pageMember(this.definition.name));
  }

  private line(cursor: Cursor): Line {
    const line = this.current?.format.lines.at(-1);
    if (line && !line.endsSubpage) return line;
    return cursor.refuse('This command must follow a PRINTLINE or a LAYOUT.', 'command-order');
  }

  private addFields(cursor: Cursor, read: (line: Line, scope: LineScope) => Line['fields']): void {
    const line = this.line(cursor);
    line.fields.push(
      ...read(line, this.scope(cursor)).map((field) => this.context.comments.claim(field, cursor)),
    );
  }

  private scope(cursor: Cursor): LineScope {
    const { definition, barcodes, context } = this;
    const page = definition.encoding === 'ascii' ? codePage('819') : context.page;
    return {
      ...this.format,
      definition,
      barcodes,
      page,
      comments: context.comments,
      lengths: new Lengths(cursor, context.units, this.format.format.unitsPerInch),
    };
  }

  /** The first line lies 80% of a line down, less one unit, by the spacing in force at PAGEDEF. */
  private usualFormat(name: string, unitsPerInch: number): { format: PageFormat } & Layouting {
    const tenths = (count: number): number => Math.floor((count * unitsPerInch) / 10);
    const top = Math.floor((this.units.lineSpacing(unitsPerInch).truncate() * 8) / 10);
    const format = {
      ...newPageFormat(name, { width: tenths(83), height: tenths(108) }),
      unitsPerInch,
    };
    return {
      format,
      lineOne: { x: 0, y: Math.max(0, top - 1) },
      margins: { left: 0, top, right: 0, bottom: 0 },
    };
  }

  private startFormat(name: string, own?: Cursor): { format: PageFormat } & Layouting {
    const inherited = this.defaults && unitsPerInchOf(this.defaults.cursor);
    const unitsPerInch = own ? unitsPerInchOf(own, inherited) : (inherited ?? PELS_PER_INCH);
    const current = this.usualFormat(name, unitsPerInch);
    this.current = current;
    this.definition.pageFormats.push(current.format);
    this.context.places.set(current.format.id, this.context.places.get(this.definition.id) ?? {});
    if (this.defaults) {
      this.readSettings(
        Object.assign(new Cursor(this.defaults.cursor.command, []), { at: 2 }),
        this.defaults.units,
        current,
        true,
      );
    }
    return current;
  }

  private readSettings(
    cursor: Cursor,
    units: Units,
    current: { format: PageFormat } & Layouting,
    isDefinition: boolean,
  ): void {
    const { definition } = this;
    const { format, margins } = current;
    const lengths = new Lengths(cursor, units, format.unitsPerInch);
    const ofDefinition = {
      ...readersOf(
        { replace: REPLACE, recordIdLength: PAGE_FORMAT.recordIdLength },
        cursor,
        definition,
      ),
      COMMENT: () => {
        definition.note = readNote(cursor);
      },
      UDTYPE: () => {
        const type = cursor.expect('ebcdic', 'ascii', 'UTF8', 'UTF16');
        definition.encoding =
          type === 'ebcdic' || type === 'ascii'
            ? type
            : cursor.unsupported(`double-byte and Unicode text (UDTYPE ${type})`);
      },
    };
    cursor.subcommands({
      WIDTH: () => {
        format.width = lengths.size('x');
      },
      HEIGHT: () => {
        format.height = lengths.size('y');
      },
      ...readersOf(PAGE_FORMAT, cursor, format),
      LINEONE: () => {
        current.lineOne = { x: lengths.size('x'), y: lengths.size('y') };
      },
      ...(isDefinition ? ofDefinition : {}),
      PELSPERINCH: () => skipUnitsPerInch(cursor),
      ...readersOf(MARGINS, cursor, margins, lengths),
      PAGECOUNT: () => {
        const mode = cursor.expect(...keysOf(PAGE_COUNTS));
        const count = {
          mode,
          first: cursor.seesNumber ? cursor.integer('a page number', 1, 65535) : 1,
          ...usualValues(PAGE_COUNT),
        };
        cursor.options(readersOf(PAGE_COUNT, cursor, count));
        format.pageCount = count;
      },
      SOSIFONTS: () => cursor.unsupported('double-byte text (SOSIFONTS)'),
    });
  }
}
