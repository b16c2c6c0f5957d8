import { formMember } from '../afp/member-names';
import type { Finishing } from '../afp/modca/finishing';
import {
  PLAIN_POSITION,
  writeFormMap,
  writeMediumMap,
  type MediumMap,
  type PagePosition,
} from '../afp/modca/form-map';
import { ENVELOPE_BIN, type SideControls } from '../afp/modca/side-controls';
import type { MediaType } from '../afp/modca/media-types';
import { compileCmrs } from './compile-color';
import { Numbering, unique } from '../base/collections';
import { InputError, type Report } from '../base/diagnostics';
import type { CopyGroup, FormDefinition, PageOverlays, Subgroup } from '../project/model';
import {
  checkCount,
  checkMember,
  checkName,
  checkUnique,
  noteFields,
  warnOfKept,
  type CompileSetting,
} from './context';

// A form definition to a form map. Each copy group becomes a medium map, each subgroup one MMC for
// each side, and OFFSET and N_UP a PGP. Overlays and suppressions are called by number there, so
// they are numbered here.

/** RNORMAL and RTUMBLE are for landscape pages, and are each other's plain modes. */
export const DUPLEX_MODES = {
  no: 'no',
  normal: 'normal',
  tumble: 'tumble',
  rnormal: 'tumble',
  rtumble: 'normal',
} as const;
export const ORIENTATIONS = [
  'portrait across',
  'landscape across',
  'portrait reverse',
  'landscape reverse',
  'portrait down',
  'landscape down',
] as const;

/** PPFA's ten qualities are the codes 15, 40, 65 and so on of the MMC's keyword X'F8'. */
export const qualityCode = (quality: number): number => 15 + 25 * (quality - 1);
export const qualityOfCode = (code: number): number => Math.round((code - 15) / 25) + 1;

const sidesOf = ({ duplex }: CopyGroup): ('front' | 'back')[] =>
  duplex === 'no' ? ['front'] : ['front', 'back'];

function positionsOf(group: CopyGroup): PagePosition[] {
  const { nUp } = group;
  const sides = sidesOf(group);
  // MO:DCA, PMC: a printer takes only the first.
  for (const { overlays } of nUp ? [nUp, ...nUp.places] : []) {
    checkCount(
      overlays.filter((own) => own.isPreprinted).length,
      1,
      'preprinted form overlays on one page',
    );
  }
  const overlaysOf = (
    owner: PageOverlays | undefined,
  ): Pick<PagePosition, 'overlays' | 'overlaysFromPartition'> => ({
    overlays:
      owner?.overlays.map((overlay) => ({
        ...overlay,
        name: checkMember(overlay.name, 'an overlay'),
      })) ?? [],
    overlaysFromPartition: Boolean(owner?.overlays.length && owner.overlaysFromPartition),
  });
  if (!nUp?.places.length) {
    return sides.map((side) => ({
      ...PLAIN_POSITION,
      ...(side === 'front' ? group.offset : group.backOffset),
      side,
      ...overlaysOf(nUp),
    }));
  }
  const needed = nUp.count * sides.length;
  if (nUp.places.length !== needed) {
    throw new InputError(
      'n-up',
      `N_UP ${nUp.count} ${sides.length > 1 ? 'with' : 'without'} duplex needs ${needed} ` +
        `PLACE clauses, not ${nUp.places.length}.`,
    );
  }
  if (nUp.overlays.length) {
    throw new InputError('n-up', 'With PLACE, an overlay must belong to one of the places.');
  }
  return nUp.places.map((place) => {
    if (!sides.includes(place.side)) {
      throw new InputError('needs-duplex', 'A place on the back needs DUPLEX.');
    }
    if (place.partition > nUp.count) {
      throw new InputError('n-up', `N_UP ${nUp.count} has no partition ${place.partition}.`);
    }
    return { ...place, ...place.offset, ...overlaysOf(place) };
  });
}

/** MO:DCA, Finishing Operation Triplet X'85', FOpCnt. */
function checkFinishing(operations: Finishing[]): Finishing[] {
  for (const { count, positions } of operations) {
    if (count === undefined || !positions.length || count === positions.length) continue;
    throw new InputError(
      'finishing',
      `OPCOUNT is ${count}, but OPPOS gives ${positions.length} positions. They must match.`,
    );
  }
  return operations;
}

function compileCopyGroup(group: CopyGroup, form: FormDefinition, report: Report): MediumMap {
  const sides = sidesOf(group);
  // MO:DCA, PGP, PgFlgs, note 3.
  const constant = group.nUp?.places.length ? 'no' : group.constant;
  if (constant !== group.constant) {
    const message =
      "A copy group's CONSTANT does nothing beside PLACE, and is left out. " +
      'Put CONSTANT on the places.';
    report.warn('not-compiled', message, { element: group.id });
  }
  if (sides.length === 1 && (group.constant === 'back' || group.constant === 'both')) {
    throw new InputError('needs-duplex', `CONSTANT ${group.constant.toUpperCase()} needs DUPLEX.`);
  }
  if (group.mediumSize && !(group.mediumSize.width && group.mediumSize.height)) {
    throw new InputError('medium-size', 'A medium size needs both XMSIZE and YMSIZE.');
  }
  // MO:DCA, MMC, keyword X'FC'.
  const feedsEnvelopes = group.subgroups.some(({ bin = group.bin }) => bin === ENVELOPE_BIN);
  if (feedsEnvelopes && (group.nUp?.count ?? 1) > 1) {
    throw new InputError(
      'n-up',
      'An envelope cannot be cut into partitions, so BIN ENVELOPE cannot go with N_UP.',
    );
  }
  const used = group.subgroups.flatMap((subgroup) =>
    sides.flatMap((side) => subgroup[side].overlays),
  );
  const overlays = unique([...group.declarations.map(({ name }) => name), ...used]).sort();
  checkCount(overlays.length, 127, 'overlays in the copy group');
  checkCount(group.subgroups.length * sides.length, 127, 'subgroup sides in the copy group');

  const mediaTypes = new Numbering<MediaType>();
  /** A subgroup that has a bin of its own does not take the group's kind of paper. */
  function mediaTypeOf(subgroup: Subgroup): number | undefined {
    const isOwn = (subgroup.bin ?? subgroup.mediaName ?? subgroup.componentId) !== undefined;
    const { mediaName, componentId } = isOwn ? subgroup : group;
    if (mediaName === undefined && componentId === undefined) return undefined;
    return mediaTypes.numberOf({ mediaName, componentId });
  }

  function controlsOf(subgroup: Subgroup, side: 'front' | 'back'): SideControls {
    const content = subgroup[side];
    const idOf = (name: string): number => overlays.indexOf(name) + 1;
    const plain = content.overlays.filter((name) => name !== content.preprinted);
    checkCount(plain.length, 8, 'overlays on one side');
    checkCount(content.suppressions.length, 8, 'suppressions on one side');
    const unknown = content.suppressions.find((name) => !form.suppressions.includes(name));
    if (unknown) {
      throw new InputError(
        'undeclared',
        `The form definition has no suppression named ${unknown}.`,
        {
          element: subgroup.id,
        },
      );
    }
    return {
      adjust: group.adjust ?? 0,
      outputBin: subgroup.outputBin ?? group.outputBin,
      ...(group.processing ?? { mediaInformation: [], perforate: false, cut: false }),
      jog: group.jog,
      bin: subgroup.bin ?? group.bin,
      flash: subgroup.flash === true,
      overlays: plain.map(idOf),
      preprinted: content.overlays.filter((name) => name === content.preprinted).map(idOf)[0],
      mediaType: mediaTypeOf(subgroup),
      setups: form.setups,
      suppressions: content.suppressions.map((name) => form.suppressions.indexOf(name) + 1),
      duplex: DUPLEX_MODES[group.duplex],
      quality: group.quality && qualityCode(group.quality),
      constant: constant === side || constant === 'both',
      nUp: group.nUp?.count,
    };
  }

  const medium: MediumMap = {
    name: checkName(group.name, 8, 'a copy group'),
    eject: group.invoke,
    unitsPerInch: group.unitsPerInch,
    size: group.mediumSize,
    orientation: ORIENTATIONS.indexOf(`${group.present} ${group.direction}`),
    cutSheet: group.cutSheet,
    overlays: overlays.map((name, index) => ({
      name: checkMember(name, 'an overlay'),
      id: index + 1,
      raster: group.declarations.some((found) => found.name === name && found.raster),
    })),
    positions: positionsOf(group),
    subgroups: group.subgroups.flatMap((subgroup) =>
      sides.map((side) => ({ copies: subgroup.copies, controls: controlsOf(subgroup, side) })),
    ),
    finishing: checkFinishing(group.finishing),
    mediaTypes: mediaTypes.values,
    rendering: { ...group.rendering, document: undefined },
    cmrs: compileCmrs(group.cmrs, form, 'sheets'),
  };
  // Writing it here has a value that is out of range blamed on the copy group.
  writeMediumMap(medium);
  return medium;
}

/** A faulty copy group is reported and left out. */
export function compileForm(
  form: FormDefinition,
  { report }: CompileSetting,
): Uint8Array | undefined {
  checkUnique(form.copyGroups, 'copy groups', report);
  checkUnique(
    form.suppressions.map((name) => ({ id: form.id, name: checkName(name, 8, 'a suppression') })),
    'suppressions',
    report,
  );
  checkCount(form.suppressions.length, 127, 'suppressions');
  for (const { id, kept } of [
    form,
    ...form.copyGroups,
    ...form.copyGroups.flatMap(({ subgroups }) => subgroups),
  ]) {
    warnOfKept(kept, id, report);
  }
  const mediumMaps = form.copyGroups.flatMap(
    (group) =>
      report.attempt(() => compileCopyGroup(group, form, report), { element: group.id }) ?? [],
  );
  const suppressions = form.suppressions.map((name, index) => ({ name, id: index + 1 }));
  if (!mediumMaps.length) return undefined;
  return writeFormMap(
    formMember(form.name),
    {
      suppressions,
      finishing: checkFinishing(form.finishing),
      mediumMaps,
      fidelity: form,
      renderings: form.renderings,
      cmrs: compileCmrs(form.cmrs, form, 'file'),
    },
    noteFields(form.note),
  );
}
