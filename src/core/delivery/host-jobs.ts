import { PREFIXES } from '../afp/member-names';
import { unique } from '../base/collections';
import { InputError } from '../base/diagnostics';
import type { Project } from '../project/model';
import type { Shop } from '../project/shop';
import { libraryOf } from '../project/shop';
import { shaped, shapedText } from './jcl-shapes';
import { readStatements, statement } from './jcl-statements';

// The jobs of a package. None has been run. AKQPPFA's DD names are those of the member POSTERT2 in
// file 152 of the CBT tape; DZIOVRLY's are unconfirmed.

/** JCL statements end by column 71, and JES2's control statements start with a slash and a star. */
const CARD = /^\/[/*][^\p{Cc}]{0,69}$/u;

function jobCard(purpose: string, project: Project, shop: Shop): string {
  if (!shop.jobCard.trim()) {
    return statement(
      'PELFORM',
      'JOB',
      shapedText(shop.jobAccount, 'The account', project),
      shapedText(`${purpose} ${project.name}`, 'The name', project),
      shop.jobClass && `CLASS=${shaped(shop.jobClass, 'jobClass', "the job's class")}`,
      'NOTIFY=&SYSUID',
    );
  }
  const lines = shop.jobCard.trim().split(/\s*\n/);
  const wrong = lines.find((line) => !CARD.test(line));
  if (wrong !== undefined) {
    throw new InputError(
      'jcl',
      `The shop's job card has the line "${wrong}". Each must start with // or /* and end by column 71.`,
    );
  }
  if (readStatements(shop.jobCard)[0]?.operation !== 'JOB') {
    throw new InputError('jcl', "The shop's job card must start with a JOB statement.");
  }
  return lines.join('\n');
}

/** A DD statement with no name adds its library to those of the one before it. */
function libraryDds(dd: string, libraries: readonly string[]): string[] {
  return unique(libraries).map((library, index) =>
    statement(index ? '' : dd, 'DD', 'DISP=SHR', `DSN=${shaped(library, 'dataSet', 'a library')}`),
  );
}

/** A job that compiles the source members. */
export function compileJcl(
  project: Project,
  sources: { ppfa?: string; overlays: string[]; hasFonts?: boolean },
  shop: Shop,
): string {
  const source = shaped(shop.sourceLibrary, 'dataSet', 'a library');
  const of = (kind: keyof typeof PREFIXES): string[] => [libraryOf(PREFIXES[kind], shop)];
  const step = (
    name: string,
    program: string,
    member: string,
    libraries: Record<string, string[]>,
  ): string[] => [
    statement(name, 'EXEC', `PGM=${program}`),
    ...libraryDds('STEPLIB', shop.stepLibraries),
    statement('SYSPRINT', 'DD', 'SYSOUT=*'),
    ...Object.entries(libraries).flatMap(([dd, names]) => libraryDds(dd, names)),
    statement(
      'SYSIN',
      'DD',
      'DISP=SHR',
      `DSN=${source}(${shaped(member, 'name', 'a source member')})`,
    ),
  ];
  const definitions = { FORMLIB: of('formDefinition'), PAGELIB: of('pageDefinition') };
  const overlays = {
    OVRLIB: of('overlay'),
    FONTDD: [...(sources.hasFonts ? of('codedFont') : []), shop.fontLibrary],
    SEGDD: of('segment'),
  };
  const lines = [
    jobCard('COMPILE', project, shop),
    ...(sources.ppfa ? step('PPFA', 'AKQPPFA', sources.ppfa, definitions) : []),
    ...sources.overlays.flatMap((member, index) => [
      ...step(`OGL${index + 1}`, 'DZIOVRLY', member, overlays),
      statement('SAMPLE', 'DD', 'DUMMY'),
    ]),
  ];
  return `${lines.join('\n')}\n`;
}

/** A job that copies received members each to its own library, in place of any of its name. */
export function copyJcl(
  project: Project,
  members: readonly string[],
  received: string,
  shop: Shop,
): string {
  const libraries = unique(members.map((member) => libraryOf(member, shop)));
  const commands = libraries.flatMap((library, index) => [
    `  COPY OUTDD=OUT${index + 1},INDD=IN`,
    ...members
      .filter((member) => libraryOf(member, shop) === library)
      .map((member) => `  SELECT MEMBER=((${shaped(member, 'name', 'a member')},,R))`),
  ]);
  const lines = [
    jobCard('COPY', project, shop),
    statement('COPY', 'EXEC', 'PGM=IEBCOPY'),
    statement('SYSPRINT', 'DD', 'SYSOUT=*'),
    ...libraryDds('IN', [received]),
    ...libraries.flatMap((library, index) => libraryDds(`OUT${index + 1}`, [library])),
    statement('SYSIN', 'DD', '*'),
    ...commands,
    '/*',
  ];
  return `${lines.join('\n')}\n`;
}
