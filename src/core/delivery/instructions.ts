import { PREFIXES } from '../afp/member-names';
import type { Shop } from '../project/shop';
import type { MemberFraming } from './framings';
import { shaped } from './jcl';

export interface Contents {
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
function commands(...lines: (string | string[])[]): string[] {
  return ['', ...lines.flat().map((line) => `  ${line}`)];
}

/** Each route takes one framing of the members, so the sheet says which this package serves. */
export function instructions(contents: Contents, shop: Shop): string {
  const { form, framing, members, sources, isSourceEbcdic } = contents;
  const [resources, source] = [shop.resourceLibrary, shop.sourceLibrary].map((name) =>
    shaped(name, 'dataSet', 'a library'),
  ) as [string, string];
  const library = shaped(shop.ibmiLibrary, 'name', 'the IBM i library');
  const staging = (member: string): string => `${resources.split('.')[0] ?? ''}.UPLOAD.${member}`;
  const needs = (wanted: MemberFraming): string[] => {
    if (framing === wanted) return [];
    return [
      `This route needs the members framed as "${wanted}", and these are "${framing}".`,
      `Export again with that framing (--framing ${wanted}).`,
    ];
  };
  // Single quotes keep a shell from reading the $ that a name may have.
  const zowe = (file: string, dataSet: string, flag: string): string =>
    `zowe zos-files upload file-to-data-set '${file}' '${dataSet}' ${flag}`;
  const lines = [
    `Delivery of form ${form}`,
    '',
    'Use either the compiled members in objects/, or the source in source/ with',
    'jcl/COMPILE.jcl. None of these commands has been tried on a host. To try the',
    'form first, put it in a library of your own and name that in USERLIB.',
    ...section(
      'What the host needs',
      `A library with RECFM=VBM and an LRECL of ${contents.leastRecordLength} or more.`,
      `Fonts: ${contents.fonts.join(', ') || 'none'}.`,
      trueTypeNeeds(contents.trueType),
      contents.otherNeeds.length
        ? `Resources that are not in this package: ${contents.otherNeeds.join(', ')}.`
        : [],
    ),
    ...section(
      'With Zowe, in PowerShell or a Unix shell',
      needs('zosmf'),
      commands(
        members.map((member) => zowe(`objects/${member}`, `${resources}(${member})`, '--record')),
      ),
    ),
    ...section(
      'With FTP and AFRREBLK',
      needs('stream'),
      'In FTP:',
      commands(
        'binary',
        members.map((member) => `put objects/${member} '${staging(member)}'`),
      ),
      '',
      'Then under TSO:',
      commands(members.map((member) => `AFRREBLK '${staging(member)}' '${resources}(${member})'`)),
    ),
    ...section(
      'On IBM i',
      needs('stream'),
      'Make a file, and fill it with FTP:',
      commands(
        `CRTPF FILE(${library}/AFPRES) RCDLEN(256) MBR(*NONE) MAXMBRS(*NOMAX) LVLCHK(*NO)`,
        'binary',
        members.map((member) => `put objects/${member} ${library}/AFPRES.${member}`),
      ),
      '',
      'Then make the objects:',
      commands(
        members.flatMap((member) => {
          const command = IBM_I_COMMANDS[member.slice(0, 2)];
          if (!command) return [];
          return (
            `${command}(${library}/${member}) FILE(${library}/AFPRES) ` +
            `MBR(${member})${member.startsWith(PREFIXES.overlay) ? ' DATATYPE(*AFPDS)' : ''}`
          );
        }),
      ),
    ),
    ...section(
      'The source',
      'It goes to a library with RECFM=FB and LRECL=80. Page segments and fonts',
      'have no source: upload them as above before you submit jcl/COMPILE.jcl.',
      commands(
        sources.map(([file, member]) =>
          zowe(
            `source/${file}`,
            `${source}(${member})`,
            isSourceEbcdic ? '--binary' : `--encoding IBM-${contents.codePage}`,
          ),
        ),
      ),
    ),
    ...section('Printing', 'jcl/PRINT.jcl has the OUTPUT and DD statements for the job.'),
  ];
  return `${lines.join('\n')}\n`;
}
