import { PREFIXES } from '../afp/member-names';
import type { Shop } from '../project/shop';
import { libraryOf } from '../project/shop';
import type { MemberFraming } from './framings';
import { shaped } from './jcl-shapes';
import { OBJECTS_FILE, receivedLibrary, SOURCE_FILE, stagingName } from './transfer-files';

export type ProofData = 'real' | 'masked' | 'none';

export interface Contents {
  proofData: ProofData;
  form: string;
  framing: MemberFraming;
  members: string[];
  /** The name of each source file, and of its member on the host. */
  sources: [file: string, member: string][];
  isSourceEbcdic: boolean;
  codePage: string;
  leastRecordLength: number;
  fonts: string[];
  /** By their full names. */
  trueType: string[];
  otherNeeds: string[];
  /** Paragraphs about the job's data, and about its index. */
  dataNotes: string[];
  indexNotes: string[];
}

const IBM_I_COMMANDS: Record<string, string | undefined> = {
  O1: 'CRTOVL OVL',
  P1: 'CRTPAGDFN PAGDFN',
  F1: 'CRTFORMDF FORMDF',
  S1: 'CRTPAGSEG PAGSEG',
  X0: 'CRTFNTRSC FNTRSC',
  C0: 'CRTFNTRSC FNTRSC',
  T1: 'CRTFNTRSC FNTRSC',
};

const WRAPPED_LINE = /\S(.{0,76}\S)?(?=\s|$)|\S+/g;

function trueTypeNeeds(names: readonly string[]): string[] {
  if (!names.length) return [];
  return [
    'These TrueType fonts, which are not in this package:',
    ...names.map((name) => `  ${name.replace(/\p{Cc}/gu, ' ')}`),
    'Put their files in a directory of FONTPATH or USERPATH with a font installer,',
    'which makes the resource access table. USERLIB does not find them. PSF must',
    'be set Unicode-enabled.',
  ];
}

function section(title: string, ...lines: (string | string[])[]): string[] {
  return ['', title, '-'.repeat(title.length), ...lines.flat()];
}
/** Nothing if there are no paragraphs. */
function notes(title: string, paragraphs: readonly string[]): string[] {
  const lines = paragraphs.flatMap(
    (text) => text.replace(/\p{Cc}/gu, ' ').match(WRAPPED_LINE) ?? [],
  );
  return lines.length ? section(title, lines) : [];
}

function commands(...lines: (string | string[])[]): string[] {
  return ['', ...lines.flat().map((line) => `  ${line}`)];
}

const libraryFor = (member: string, shop: Shop): string =>
  shaped(libraryOf(member, shop), 'dataSet', 'a library');

/** Single quotes keep a shell from reading the $ that a name may have. */
const zowe = (file: string, dataSet: string, flag: string): string =>
  `zowe zos-files upload file-to-data-set '${file}' '${dataSet}' ${flag}`;

function withZowe({ members }: Contents, shop: Shop): string[] {
  const uploads = members.map((member) =>
    zowe(`objects/${member}`, `${libraryFor(member, shop)}(${member})`, '--record'),
  );
  return section('With Zowe, in PowerShell or a Unix shell', commands(uploads).slice(1));
}

/** PSF User's Guide, "AFRREBLK command": its names take no quotation marks. */
function withFtp({ members }: Contents, shop: Shop): string[] {
  return section(
    'With FTP and AFRREBLK',
    'In FTP:',
    commands(
      'binary',
      members.map((member) => `put objects/${member} '${stagingName(member, shop)}'`),
    ),
    '',
    'Then under TSO:',
    commands(
      members.map(
        (member) => `AFRREBLK ${stagingName(member, shop)} ${libraryFor(member, shop)}(${member})`,
      ),
    ),
  );
}

function onIbmI({ members }: Contents, shop: Shop): string[] {
  const library = shaped(shop.ibmiLibrary, 'name', 'the IBM i library');
  const making = members.flatMap((member) => {
    const command = IBM_I_COMMANDS[member.slice(0, 2)];
    const type = member.startsWith(PREFIXES.overlay) ? ' DATATYPE(*AFPDS)' : '';
    return command
      ? `${command}(${library}/${member}) FILE(${library}/AFPRES) MBR(${member})${type}`
      : [];
  });
  return section(
    'On IBM i',
    'Make a file, and fill it with FTP:',
    commands(
      `CRTPF FILE(${library}/AFPRES) RCDLEN(256) MBR(*NONE) MAXMBRS(*NOMAX) LVLCHK(*NO)`,
      'binary',
      members.map((member) => `put objects/${member} ${library}/AFPRES.${member}`),
    ),
    '',
    'Then make the objects:',
    commands(making),
  );
}

function withRdwTool(): string[] {
  return section(
    'With a tool that takes variable records',
    'Each record of the files in objects/ is behind its record descriptor word.',
    'FTP and Zowe do not upload that. For those, export with another framing.',
  );
}

function withReceive({ form }: Contents, shop: Shop): string[] {
  const objects = stagingName(`XO${form}`, shop);
  const source = stagingName(`XS${form}`, shop);
  return section(
    'With RECEIVE',
    'Upload both files in binary, to data sets with RECFM=FB and LRECL=80. In FTP:',
    commands(
      'binary',
      'quote site recfm=fb lrecl=80 blksize=3120',
      `put ${OBJECTS_FILE} '${objects}'`,
      `put ${SOURCE_FILE} '${source}'`,
    ),
    '',
    'Then under TSO, where the second line of each pair answers the prompt:',
    commands(
      `RECEIVE INDSN('${objects}')`,
      `DSN('${receivedLibrary(form, shop)}')`,
      `RECEIVE INDSN('${source}')`,
      `DSN('${shaped(shop.sourceLibrary, 'dataSet', 'a library')}')`,
    ),
    '',
    `To try the form, name ${receivedLibrary(form, shop)} in USERLIB. Then submit`,
    'jcl/COPY.jcl, which replaces the members in the libraries that jobs print from.',
  );
}

function sourceFolder(
  { sources, isSourceEbcdic, codePage, framing }: Contents,
  shop: Shop,
): string[] {
  const library = shaped(shop.sourceLibrary, 'dataSet', 'a library');
  const zoweFlag = isSourceEbcdic ? '--binary' : `--encoding IBM-${codePage}`;
  // FTP would take each byte of a UTF-8 character for one of its own.
  const usesFtp = framing === 'stream' && isSourceEbcdic;
  const uploads = sources.map(([file, member]) =>
    usesFtp
      ? `put source/${file} '${library}(${member})'`
      : zowe(`source/${file}`, `${library}(${member})`, zoweFlag),
  );
  return section(
    'The source',
    'It goes to a library with RECFM=FB and LRECL=80. Page segments and fonts',
    'have no source: upload them as above before you submit jcl/COMPILE.jcl.',
    commands(usesFtp ? 'binary' : [], uploads),
  );
}

/** Only the ways that work on files of each framing. */
const ROUTES: Record<MemberFraming, ((contents: Contents, shop: Shop) => string[])[]> = {
  stream: [withFtp, onIbmI, sourceFolder],
  zosmf: [withZowe, sourceFolder],
  rdw: [withRdwTool, sourceFolder],
  xmit: [withReceive],
};

function proofNote({ form, proofData }: Contents): string[] {
  if (proofData === 'none') return [];
  if (proofData === 'masked') return ['', `The data in the proof, ${form}.pdf, is masked.`];
  return ['', `THE PROOF, ${form}.pdf, HOLDS REAL DATA: the sample is not masked in it.`];
}

export function instructions(contents: Contents, shop: Shop): string {
  const { form, framing, fonts, otherNeeds } = contents;
  const lines = [
    `Delivery of form ${form}`,
    ...proofNote(contents),
    '',
    'Use either the compiled members, or the source with jcl/COMPILE.jcl. None of',
    'these commands has been tried on a host. To try the form first, put it in a',
    'library of your own and name that in USERLIB.',
    ...section(
      'What the host needs',
      `A library with RECFM=VBM and an LRECL of ${contents.leastRecordLength} or more.`,
      `Fonts: ${fonts.join(', ') || 'none'}.`,
      trueTypeNeeds(contents.trueType),
      otherNeeds.length ? `Resources that are not in this package: ${otherNeeds.join(', ')}.` : [],
    ),
    ...ROUTES[framing].flatMap((route) => route(contents, shop)),
    ...section('Printing', 'jcl/PRINT.jcl has the OUTPUT and DD statements for the job.'),
    ...notes('The data', contents.dataNotes),
    ...notes('Index tags', contents.indexNotes),
  ];
  return `${lines.join('\n')}\n`;
}
