import { sha256 } from '@noble/hashes/sha2.js';
import { zipSync } from 'fflate';
import { PREFIXES } from '../afp/member-names';
import type { Member } from '../afp/members';
import { concat, toHex, toUtf8 } from '../base/bytes';
import { unique } from '../base/collections';
import type { Report } from '../base/diagnostics';
import { checkName } from '../compiler/context';
import { deliveredMembers, sourceFiles } from '../pipeline/deliverables';
import { type Build } from '../pipeline/pipeline';
import { usualPrintJob, type Shop } from '../project/shop';
import { asCards, framed, leastRecordLength, type MemberFraming } from './framings';
import { instructions } from './instructions';
import { compileJcl, printJcl } from './jcl';
import { fontMembers, needsOf } from './needs';

export const SOURCE_FORMS = ['text', 'ebcdic'] as const;

export interface PackageOptions {
  framing: MemberFraming;
  source: (typeof SOURCE_FORMS)[number];
}

const checksum = (bytes: Uint8Array): string => toHex(sha256(bytes)).toLowerCase();

export const sourceBytes = (
  text: string,
  form: PackageOptions['source'],
  { setting }: Build,
): Uint8Array => (form === 'ebcdic' ? asCards(text, setting.page) : toUtf8(text));

/** Of all that prints: the members, by name and content. */
export function designChecksum(build: Build): string {
  const members = deliveredMembers(build).toSorted((a, b) => (a.name < b.name ? -1 : 1));
  return checksum(
    concat(members.flatMap(({ name, bytes }) => [toUtf8(`${name} ${bytes.length}\n`), bytes])),
  );
}

/** Every file of a delivery, by its path. The same project gives the same bytes. */
export function packageFiles(
  build: Build,
  proof: Uint8Array,
  options: PackageOptions,
  shop: Shop,
  report: Report,
): Member[] {
  const { project, drawer } = build;
  const form = checkName(project.name, 6, 'a form');
  const members = deliveredMembers(build);
  for (const { name } of members) checkName(name, 8, 'a library member');
  const sources = sourceFiles(build, report).map(({ name, text }) => ({
    name,
    // A member's name cannot start with a digit, as a form's may.
    member: name.endsWith('.ppfa') ? `PP${form}` : name.replace(/\.ogl$/, ''),
    bytes: sourceBytes(text, options.source, build),
  }));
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
    },
    shop,
  );
  const files = [
    ...members.map(({ name, bytes }) => ({
      name: `objects/${name}`,
      bytes: framed(bytes, options.framing),
    })),
    ...sources.map(({ name, bytes }) => ({ name: `source/${name}`, bytes })),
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
    ...(proof.length ? [{ name: `${form}.pdf`, bytes: proof }] : []),
    { name: 'README.txt', bytes: toUtf8(sheet) },
  ];
  const manifest = {
    format: 'pelform-manifest',
    version: 1,
    form,
    title: project.title,
    checksum: designChecksum(build),
    ...options,
    codePage: project.codePage,
    leastRecordLength: least,
    members: members.map(({ name, bytes }) => ({
      name,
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
