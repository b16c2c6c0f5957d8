import { isPrintable } from '../../afp/code-pages';
import { readName } from '../../afp/layout';
import { formMember } from '../../afp/member-names';
import { readFormMap, type FormMap, type MediumMap } from '../../afp/modca/form-map';
import type { MediaType } from '../../afp/modca/media-types';
import type { SideControls } from '../../afp/modca/side-controls';
import { childNamed, type Field } from '../../afp/structured-fields';
import { sameData, unique } from '../../base/collections';
import type { Report } from '../../base/diagnostics';
import { ORIGIN } from '../../base/geometry';
import { emptySide, newCopyGroup, newFormDefinition, newSubgroup } from '../../project/defaults';
import type { CopyGroup, FormDefinition, NUp, SubgroupSide } from '../../project/model';
import { UNITS_PER_INCH } from '../../project/subcommands/common';
import { nearestValue } from '../../project/subcommands/declare';
import { COPY_GROUP } from '../../project/subcommands/form-definition';
import { decompileCmrs } from './decompile-color';
import { ORIENTATIONS, qualityCode, qualityOfCode } from '../compile-form';

// The way back from `compile-form.ts`. What a form map can say and PPFA cannot is reported.

/** The text of a definition's first NOP, unless it is only the compiler's stamp. */
export function noteOf(definition: Field): string | undefined {
  const note = readName(childNamed(definition, 'NOP')?.data.subarray(0, 255) ?? new Uint8Array());
  return note && isPrintable(note) && !/^PPFA +\d/.test(note) ? note : undefined;
}

function nUpOf({ positions }: MediumMap, count: number): NUp {
  const [first] = positions;
  const none = { overlays: [], overlaysFromPartition: false };
  if (!first || !first.partition) {
    return {
      count,
      ...none,
      ...(first && {
        overlays: first.overlays,
        overlaysFromPartition: first.overlaysFromPartition,
      }),
      places: [],
    };
  }
  return {
    count,
    ...none,
    places: positions.map(({ x, y, ...place }) => ({ ...place, offset: { x, y } })),
  };
}

function constantSides(front: boolean, back: boolean): CopyGroup['constant'] {
  if (front) return back ? 'both' : 'front';
  return back ? 'back' : 'no';
}

function decompileMedium(
  medium: MediumMap,
  form: FormMap,
  warn: (what: string) => void,
): CopyGroup {
  const front = medium.subgroups[0]?.controls;
  const back = medium.subgroups[1]?.controls;
  const group = newCopyGroup(medium.name);
  if (!front) return group;
  const isDuplex = front.duplex !== 'no';
  const mediaTypeOf = ({ mediaType = 0 }: SideControls): MediaType | undefined =>
    medium.mediaTypes?.[mediaType - 1];
  const namesOf = (ids: readonly (number | undefined)[]): string[] =>
    ids.flatMap((id) => medium.overlays.find((overlay) => overlay.id === id)?.name ?? []);
  const sideOf = (controls: SideControls | undefined): SubgroupSide => ({
    overlays: namesOf([...(controls?.overlays ?? []), controls?.preprinted]),
    preprinted: namesOf([controls?.preprinted])[0],
    suppressions:
      controls?.suppressions.flatMap((id) =>
        form.suppressions.filter((suppression) => suppression.id === id).map(({ name }) => name),
      ) ?? [],
  });
  const subgroups = medium.subgroups.flatMap(({ copies, controls }, index) => {
    if (isDuplex && index % 2) return [];
    const isFedAlike = controls.bin === front.bin && controls.mediaType === front.mediaType;
    const own = {
      bin: isFedAlike ? undefined : controls.bin,
      ...(!isFedAlike && mediaTypeOf(controls)),
      outputBin: controls.outputBin,
      flash: controls.flash || undefined,
    };
    return {
      ...newSubgroup(),
      copies,
      ...own,
      front: sideOf(controls),
      back: isDuplex ? sideOf(medium.subgroups[index + 1]?.controls) : emptySide(),
    };
  });
  const sharedBin =
    unique(subgroups.map(({ outputBin }) => outputBin)).length === 1 ? front.outputBin : undefined;
  const offsets = medium.positions.filter(({ partition }) => !partition);
  const offsetOf = (side: string): { x: number; y: number } => {
    const { x, y } = offsets.find((position) => position.side === side) ?? offsets[0] ?? ORIGIN;
    return { x, y };
  };
  const quality = front.quality && nearestValue(COPY_GROUP.quality, qualityOfCode(front.quality));
  if (quality && qualityCode(quality) !== front.quality) {
    warn("a print quality between two of PPFA's ten");
  }
  if (offsets.some(({ turn, overlays }) => turn || (overlays.length && !front.nUp))) {
    warn('a page rotation or page overlay outside N_UP with PLACE');
  }
  const [present, direction] = (ORIENTATIONS[medium.orientation] ?? ORIENTATIONS[0]).split(' ') as [
    CopyGroup['present'],
    CopyGroup['direction'],
  ];
  const { mediaInformation, perforate, cut } = front;
  const used = subgroups.flatMap((subgroup) => [
    ...subgroup.front.overlays,
    ...subgroup.back.overlays,
  ]);
  const isBackConstant = isDuplex && back?.constant;
  return {
    ...group,
    duplex: front.duplex,
    unitsPerInch: nearestValue(UNITS_PER_INCH, medium.unitsPerInch),
    offset: offsetOf('front'),
    backOffset: offsetOf('back'),
    constant: constantSides(front.constant, isBackConstant === true),
    bin: front.bin,
    ...mediaTypeOf(front),
    rendering: medium.rendering,
    outputBin: sharedBin,
    jog: front.jog,
    quality,
    adjust: front.adjust || undefined,
    present,
    direction,
    cutSheet: medium.cutSheet,
    mediumSize: medium.size,
    invoke: medium.eject,
    processing:
      mediaInformation.length || perforate || cut
        ? { mediaInformation, perforate, cut }
        : undefined,
    nUp: front.nUp ? nUpOf(medium, front.nUp) : undefined,
    finishing: medium.finishing,
    declarations: medium.overlays
      .filter(({ name, raster }) => raster || !used.includes(name))
      .map(({ name, raster }) => ({ name, raster: raster || undefined })),
    subgroups: subgroups.map((subgroup) =>
      sharedBin ? { ...subgroup, outputBin: undefined } : subgroup,
    ),
  };
}

export function decompileForm(name: string, field: Field, report: Report): FormDefinition {
  const form = readFormMap(field);
  const warn = (what: string): void =>
    report.warn(
      'not-decompiled',
      `${formMember(name)} has ${what}, which Pelform's PPFA cannot say.`,
    );
  form.unread.forEach(warn);
  const names: Pick<FormDefinition, 'cmrNames'> = {};
  const cmrs = decompileCmrs(form.cmrs, names);
  const copyGroups = form.mediumMaps.map((medium) => ({
    ...decompileMedium(medium, form, warn),
    cmrs: decompileCmrs(medium.cmrs, names),
  }));
  const setups = form.mediumMaps.map(({ subgroups }) => subgroups[0]?.controls.setups);
  if (setups.some((own) => !sameData(own, setups[0]))) {
    warn('printer setups that differ between copy groups');
  }
  return {
    ...newFormDefinition(name, copyGroups),
    note: noteOf(field),
    suppressions: unique(form.suppressions.map((found) => found.name)),
    ...form.fidelity,
    setups: setups[0],
    ...names,
    cmrs,
    renderings: form.renderings?.length ? form.renderings : undefined,
    finishing: form.finishing,
  };
}
