import { formMember, overlayMember, PREFIXES } from '../afp/member-names';
import { InputError, type Place } from '../base/diagnostics';
import { ORIGIN } from '../base/geometry';
import {
  emptySide,
  newCopyGroup,
  newFormDefinition,
  newPlacement,
  newSubgroup,
} from '../project/defaults';
import type { CopyGroup, FormDefinition, NUp, PageOverlays, Subgroup } from '../project/model';
import { REPLACE } from '../project/subcommands/common';
import { usualValues } from '../project/subcommands/declare';
import {
  COPY_GROUP,
  N_UP,
  PLACEMENT,
  PROCESSING,
  SUBGROUP,
} from '../project/subcommands/form-definition';
import { Cursor } from '../source/cursor';
import { readersOf, readValue } from '../source/subcommands';
import { readKeeping, readMember, readNote, type Context, type DefinitionParser } from './context';
import { readFinishing } from './parse-finishing';
import { Lengths, skipUnitsPerInch, unitsPerInchOf, type Units } from './units';

// Reads FORMDEF and the commands under it. A FORMDEF's subcommands are the defaults of its copy
// groups. Under duplex, a FRONT and a BACK subgroup together describe one sheet.

const KEPT_ON_GROUP = ['MEDIANAME', 'COMPID'];
const KEPT_ON_FORM = [
  'BINERROR',
  'FONTFID',
  'VFYSETUP',
  'VFYSETUPD',
  'COLORVALUERR',
  'TEXTERROR',
  'TONERSAVER',
];

const usualOffset = (unitsPerInch: number): { x: number; y: number } => ({
  x: Math.floor(unitsPerInch / 10),
  y: Math.floor(unitsPerInch / 10),
});

export class FormParser implements DefinitionParser {
  private readonly form: FormDefinition = newFormDefinition('', []);
  /**
   * The FORMDEF's own subcommands, which are read again for each copy group in that group's units.
   */
  private defaults?: { cursor: Cursor; units: Units };
  private group?: CopyGroup;
  private overlayNames = new Map<string, string>();
  /** A FRONT subgroup that waits for its BACK. */
  private front?: { subgroup: Subgroup; place: Place };

  constructor(private readonly context: Context) {}

  readonly commands = {
    FORMDEF: (cursor: Cursor): void => {
      this.context.design.formDefinitions.push(this.context.comments.claim(this.form, cursor));
      this.form.name = cursor.name('a name', 6);
      this.form.replace = false;
      this.readSettings(
        cursor,
        this.context.units,
        { ...newCopyGroup(''), unitsPerInch: unitsPerInchOf(cursor) },
        this.form,
      );
      this.defaults = { cursor, units: this.context.units };
    },
    SUPPRESSION: (cursor: Cursor): void => {
      this.form.suppressions.push(cursor.name('a suppression name', 8));
      cursor.finish();
    },
    COPYGROUP: (cursor: Cursor): void => {
      const group = this.context.comments.claim(this.startGroup('', cursor), cursor);
      group.name = cursor.name('a name', 8);
      this.readSettings(cursor, this.context.units, group);
    },
    OVERLAY: (cursor: Cursor): void => {
      const group = this.currentGroup();
      const hasLocalName =
        cursor.peek(1) !== undefined &&
        !['RASTER', 'NORASTER'].includes(cursor.peek(1)?.text ?? '');
      const localName = hasLocalName ? cursor.name('a local name', 16) : undefined;
      const name = readMember(cursor, PREFIXES.overlay, 'an overlay name');
      const raster = cursor.take('RASTER', 'NORASTER') === 'RASTER' || undefined;
      cursor.finish();
      this.overlayNames.set(localName ?? name.slice(2), name);
      const declaration: CopyGroup['declarations'][number] = { name, localName, raster };
      group.declarations.push(this.context.comments.claim(declaration, cursor));
    },
    SUBGROUP: (cursor: Cursor): void => this.readSubgroup(cursor),
    DEFINE: (cursor: Cursor): void => cursor.unsupported('colour management (DEFINE CMRNAME)'),
  };

  finish(): void {
    if (!this.form.copyGroups.length) this.currentGroup();
    this.endGroup();
  }

  private currentGroup(): CopyGroup {
    if (this.group) return this.group;
    const group = this.startGroup(formMember(this.form.name));
    this.context.places.set(group.id, this.context.places.get(this.form.id) ?? {});
    return group;
  }

  private startGroup(name: string, own?: Cursor): CopyGroup {
    this.endGroup();
    const inherited = this.defaults && unitsPerInchOf(this.defaults.cursor);
    const unitsPerInch = own ? unitsPerInchOf(own, inherited) : (inherited ?? 240);
    const offset = usualOffset(unitsPerInch);
    const group = {
      ...newCopyGroup(name),
      unitsPerInch,
      offset,
      backOffset: { ...offset },
      subgroups: [],
    };
    this.group = group;
    this.form.copyGroups.push(group);
    if (this.defaults) {
      const again = Object.assign(new Cursor(this.defaults.cursor.command, []), { at: 2 });
      this.readSettings(again, this.defaults.units, group, newFormDefinition(''));
    }
    return group;
  }

  private endGroup(): void {
    const { group } = this;
    if (!group) return;
    this.context.report.attempt(() => this.expectNoBack());
    if (!group.subgroups.length) group.subgroups.push(newSubgroup());
    const used = group.subgroups.flatMap(({ front, back }) => [
      ...front.overlays,
      ...back.overlays,
    ]);
    group.declarations = group.declarations.filter(
      ({ name, localName, raster, comment }) =>
        localName || raster || comment || !used.includes(name),
    );
    this.overlayNames = new Map();
    this.group = undefined;
  }

  private expectNoBack(): void {
    const place = this.front?.place;
    this.front = undefined;
    if (place) {
      throw new InputError(
        'command-order',
        'A FRONT subgroup must be followed by a BACK subgroup.',
        place,
      );
    }
  }

  private readSettings(
    cursor: Cursor,
    units: Units,
    group: CopyGroup,
    form?: FormDefinition,
  ): void {
    const lengths = new Lengths(cursor, units, group.unitsPerInch);
    let hasDirection = false;
    const size = (side: 'width' | 'height') => () => {
      group.mediumSize = {
        width: 0,
        height: 0,
        ...group.mediumSize,
        [side]: lengths.size(side === 'width' ? 'x' : 'y'),
      };
    };
    const handlers = {
      OFFSET: () => {
        group.offset = lengths.point();
        group.backOffset = lengths.seesOne ? lengths.point() : { ...group.offset };
      },
      ...readersOf(COPY_GROUP, cursor, group),
      // PRESENT alone also sets the direction that goes with it.
      PRESENT: () => {
        group.present = readValue(cursor, COPY_GROUP.present);
        if (!hasDirection) group.direction = group.present === 'portrait' ? 'across' : 'down';
      },
      DIRECTION: () => {
        group.direction = readValue(cursor, COPY_GROUP.direction);
        hasDirection = true;
      },
      N_UP: () => {
        group.nUp = this.readNUp(cursor, lengths);
      },
      FINISH: () => (form ?? group).finishing.push(...readFinishing(cursor, form !== undefined)),
      PELSPERINCH: () => skipUnitsPerInch(cursor),
      XMSIZE: size('width'),
      YMSIZE: size('height'),
      PROCESSING: () => {
        const processing: NonNullable<CopyGroup['processing']> = {
          mediaInformation: [],
          ...usualValues(PROCESSING),
        };
        group.processing = processing;
        cursor.options({
          MEDIA_INFO: () => {
            do processing.mediaInformation.push(cursor.integer('a number', 0, 255));
            while (cursor.seesNumber);
          },
          ...readersOf(PROCESSING, cursor, processing),
        });
      },
    };
    if (!form) {
      readKeeping(cursor, handlers, KEPT_ON_GROUP, group);
      return;
    }
    const own = {
      ...readersOf({ replace: REPLACE }, cursor, form),
      COMMENT: () => {
        form.note = readNote(cursor);
      },
    };
    readKeeping(cursor, { ...own, ...handlers }, [...KEPT_ON_GROUP, ...KEPT_ON_FORM], form);
  }

  private readNUp(cursor: Cursor, lengths: Lengths): NUp {
    const nUp: NUp = {
      count: readValue(cursor, N_UP),
      overlays: [],
      overlaysFromPartition: false,
      places: [],
    };
    const readOverlay = (owner: PageOverlays): void => {
      const name = readMember(cursor, PREFIXES.overlay, 'an overlay name');
      const overlay: PageOverlays['overlays'][number] = {
        name,
        ...(lengths.seesOne ? lengths.point() : ORIGIN),
        turn: 0,
      };
      let fromPartition = false;
      cursor.options({
        PARTITION: () => {
          fromPartition = true;
        },
        OVROTATE: () => {
          overlay.turn = cursor.turn();
        },
        PFO: () => cursor.unsupported('preprinted form overlays (PFO)'),
      });
      if (owner.overlays.length && owner.overlaysFromPartition !== fromPartition) {
        cursor.refuse('Either all the overlays of a page have PARTITION, or none does.');
      }
      owner.overlaysFromPartition = fromPartition;
      owner.overlays.push(overlay);
    };
    cursor.options({
      OVERLAY: () => readOverlay(nUp),
      PLACE: () => {
        const place = newPlacement(
          cursor.integer('a partition', 1, nUp.count),
          'front',
          usualOffset(lengths.unitsPerInch),
        );
        nUp.places.push(place);
        cursor.options({
          FRONT: () => {
            place.side = 'front';
          },
          BACK: () => {
            place.side = 'back';
          },
          ...readersOf(PLACEMENT, cursor, place),
          OFFSET: () => {
            place.offset = lengths.point();
          },
          OVERLAY: () => readOverlay(place),
          VIEW: () => {
            place.hidden = !cursor.yes();
          },
        });
      },
    });
    return nUp;
  }

  private readSubgroup(cursor: Cursor): void {
    const group = this.currentGroup();
    const subgroup = newSubgroup();
    const content = emptySide();
    let side = 'BOTH';
    const declared =
      (known: ReadonlyMap<string, string>, what: string, into: string[]) => (): void => {
        do {
          const name = cursor.seesString ? cursor.string('a name') : cursor.name('a name', 16);
          const member =
            known.get(name) ??
            [...known.values()].find((full) => full === name || full === overlayMember(name));
          into.push(
            member ??
              cursor.refuse(`No ${what} command before this declares ${name}.`, 'undeclared'),
          );
        } while (
          cursor.seesString ||
          known.has(cursor.peek()?.text ?? '') ||
          cursor.seesName([...Object.keys(handlers), ...KEPT_ON_GROUP])
        );
      };
    const setSide = (word: string) => (): void => {
      side = word;
      if (group.duplex === 'no' && word !== 'BOTH') {
        cursor.refuse(
          `${word} needs a copy group with DUPLEX; this one prints on one side.`,
          'needs-duplex',
        );
      }
    };
    const handlers = {
      ...readersOf(SUBGROUP, cursor, subgroup),
      FRONT: setSide('FRONT'),
      BACK: setSide('BACK'),
      BOTH: setSide('BOTH'),
      OVERLAY: declared(this.overlayNames, 'OVERLAY', content.overlays),
      SUPPRESSION: declared(
        new Map(this.form.suppressions.map((name) => [name, name])),
        'SUPPRESSION',
        content.suppressions,
      ),
      PFO: () => cursor.unsupported('preprinted form overlays (PFO)'),
    };
    const place = cursor.placeOf(cursor.command.tokens[0]);
    const waiting = this.front?.subgroup;
    try {
      readKeeping(cursor, handlers, KEPT_ON_GROUP, subgroup);
    } finally {
      // Even a faulty subgroup takes its turn, so that its partner is not blamed as well.
      if (side === 'BACK') this.front = undefined;
      else this.context.report.attempt(() => this.expectNoBack());
      if (side === 'FRONT' && group.duplex !== 'no') this.front = { subgroup, place };
    }
    if (side !== 'BACK') {
      const back =
        side === 'BOTH' && group.duplex !== 'no' ? structuredClone(content) : emptySide();
      group.subgroups.push(
        this.context.comments.claim(Object.assign(subgroup, { front: content, back }), cursor),
      );
      return;
    }
    if (!waiting) {
      throw new InputError(
        'command-order',
        'A BACK subgroup must come straight after a FRONT subgroup.',
        place,
      );
    }
    if (subgroup.copies !== waiting.copies) {
      this.context.report.warn(
        'copies-differ',
        `The front's ${waiting.copies} copies count for the back too.`,
        place,
      );
    }
    // MO:DCA, MMC, keyword X'E1', note 1: both sides are one sheet, from one bin and to one bin.
    const differs = (key: 'bin' | 'outputBin'): boolean =>
      subgroup[key] !== undefined && subgroup[key] !== (waiting[key] ?? group[key]);
    if (differs('bin') || differs('outputBin') || (subgroup.flash && !waiting.flash)) {
      this.context.report.warn(
        'sides-differ',
        "The front's BIN, OUTBIN and FLASH count for the back too.",
        place,
      );
    }
    waiting.back = content;
    this.context.comments.finish();
  }
}
