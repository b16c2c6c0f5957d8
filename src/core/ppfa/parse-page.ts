import { PAGE_COUNTS } from '../afp/linedata/page-map';
import { pageMember, PREFIXES } from '../afp/member-names';
import { keysOf } from '../base/collections';
import type { Point } from '../base/geometry';
import { PELS_PER_INCH } from '../base/lengths';
import { unusedName } from '../project/declarations';
import { newPageDefinition, newPageFormat } from '../project/defaults';
import type {
  FieldBarcode,
  Line,
  ObjectDeclaration,
  PageDefinition,
  PageFormat,
} from '../project/model';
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
import { readCmrName, readCmrUse, readRendering } from './color-management';
import { readObjectDeclaration, readPreload, readSecondary, readTurns } from './parse-objects';
import { readTags } from './xml';
import { literalPageOf } from '../project/lines';
import { declare, readMember, readNote, type Context, type DefinitionParser } from './context';
import { readCondition } from './parse-condition';
import { readDataObjectFont, readFont, DATA_TYPES, type FontSetting } from './parse-declarations';
import { readField } from './parse-field';
import { readEndGraphic, readGraphics } from './parse-graphic';
import { readFontName, readLine, readNamedColor, type LineScope } from './parse-line';
import { SpacingDrift } from './spacing-drift';
import { Lengths, skipUnitsPerInch, unitsPerInchOf, type Units } from './units';

// Reads PAGEDEF and the commands under it. A PAGEDEF's subcommands are the defaults of its page
// formats, and a FIELD, CONDITION or graphic belongs to the PRINTLINE or LAYOUT before it.

type Margins = NonNullable<PageFormat['margins']>;

/** What a page format's command says beyond the model, for its lines to be placed by. */
interface Layouting {
  lineOne: Point;
  margins: Margins;
  objectNames: Map<string, string>;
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
  /** What is said before the first PAGEFORMAT holds for each. */
  private readonly forAllFormats: Pick<PageFormat, 'rendering' | 'cmrs'> = {};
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
      declare(this.definition.fonts, readFont(cursor, this.fontSetting), cursor, this.context),
    DOFONT: (cursor: Cursor): void =>
      declare(
        this.definition.fonts,
        readDataObjectFont(cursor, this.fontSetting),
        cursor,
        this.context,
      ),
    OBJECT: (cursor: Cursor): void => {
      const { definition, context } = this;
      const object = readObjectDeclaration(cursor, {
        definition,
        lengths: new Lengths(cursor, context.units, PELS_PER_INCH),
        readColor: () => readNamedColor(cursor, { definition }),
      });
      declare(definition.objects, this.renamedIfLocal(object), cursor, context);
    },
    DEFINE: (cursor: Cursor): void => this.readDefine(cursor),
    RENDER: (cursor: Cursor): void => {
      const rendering = readRendering(cursor, 'pageFormat');
      if (this.current) this.current.format.rendering = rendering;
      else this.forAllFormats.rendering = rendering;
    },
    CMR: (cursor: Cursor): void => {
      const owner = this.current?.format ?? this.forAllFormats;
      owner.cmrs = [...(owner.cmrs ?? []), readCmrUse(cursor, this.definition)];
      cursor.finish();
    },
    EXTREF: (cursor: Cursor): void => this.readExternal(cursor),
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
      const { format } = this.format;
      const name = readMember(cursor, PREFIXES.overlay, 'an overlay name');
      format.overlays.push(name);
      if (readPreload(cursor)) {
        const isRipped = cursor.take('PRERIP', 'NOPRERIP') === 'PRERIP';
        const turns = isRipped && cursor.take('RIPROTATE') ? readTurns(cursor) : [0 as const];
        format.preloaded = [
          ...(format.preloaded ?? []),
          { name, turns: isRipped ? turns : undefined },
        ];
      }
      cursor.finish();
    },
    PRINTLINE: (cursor: Cursor): void => {
      this.expectXml(false, cursor);
      const scope = this.scope(cursor);
      readLine(cursor, scope, false);
      this.drift.follow(cursor, scope, this.context.report);
    },
    LAYOUT: (cursor: Cursor): void => this.readLayout(cursor, false),
    XLAYOUT: (cursor: Cursor): void => this.readLayout(cursor, true),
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
          `Page format ${name} needs a PRINTLINE, a LAYOUT or an XLAYOUT.`,
          places.get(id),
        );
      }
    }
  }

  /** An OBJECT under a PAGEFORMAT is that format's own, so its name may have been used before. */
  private renamedIfLocal(object: ObjectDeclaration): ObjectDeclaration {
    const { current, definition } = this;
    if (!current || current.objectNames.has(object.localName)) return object;
    const taken = definition.objects.map(({ localName }) => localName);
    const isTaken = taken.includes(object.localName);
    const localName = isTaken ? unusedName(object.localName, 16, taken) : object.localName;
    current.objectNames.set(object.localName, localName);
    return { ...object, localName };
  }

  private readDefine(cursor: Cursor): void {
    const { definition, context } = this;
    const localName = cursor.name('a name', 16);
    const kind = cursor.expect('COLOR', 'CMRNAME', 'QTAG');
    if (kind === 'COLOR') {
      declare(
        definition.colors,
        { localName, color: readColorDefinition(cursor) },
        cursor,
        context,
      );
    } else if (kind === 'QTAG') {
      definition.tagPaths ??= [];
      declare(definition.tagPaths, { localName, tags: readTags(cursor) }, cursor, context);
    } else {
      definition.cmrNames ??= [];
      declare(definition.cmrNames, { localName, name: readCmrName(cursor) }, cursor, context);
    }
    cursor.finish();
  }

  private readExternal(cursor: Cursor): void {
    const { definition } = this;
    const { format } = this.format;
    const external = format.external ?? { fonts: [], resources: [] };
    format.external = external;
    do {
      // The word FONT may be left out.
      const kind = cursor.peek(1) && cursor.take('FONT', 'OB2CMR', 'OB2R', 'OB2RESOURCE');
      if (!kind || kind === 'FONT') {
        external.fonts.push(readFontName(cursor, { definition }));
      } else if (kind === 'OB2CMR') {
        external.cmrs = [...(external.cmrs ?? []), readCmrUse(cursor, definition)];
      } else {
        external.resources.push(readSecondary(cursor));
      }
    } while (!cursor.atEnd);
  }

  private expectXml(isXml: boolean, cursor: Cursor): void {
    const { definition } = this;
    const hasLines = definition.pageFormats.some(({ lines }) => lines.length);
    if (hasLines && isXml !== Boolean(definition.isXml)) {
      cursor.refuse(
        'XLAYOUT cannot be mixed with PRINTLINE or LAYOUT in a page definition.',
        'mixed-lines',
      );
    }
    if (!isXml) return;
    definition.isXml = true;
    // PPFA takes that of its own platform, which the first font's TYPE gives away.
    const ofFont = definition.fonts[0]?.font.encoding;
    definition.encoding ??= ofFont && ofFont !== 'double-byte' ? ofFont : 'ebcdic';
  }

  private readLayout(cursor: Cursor, isXml: boolean): void {
    this.expectXml(isXml, cursor);
    this.format.format.margins = this.format.margins;
    readLine(cursor, this.scope(cursor), true);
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
    const page = literalPageOf(definition, context.page);
    return {
      ...this.format,
      definition,
      barcodes,
      page,
      comments: context.comments,
      report: context.report,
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
      objectNames: new Map(),
    };
  }

  private startFormat(name: string, own?: Cursor): { format: PageFormat } & Layouting {
    const inherited = this.defaults && unitsPerInchOf(this.defaults.cursor);
    const unitsPerInch = own ? unitsPerInchOf(own, inherited) : (inherited ?? PELS_PER_INCH);
    const current = this.usualFormat(name, unitsPerInch);
    Object.assign(current.format, structuredClone(this.forAllFormats));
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
        definition.encoding = cursor.pick(DATA_TYPES);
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
      // On the PAGEDEF it comes before the fonts are declared, so the compiler checks the names.
      SOSIFONTS: () => {
        const single = cursor.name('a font name', 16);
        cursor.take(',');
        format.shiftFonts = { single, double: cursor.name('a font name', 16) };
      },
    });
  }
}
