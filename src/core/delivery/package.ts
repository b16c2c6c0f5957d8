import { sha256 } from '@noble/hashes/sha2.js';
import { zipSync } from 'fflate';
import { PREFIXES } from '../afp/member-names';
import type { Member } from '../afp/members';
import { concat, toHex, toUtf8 } from '../base/bytes';
import { unique } from '../base/collections';
import type { Report } from '../base/diagnostics';
import { checkName } from '../compiler/context';
import type { SourceFile } from '../pipeline/deliverables';
import { deliveredMembers, sourceFiles } from '../pipeline/deliverables';
import { type Build } from '../pipeline/pipeline';
import { libraryOf, usualPrintJob, type Shop } from '../project/shop';
import { ACIF_FILE, hostIndexOf, warnOfIndex } from './acif';
import { dataNotes } from './data-notes';
import { asCards, leastRecordLength, type MemberFraming } from './framings';
import { compileJcl, copyJcl } from './host-jobs';
import type { ProofData } from './instructions';
import { instructions } from './instructions';
import { printJcl } from './jcl';
import { fontMembers, needsOf } from './needs';
import { objectFiles, receivedLibrary, sourceMember, sourceTransfer } from './transfer-files';

export const SOURCE_FORMS = ['text', 'ebcdic'] as const;

export interface PackageOptions {
  framing: MemberFraming;
  source: (typeof SOURCE_FORMS)[number];
}

export const checksum = (bytes: Uint8Array): string => toHex(sha256(bytes)).toLowerCase();

const sourceBytes = (
  text: string,
  form: PackageOptions['source'],
  { setting }: Build,
): Uint8Array => (form === 'ebcdic' ? asCards(text, setting.page) : toUtf8(text));

/** The source as it is uploaded: a file each, or one TRANSMIT file. */
export function sourceUploads(
  sources: readonly SourceFile[],
  options: PackageOptions,
  build: Build,
  shop: Shop,
): Member[] {
  if (options.framing === 'xmit') return [sourceTransfer(sources, build, shop)];
  return sources.map(({ name, text }) => ({
    name,
    bytes: sourceBytes(text, options.source, build),
  }));
}

/** A PDF, which is empty where there was nothing to draw. */
export interface Proof {
  bytes: Uint8Array;
  isMasked: boolean;
}

export function dataInProof({ project }: Build, { bytes, isMasked }: Proof): ProofData {
  if (!bytes.length || !project.samples.length) return 'none';
  return isMasked ? 'masked' : 'real';
}

/** Of all that prints: the members, by name and content. */
export function designChecksum(build: Build): string {
  const members = deliveredMembers(build).toSorted((a, b) => (a.name < b.name ? -1 : 1));
  return checksum(
    concat(members.flatMap(({ name, bytes }) => [toUtf8(`${name} ${bytes.length}\n`), bytes])),
  );
}

function copyJob(build: Build, shop: Shop): Member {
  const { project } = build;
  const names = deliveredMembers(build).map(({ name }) => name);
  return {
    name: 'jcl/COPY.jcl',
    bytes: toUtf8(copyJcl(project, names, receivedLibrary(project.name, shop), shop)),
  };
}

/** Every file of a delivery, by its path. The same project gives the same bytes. */
export function packageFiles(
  build: Build,
  proof: Proof,
  options: PackageOptions,
  shop: Shop,
  report: Report,
): Member[] {
  const { project, drawer } = build;
  const form = checkName(project.name, 6, 'a form');
  const members = deliveredMembers(build);
  for (const { name } of members) checkName(name, 8, 'a library member');
  const texts = sourceFiles(build, report);
  const sources = texts.map(({ name }) => ({ name, member: sourceMember(name, form) }));
  const isTransmit = options.framing === 'xmit';
  const inFolder = (folder: string, files: Member[]): Member[] =>
    files.map(({ name, bytes }) => ({ name: isTransmit ? name : `${folder}/${name}`, bytes }));
  const proofData = dataInProof(build, proof);
  const needs = members.map(({ name }) => needsOf(drawer.setting.library.find(name)));
  const isLacking = (name: string): boolean => !members.some((member) => member.name === name);
  const mapped = needs.flatMap((need) => need.fonts);
  const fonts = unique(mapped.flatMap(fontMembers)).filter(isLacking).sort();
  const trueType = unique(mapped.flatMap((font) => font.trueType ?? [])).sort();
  const otherNeeds = unique(needs.flatMap((need) => need.members))
    .filter(isLacking)
    .sort();
  const hasFonts = members.some(({ name }) => name.startsWith(PREFIXES.codedFont));
  const least = Math.max(0, ...members.map(({ bytes }) => leastRecordLength(bytes)));
  const ofKind = (extension: string): string[] =>
    sources.filter(({ name }) => name.endsWith(extension)).map(({ member }) => member);
  const index = hostIndexOf(build, shop);
  warnOfIndex(index, report);
  const sheet = instructions(
    {
      form,
      framing: options.framing,
      members: members.map(({ name }) => name),
      sources: sources.map(({ name, member }) => [name, member]),
      isSourceEbcdic: options.source === 'ebcdic',
      codePage: project.codePage,
      leastRecordLength: least,
      fonts: fonts.filter((name) => !trueType.includes(name)),
      trueType,
      otherNeeds,
      proofData,
      dataNotes: dataNotes(project),
      indexNotes: index?.notes ?? [],
    },
    shop,
  );
  const files = [
    ...inFolder('objects', objectFiles(build, options.framing, shop)),
    ...inFolder('source', sourceUploads(texts, options, build, shop)),
    ...(isTransmit ? [copyJob(build, shop)] : []),
    {
      name: 'jcl/COMPILE.jcl',
      bytes: toUtf8(
        compileJcl(project, { ppfa: ofKind('.ppfa')[0], overlays: ofKind('.ogl'), hasFonts }, shop),
      ),
    },
    {
      name: 'jcl/PRINT.jcl',
      bytes: toUtf8(printJcl(project.job ?? usualPrintJob(shop), project, shop)),
    },
    ...(index?.parameters ? [{ name: ACIF_FILE, bytes: toUtf8(index.parameters) }] : []),
    ...(proof.bytes.length ? [{ name: `${form}.pdf`, bytes: proof.bytes }] : []),
    { name: 'README.txt', bytes: toUtf8(sheet) },
  ];
  const manifest = {
    format: 'pelform-manifest',
    version: 1,
    form,
    title: project.title,
    checksum: designChecksum(build),
    ...options,
    proofData,
    codePage: project.codePage,
    leastRecordLength: least,
    members: members.map(({ name, bytes }) => ({
      name,
      library: libraryOf(name, shop),
      sha256: checksum(bytes),
      leastRecordLength: leastRecordLength(bytes),
    })),
    fonts,
    trueTypeFonts: trueType,
    otherResources: otherNeeds,
    files: files.map(({ name, bytes }) => ({
      path: name,
      size: bytes.length,
      sha256: checksum(bytes),
    })),
  };
  return [
    ...files,
    { name: 'manifest.json', bytes: toUtf8(`${JSON.stringify(manifest, null, 2)}\n`) },
  ];
}

/** Zip cannot leave the time out, so every file gets the same one. */
const NO_TIME = '2000-01-01T00:00:00';

export function zipOf(files: readonly Member[]): Uint8Array {
  return zipSync(
    Object.fromEntries(
      files.map(({ name, bytes }) => [name, [bytes, { level: name.endsWith('.pdf') ? 0 : 6 }]]),
    ),
    { mtime: NO_TIME },
  );
}
