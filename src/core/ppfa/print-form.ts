import { PREFIXES } from '../afp/member-names';
import type { Finishing } from '../afp/modca/finishing';
import { sameData, unique } from '../base/collections';
import type { Point } from '../base/geometry';
import type {
  CopyGroup,
  FormDefinition,
  PageOverlays,
  Subgroup,
  SubgroupSide,
} from '../project/model';
import { REPLACE } from '../project/subcommands/common';
import {
  COPY_GROUP,
  FIDELITY,
  SETUPS,
  FINISHING,
  N_UP,
  PLACEMENT,
  PROCESSING,
  SUBGROUP,
} from '../project/subcommands/form-definition';
import { allPhrasesOf, phraseOf, phrasesOf } from '../source/subcommands';
import type { Phrase, SourceWriter } from '../source/writer';
import { printCmrNames, printCmrs, printRendering } from './color-management';
import { keptPhrases, memberWord, notePhrase } from './phrases';
import { lengthWords } from './units';

const CORNER_WORDS = {
  default: 'DEFAULT',
  top: 'TOPLEFT',
  right: 'TOPRIGHT',
  bottom: 'BOTRIGHT',
  left: 'BOTLEFT',
} as const;

function finishingClauses(operations: readonly Finishing[]): Phrase[][] {
  return operations.map(({ scope, document, operation, edge, count, offset, positions }, index) => [
    index === 0 && 'FINISH',
    `SCOPE ${scope === 'document' ? (document ?? 1) : scope.toUpperCase()}`,
    `OPERATION ${operation.toUpperCase()}`,
    `REFERENCE ${operation === 'corner' ? CORNER_WORDS[edge] : edge.toUpperCase()}`,
    phraseOf(FINISHING.count, count),
    positions.length > 0 && ['OPPOS', ...positions.map(String)],
    phraseOf(FINISHING.offset, offset),
  ]);
}

function nUpClauses({ nUp, unitsPerInch }: CopyGroup): Phrase[][] {
  if (!nUp) return [];
  const point = ({ x, y }: Point): string =>
    `${lengthWords(x, unitsPerInch)} ${lengthWords(y, unitsPerInch)}`;
  const overlays = (owner: PageOverlays): Phrase[] =>
    owner.overlays.flatMap((overlay) => [
      `OVERLAY ${memberWord(overlay.name, PREFIXES.overlay)} ${point(overlay)}`,
      owner.overlaysFromPartition && 'PARTITION',
      overlay.turn > 0 && `OVROTATE ${overlay.turn}`,
      overlay.isPreprinted === true && 'PFO',
    ]);
  return [
    [phraseOf(N_UP, nUp.count), ...overlays(nUp)],
    ...nUp.places.map((place) => [
      `PLACE ${place.partition} ${place.side.toUpperCase()}`,
      phraseOf(PLACEMENT.constant, place.constant),
      `OFFSET ${point(place.offset)}`,
      ...overlays(place),
      phraseOf(PLACEMENT.turn, place.turn),
      place.hidden && 'VIEW NO',
    ]),
  ];
}

function printSubgroup(subgroup: Subgroup, group: CopyGroup, out: SourceWriter): void {
  const called = (name: string): string =>
    group.declarations.find((found) => found.name === name)?.localName ??
    memberWord(name, PREFIXES.overlay);
  // A kind of paper is said after a bin.
  const hasMedia = subgroup.mediaName !== undefined || subgroup.componentId !== undefined;
  const ownBin = subgroup.bin ?? (hasMedia ? group.bin : undefined);
  const { copies, bin, ...others } = phrasesOf(SUBGROUP, { ...subgroup, bin: ownBin });
  function overlayWords({ overlays, preprinted = '' }: SubgroupSide): Phrase {
    const plain = overlays.filter((name) => name !== preprinted).map(called);
    const last = overlays.includes(preprinted) ? [called(preprinted), 'PFO'] : [];
    return overlays.length > 0 && ['OVERLAY', ...plain, ...last];
  }
  const print = (word: string | undefined, side: SubgroupSide): void =>
    out.command(2, [
      'SUBGROUP',
      copies,
      word,
      bin,
      ...(word === 'BACK' ? [] : keptPhrases(subgroup.kept)),
      ...Object.values(others),
      overlayWords(side),
      side.suppressions.length > 0 && ['SUPPRESSION', ...side.suppressions],
    ]);
  out.comment(2, subgroup.comment);
  if (group.duplex === 'no') {
    print(undefined, subgroup.front);
    return;
  }
  if (sameData(subgroup.front, subgroup.back)) {
    print('BOTH', subgroup.front);
    return;
  }
  print('FRONT', subgroup.front);
  print('BACK', subgroup.back);
}

function printCopyGroup(group: CopyGroup, out: SourceWriter): void {
  const { offset, backOffset, mediumSize, processing, unitsPerInch } = group;
  const lengths = (...values: number[]): string =>
    values.map((value) => lengthWords(value, unitsPerInch)).join(' ');
  const backLengths =
    group.duplex !== 'no' || !sameData(offset, backOffset) ? [backOffset.x, backOffset.y] : [];
  const {
    duplex,
    constant,
    unitsPerInch: units,
    present,
    direction,
    cutSheet,
    bin,
    mediaName,
    componentId,
    ...others
  } = phrasesOf(COPY_GROUP, group);
  out.blankLine();
  out.comment(1, group.comment);
  out.command(
    1,
    [`COPYGROUP ${group.name}`, duplex, constant],
    [units, `OFFSET ${lengths(offset.x, offset.y, ...backLengths)}`],
    [present, direction, cutSheet],
    [
      bin,
      mediaName,
      componentId,
      ...keptPhrases(group.kept),
      ...Object.values(others),
      mediumSize && `XMSIZE ${lengths(mediumSize.width)} YMSIZE ${lengths(mediumSize.height)}`,
    ],
    processing
      ? [
          'PROCESSING',
          processing.mediaInformation.length > 0 && [
            'MEDIA_INFO',
            ...processing.mediaInformation.map(String),
          ],
          ...allPhrasesOf(PROCESSING, processing),
        ]
      : [],
    ...finishingClauses(group.finishing),
    ...nUpClauses(group),
  );
  printCmrs(group.cmrs, 2, out);
  const used = group.subgroups.flatMap(({ front, back }) => [
    ...front.overlays,
    ...(group.duplex === 'no' ? [] : back.overlays),
  ]);
  const undeclared = unique(used).filter(
    (name) => !group.declarations.some((found) => found.name === name),
  );
  const declarations: CopyGroup['declarations'] = [
    ...group.declarations,
    ...undeclared.map((name) => ({ name })),
  ];
  for (const { name, localName, raster, comment } of declarations) {
    out.comment(2, comment);
    out.command(2, [
      'OVERLAY',
      localName,
      memberWord(name, PREFIXES.overlay),
      raster === true && 'RASTER',
    ]);
  }
  printRendering(group.rendering, 2, out);
  for (const subgroup of group.subgroups) printSubgroup(subgroup, group, out);
}

export function printFormDefinition(form: FormDefinition, out: SourceWriter): void {
  out.comment(0, form.comment);
  out.command(
    0,
    [
      `FORMDEF ${form.name}`,
      phraseOf(REPLACE, form.replace),
      notePhrase(form.note),
      ...keptPhrases(form.kept),
    ],
    [...allPhrasesOf(FIDELITY, form), form.setups && [SETUPS.keyword, ...form.setups.map(String)]],
    ...finishingClauses(form.finishing),
  );
  for (const name of form.suppressions) out.command(1, [`SUPPRESSION ${name}`]);
  printCmrNames(form.cmrNames, out);
  printCmrs(form.cmrs, 1, out);
  for (const rendering of form.renderings ?? []) printRendering(rendering, 1, out);
  for (const group of form.copyGroups) printCopyGroup(group, out);
}
