import { Report } from '../base/diagnostics';
import { add, isSideways, ORIGIN, turnSize, type Point } from '../base/geometry';
import type { Size } from '../base/lengths';
import type { Fonts } from '../fonts/fonts';
import { kindOf } from '../lowering/kinds';
import { hasTooManyParts, lower } from '../lowering/lower';
import { newOverlay } from '../project/defaults';
import { newId } from '../project/entities';
import type { Overlay, OverlayElement } from '../project/model';
import { readColorDefinition } from '../source/colors';
import { Cursor, keywordFor } from '../source/cursor';
import { CommentKeeper, type ParseSetting } from '../source/parsed';
import { lexOgl } from './lexer';
import * as definitions from './parse-definitions';
import { readBox, readCircle, readPath, readRule } from './parse-shapes';
import { readSetText } from './parse-text';
import {
  cut,
  EXACT_ORIGIN,
  FIRST_SETTINGS,
  lookUp,
  plus,
  readPair,
  readPosition,
  type Drawn,
  type Exact,
  type State,
} from './state';

// OGL draws at a current position, which POSITION moves. Its commands are read in order into the
// elements of one overlay. What Pelform assumes of OGL stands in `lowering/unconfirmed.ts`.

// prettier-ignore
const COMMANDS = [
  'POSITION', 'DRAWRULE', 'DRAWBOX', 'SETTEXT', 'PLACE', 'FONT', 'SETUNITS', 'OVERLAY', 'CONTROL',
  'DEFINE', 'ENDDEF', 'ORIENT', 'SEGMENT', 'DRAWCIRCLE', 'DRAWPATH', 'DRAWMASK',
] as const;
const MOST_ELEMENTS = 100_000;

export const isOglCommand = (word: string): boolean => keywordFor(word, COMMANDS) !== undefined;

interface Group {
  model: Overlay['groups'][number];
  parts: Drawn[];
  outerPosition: Exact;
}

class OglParser {
  readonly overlay: Overlay = { ...newOverlay('', { width: 0, height: 0 }), replace: false };
  readonly comments: CommentKeeper;
  private readonly state: State;
  private readonly groups = new Map<string, Group>();
  private open?: Group;
  private header?: { size: Size; offset: Point };
  private made = 0;

  constructor(
    private readonly setting: ParseSetting,
    typefaces: Fonts,
  ) {
    this.comments = new CommentKeeper(setting.places);
    const tables = {
      fonts: new Map(),
      segments: new Map(),
      colors: new Map(),
      patterns: new Map(),
      barcodes: new Map(),
    };
    this.state = {
      settings: FIRST_SETTINGS,
      position: EXACT_ORIGIN,
      ...tables,
      typefaces,
      report: setting.report,
    };
  }

  run(cursor: Cursor): void {
    const { state, overlay } = this;
    const word = cursor.expect(...COMMANDS);
    if (!overlay.name && word !== 'OVERLAY' && word !== 'CONTROL' && word !== 'SETUNITS') {
      overlay.name = '?';
      cursor.refuse(`Expected OVERLAY before ${word}.`, 'command-order');
    }
    const commands: Record<typeof word, () => unknown> = {
      CONTROL: () => {
        const ignored = [
          'NOSTORE',
          'STORE',
          'ALL',
          'WARN',
          'ERROR',
          'NOSUMMARY',
          'SUMMARY',
          'SOSI',
          'NOSOSI',
        ];
        cursor.options({
          REPLACE: () => {
            overlay.replace = true;
          },
          ...Object.fromEntries(ignored.map((option) => [option, () => undefined])),
        });
      },
      OVERLAY: () => this.readHeader(cursor),
      ORIENT: () => {
        overlay.orientation = cursor.turn();
      },
      SETUNITS: () => {
        state.settings = definitions.readSetUnits(cursor, state.settings);
      },
      FONT: () => definitions.readFont(cursor, state),
      SEGMENT: () => definitions.readSegment(cursor, state),
      POSITION: () => {
        state.position = readPosition(cursor, state, state.position);
      },
      DRAWRULE: () => this.draw(readRule(cursor, state), cursor),
      DRAWBOX: () => this.draw(readBox(cursor, state), cursor),
      DRAWCIRCLE: () => this.draw(readCircle(cursor, state), cursor),
      DRAWPATH: () => this.draw(readPath(cursor, state), cursor),
      SETTEXT: () => this.draw(readSetText(cursor, state), cursor),
      DRAWMASK: () => {
        state.report.warn(
          'not-drawn',
          'DRAWMASK draws a grid for proofs only, and is left out.',
          cursor.placeOf(cursor.peek(-1)),
        );
        cursor.skipTo([]);
      },
      DEFINE: () => this.define(cursor),
      ENDDEF: () => this.endGroup(),
      PLACE: () => {
        const kind = cursor.expect('SEGID', 'GROUP', 'PATTERN', 'BARCODE');
        const read = {
          SEGID: definitions.readPlacedSegment,
          PATTERN: definitions.readPlacedPattern,
          BARCODE: definitions.readPlacedBarcode,
        };
        this.draw(kind === 'GROUP' ? this.placeGroup(cursor) : read[kind](cursor, state), cursor);
      },
    };
    commands[word]();
    cursor.finish();
  }

  private readHeader(cursor: Cursor): void {
    if (this.header) {
      cursor.refuse(
        'A source file makes one overlay, and this is a second OVERLAY.',
        'command-order',
      );
    }
    this.comments.claim(this.overlay, cursor).name = '?';
    this.overlay.name = cursor.name('a name', 6);
    cursor.expect('SIZE');
    const { x: width, y: height } = cut(readPair(cursor, this.state));
    this.header = {
      size: { width, height },
      offset: cursor.take('OFFSET') ? cut(readPair(cursor, this.state)) : ORIGIN,
    };
  }

  private define(cursor: Cursor): void {
    const { state } = this;
    const name = cursor.name('a name', 16);
    const kind = cursor.expect('GROUP', 'PATTERN', 'COLOR', 'BARCODE');
    if (kind === 'PATTERN') {
      state.patterns.set(name, definitions.readPatternRows(cursor));
    } else if (kind === 'COLOR') {
      state.colors.set(name, readColorDefinition(cursor));
    } else if (kind === 'BARCODE') {
      state.barcodes.set(name, definitions.readBarcodeDefinition(cursor, state));
    } else if (this.open) {
      cursor.refuse(
        `Expected ENDDEF for the group ${this.open.model.name} first.`,
        'command-order',
      );
    } else {
      this.open = {
        model: this.comments.claim({ id: newId(), name, elements: [] }, cursor),
        parts: [],
        outerPosition: state.position,
      };
      state.position = EXACT_ORIGIN;
    }
  }

  private endGroup(): void {
    if (!this.open) return;
    this.groups.set(this.open.model.name, this.open);
    this.overlay.groups.push(this.open.model);
    this.state.position = this.open.outerPosition;
    this.open = undefined;
  }

  /** Off a whole pel, each edge of the group is cut anew, so its parts are drawn one by one. */
  private placeGroup(cursor: Cursor): Drawn {
    const { model, parts } = lookUp(cursor, this.groups, 'a group');
    const { position } = this.state;
    return (origin) => {
      const at = plus(origin, position);
      if (at.x.isWhole && at.y.isWhole) {
        return [{ kind: 'group', id: newId(), ...cut(at), name: model.name }];
      }
      this.made += model.elements.length;
      if (this.made > MOST_ELEMENTS) {
        cursor.refuse(`An overlay can have ${MOST_ELEMENTS} elements.`, 'out-of-range');
      }
      return parts.flatMap((part) => part(at));
    };
  }

  private draw(drawn: Drawn, cursor: Cursor): void {
    const elements = drawn(EXACT_ORIGIN);
    this.made += elements.length;
    if (this.made > MOST_ELEMENTS) {
      cursor.refuse(`An overlay can have ${MOST_ELEMENTS} elements.`, 'out-of-range');
    }
    this.open?.parts.push(drawn);
    for (const element of elements) {
      (this.open?.model ?? this.overlay).elements.push(this.comments.claim(element, cursor));
    }
  }

  /**
   * OFFSET is built into the object: it grows by that much, and its content moves on the unturned
   * sheet.
   */
  finish(): Overlay | undefined {
    const { overlay, header, setting } = this;
    const place = setting.places.get(overlay.id) ?? { file: setting.file, line: 1, column: 1 };
    if (this.open) {
      setting.report.error(
        'syntax',
        `Expected ENDDEF for the group ${this.open.model.name}.`,
        setting.places.get(this.open.model.id),
      );
    }
    if (!overlay.name) setting.report.error('syntax', 'Expected an OVERLAY command.', place);
    if (!header) return undefined;
    const { offset } = header;
    let { size } = header;
    if (isSideways(overlay.orientation)) {
      const isTurned = !this.fits(turnSize(size, 90)) && this.fits(size);
      size = isTurned ? turnSize(size, 90) : size;
      setting.report.note(
        'assumed',
        'SIZE is taken as that of the ' +
          `${isTurned ? 'turned design, because only then does it all fit' : 'unturned sheet'}.`,
        place,
      );
    }
    const shift = { 0: offset, 90: { x: offset.y, y: 0 }, 180: ORIGIN, 270: { x: 0, y: offset.x } }[
      overlay.orientation
    ];
    const elements = overlay.elements.map((element): OverlayElement => ({
      ...element,
      ...add(element, shift),
    }));
    return { ...overlay, width: size.width + offset.x, height: size.height + offset.y, elements };
  }

  private fits({ width, height }: Size): boolean {
    const context = { overlay: this.overlay, fonts: this.state.typefaces };
    if (hasTooManyParts(this.overlay)) return true;
    const parts = this.overlay.elements.flatMap(
      (element) => new Report().attempt(() => lower(element, context)) ?? [],
    );
    return parts.every((part) => {
      const bounds = kindOf(part).bounds?.(part, context) ?? { ...part, width: 0, height: 0 };
      return bounds.x + bounds.width <= width && bounds.y + bounds.height <= height;
    });
  }
}

/**
 * Reads OGL source. After a faulty command it goes on with the next, so that every fault is
 * reported.
 */
export function parseOgl(
  lines: readonly string[],
  setting: ParseSetting,
  fonts: Fonts,
): Overlay | undefined {
  const { commands, loose } = lexOgl(lines, setting.file, setting.report);
  const parser = new OglParser(setting, fonts);
  for (const command of commands) {
    parser.comments.hold(command.comments);
    const cursor = new Cursor(command, COMMANDS);
    setting.report.attempt(() => parser.run(cursor), cursor.place);
  }
  parser.comments.hold(loose);
  parser.comments.finish();
  return parser.finish();
}
