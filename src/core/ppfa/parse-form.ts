import { formMember, overlayMember, PREFIXES } from '../afp/member-names';
import { InputError, type Place } from '../base/diagnostics';
import { emptySide, newCopyGroup, newFormDefinition, newSubgroup } from '../project/defaults';
import type { CopyGroup, FormDefinition, Subgroup } from '../project/model';
import { REPLACE } from '../project/subcommands/common';
import { usualValues } from '../project/subcommands/declare';
import {
  COPY_GROUP,
  FIDELITY,
  SETUPS,
  PROCESSING,
  SUBGROUP,
} from '../project/subcommands/form-definition';
import { Cursor } from '../source/cursor';
import { readersOf, readValue, type Readers } from '../source/subcommands';
import { readCmrName, readCmrUse, readRendering } from './color-management';
import { declare, readMember, readNote, type Context, type DefinitionParser } from './context';
import { readFinishing } from './parse-finishing';
import { readNUp, usualOffset } from './parse-n-up';
import { Lengths, skipUnitsPerInch, unitsPerInchOf, type Units } from './units';

// Reads FORMDEF and the commands under it. A FORMDEF's subcommands are the defaults of its copy
// groups. Under duplex, a FRONT and a BACK subgroup together describe one sheet.

const OF_SHEET = ['bin', 'mediaName', 'componentId', 'outputBin'] as const;

/** Each is up to four hex digits, bare or as X'0001'. */
function readHexSetups(cursor: Cursor): number[] {
  const setups: number[] = [];
  const seesOne = (): boolean => /^(X|[0-9A-F]{1,4})$/.test(cursor.peek()?.text ?? '');
  do {
    if (!seesOne()) cursor.fail('a setup id of up to four hex digits');
    const digits =
      cursor.take('X') || cursor.seesString ? cursor.hex() : cursor.name('a setup id', 4);
    if (!digits || digits.length > 4) cursor.refuse('A setup id has two bytes.', 'out-of-range');
    setups.push(parseInt(digits, 16));
  } while (seesOne());
  return setups;
}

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
    DEFINE: (cursor: Cursor): void => {
      const localName = cursor.name('a name', 16);
      cursor.expect('CMRNAME');
      this.form.cmrNames ??= [];
      declare(this.form.cmrNames, { localName, name: readCmrName(cursor) }, cursor, this.context);
    },
    CMR: (cursor: Cursor): void => {
      const owner = this.group ?? this.form;
      owner.cmrs = [...(owner.cmrs ?? []), readCmrUse(cursor, this.form, !this.group)];
      cursor.finish();
    },
    RENDER: (cursor: Cursor): void => {
      const { form, group } = this;
      if (group) group.rendering = readRendering(cursor, 'copyGroup');
      else form.renderings = [...(form.renderings ?? []), readRendering(cursor, 'form')];
    },
    CMRTAGFIDELITY: (cursor: Cursor): void => {
      this.form.tagError = readValue(cursor, FIDELITY.tagError);
      cursor.finish();
    },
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
      // Another bin is not for the paper that the FORMDEF names.
      BIN: () => {
        const bin = readValue(cursor, COPY_GROUP.bin);
        Object.assign(group, { bin, mediaName: undefined, componentId: undefined });
      },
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
        group.nUp = readNUp(cursor, lengths);
      },
      FINISH: () => readFinishing(cursor, form ?? group, form !== undefined),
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
      cursor.subcommands(handlers);
      return;
    }
    const own = {
      ...readersOf({ replace: REPLACE, ...FIDELITY, setups: SETUPS }, cursor, form),
      VFYSETUP: () => {
        form.setups = readHexSetups(cursor);
      },
      COMMENT: () => {
        form.note = readNote(cursor);
      },
    };
    cursor.subcommands({ ...own, ...handlers });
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
          cursor.seesName(Object.keys(handlers))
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
    const readOverlays = declared(this.overlayNames, 'OVERLAY', content.overlays);
    const handlers: Readers = {
      ...readersOf(SUBGROUP, cursor, subgroup),
      FRONT: setSide('FRONT'),
      BACK: setSide('BACK'),
      BOTH: setSide('BOTH'),
      OVERLAY: readOverlays,
      SUPPRESSION: declared(
        new Map(this.form.suppressions.map((name) => [name, name])),
        'SUPPRESSION',
        content.suppressions,
      ),
      PFO: () => {
        if (content.preprinted) cursor.refuse('A side can have only one preprinted form overlay.');
        content.preprinted =
          content.overlays.at(-1) ?? cursor.refuse('PFO follows the name of an overlay.');
        if (cursor.seesName(Object.keys(handlers))) readOverlays();
      },
    };
    const place = cursor.placeOf(cursor.command.tokens[0]);
    const waiting = this.front?.subgroup;
    try {
      cursor.subcommands(handlers);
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
    const differs = (key: (typeof OF_SHEET)[number]): boolean =>
      subgroup[key] !== undefined && subgroup[key] !== (waiting[key] ?? group[key]);
    if (OF_SHEET.some(differs) || (subgroup.flash && !waiting.flash)) {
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
