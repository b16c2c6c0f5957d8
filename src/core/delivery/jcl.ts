import { codePage } from '../afp/code-pages';
import { sameData } from '../base/collections';
import { InputError } from '../base/diagnostics';
import { printingDefinitionOf } from '../project/lines';
import type { PrintJob, Project } from '../project/model';
import { usualPrintJob, type Shop } from '../project/shop';
import { quoted, readStatements, statement, valuesOf, type Parameter } from './jcl-statements';

const LONGEST_TEXT = 60;
const MOST_ADDRESS_LINES = 4;
const MOST_USER_LIBRARIES = 8;

const NAME = '[A-Z#@$][A-Z0-9#@$]{0,7}';
const SHAPES = {
  name: [`^${NAME}$`, '1 to 8 capitals, digits, #, @ or $, not starting with a digit'],
  definition: ['^[A-Z0-9#@$]{1,6}$', '1 to 6 capitals, digits, #, @ or $'],
  dataSet: [
    '^(?=.{1,44}$)[A-Z#@$][A-Z0-9#@$-]{0,7}(\\.[A-Z#@$][A-Z0-9#@$-]{0,7})*$',
    'a data set name',
  ],
  address: [
    '^[A-Z0-9#@$]{1,8}(\\.[A-Z0-9#@$]{1,8})?$',
    'a name, or a node and a name with a full stop between',
  ],
  user: [`^(&SYSUID|([A-Z0-9#@$]{1,8}\\.)?${NAME})$`, 'a user id, or &SYSUID'],
  outputClass: ['^[A-Z0-9*]$', 'one capital or digit'],
  form: ['^[A-Z0-9#@$]{1,4}$', '1 to 4 capitals, digits, #, @ or $'],
  other: ["^[A-Z][A-Z0-9]*=([^\\s']|'[^'\\p{Cc}]*')+$", 'a keyword, an equals sign and a value'],
} as const;

/** Nothing goes into a statement or a command unless it is what it should be. */
export function shaped(value: string, shape: keyof typeof SHAPES, what: string): string {
  const [pattern, expected] = SHAPES[shape];
  if (new RegExp(pattern, 'u').test(value)) return value;
  throw new InputError('jcl', `"${value}" cannot be ${what}: it must be ${expected}.`);
}

function text(value: string, keyword: string, { codePage: id }: Project): string {
  const page = codePage(id);
  if ([...value].length > LONGEST_TEXT) {
    throw new InputError(
      'jcl',
      `${keyword} has ${[...value].length} characters, and JCL allows ${LONGEST_TEXT}.`,
    );
  }
  const foreign = [...value].find(
    (character) => /\p{Cc}/u.test(character) || page.byteOf(character) === undefined,
  );
  if (foreign) {
    throw new InputError('jcl', `${keyword} cannot hold this character. ${page.lacks(foreign)}`);
  }
  return quoted(value);
}

function atMost<T>(values: T[], most: number, what: string): T[] {
  if (values.length > most) {
    throw new InputError('jcl', `JCL allows ${most} ${what}, and there are ${values.length}.`);
  }
  return values;
}

export const definitionsOf = (job: PrintJob, project: Project): { page: string; form: string } => ({
  page: job.pageDefinition ?? printingDefinitionOf(project)?.name ?? '',
  form: job.formDefinition ?? project.formDefinitions[0]?.name ?? '',
});

/** The OUTPUT statement, and the DD that refers to it. */
export function printJcl(job: PrintJob, project: Project, shop: Shop): string {
  const named = (keyword: string, value: string, shape: keyof typeof SHAPES): Parameter =>
    value !== '' && `${keyword}=${shaped(value, shape, keyword)}`;
  const said = (keyword: string, value: string): Parameter =>
    value !== '' && `${keyword}=${text(value, keyword, project)}`;
  const { page, form } = definitionsOf(job, project);
  const to = job.routing === 'mail' ? (job.mailroom ?? shop.mailroom) : job.sender;
  const outputClass = shaped(
    job.outputClass || (job.paper ? shop.formsClass : shop.plainClass),
    'outputClass',
    'the class',
  );
  const paper = job.paper && shaped(job.paper, 'form', 'the paper');
  const output = shaped(job.outputName, 'name', "the OUTPUT statement's name");
  const step = job.procedureStep && shaped(job.procedureStep, 'name', 'the step');
  const dd = shaped(job.ddName, 'name', 'the DD name');
  const outputStatement = statement(
    output,
    'OUTPUT',
    named('PAGEDEF', page, 'definition'),
    named('FORMDEF', form, 'definition'),
    step && `CLASS=${outputClass}`,
    step && paper && `FORMS=${paper}`,
    named('DEST', job.destination, 'address'),
    named('NOTIFY', job.notify, 'user'),
    {
      keyword: 'USERLIB',
      values: atMost(job.userLibraries, MOST_USER_LIBRARIES, 'user libraries').map((name) =>
        shaped(name, 'dataSet', 'a user library'),
      ),
    },
    ...job.others.map((other) => shaped(other, 'other', 'a parameter')),
    said('NAME', job.name),
    said('ROOM', to.room),
    said('BUILDING', to.building),
    said('DEPT', to.department),
    {
      keyword: 'ADDRESS',
      values: atMost(to.address.filter(Boolean), MOST_ADDRESS_LINES, 'address lines').map((line) =>
        text(line, 'ADDRESS', project),
      ),
    },
    // The mailing section reads the paper from the title.
    said(
      'TITLE',
      job.routing === 'mail' ? `FORM=${paper || 'STD'} ${job.title}`.trimEnd() : job.title,
    ),
  );
  const ddStatement = step
    ? statement(`${step}.${dd}`, 'DD', 'SYSOUT=(,)', `OUTPUT=(*.${output})`)
    : statement(
        dd,
        'DD',
        paper ? `SYSOUT=(${outputClass},,${paper})` : `SYSOUT=${outputClass}`,
        `OUTPUT=*.${output}`,
      );
  return `${outputStatement}\n${ddStatement}\n`;
}

const KNOWN = [
  'PAGEDEF',
  'FORMDEF',
  'CLASS',
  'FORMS',
  'DEST',
  'NOTIFY',
  'USERLIB',
  'NAME',
  'ROOM',
  'BUILDING',
  'DEPT',
  'ADDRESS',
  'TITLE',
];

/** Takes the first OUTPUT statement of some JCL, and the DD that refers to it if that is there. */
export function readPrintJcl(jcl: string, shop: Shop): PrintJob {
  const statements = readStatements(jcl);
  const output = statements.find(({ operation }) => operation === 'OUTPUT');
  if (!output) {
    throw new InputError(
      'jcl',
      'There is no OUTPUT statement here. One starts with //, its name and the word OUTPUT.',
    );
  }
  const dd = statements.find(
    ({ operation, parameters }) => operation === 'DD' && parameters.has('SYSOUT'),
  );
  const value = (keyword: string): string => valuesOf(output.parameters.get(keyword))[0] ?? '';
  const capitals = (keyword: string): string => value(keyword).toUpperCase();
  const [ddClass = '', , ddForm = ''] = valuesOf(dd?.parameters.get('SYSOUT')?.toUpperCase());
  const [, mailedForm, title = value('TITLE')] = /^FORM=(\S*) ?(.*)$/.exec(value('TITLE')) ?? [];
  const paper =
    ddForm || capitals('FORMS') || (dd || mailedForm === 'STD' ? '' : (mailedForm ?? ''));
  const outputClass = ddClass || capitals('CLASS');
  const to = {
    room: value('ROOM'),
    building: value('BUILDING'),
    department: value('DEPT'),
    address: valuesOf(output.parameters.get('ADDRESS')),
  };
  const usual = usualPrintJob(shop);
  const [ddName = usual.ddName, procedureStep = ''] =
    dd?.name.toUpperCase().split('.').reverse() ?? [];
  const others = [...output.parameters]
    .filter(([keyword]) => keyword && !KNOWN.includes(keyword))
    .map(([keyword, written]) => `${keyword}=${written}`);
  return {
    outputName: output.name.toUpperCase() || usual.outputName,
    ddName,
    procedureStep,
    pageDefinition: capitals('PAGEDEF'),
    formDefinition: capitals('FORMDEF'),
    routing: mailedForm === undefined ? 'sender' : 'mail',
    name: value('NAME'),
    sender: mailedForm === undefined ? to : usual.sender,
    mailroom: mailedForm === undefined || sameData(to, shop.mailroom) ? undefined : to,
    title,
    notify: capitals('NOTIFY'),
    destination: capitals('DEST'),
    paper,
    outputClass: outputClass === (paper ? shop.formsClass : shop.plainClass) ? '' : outputClass,
    userLibraries: valuesOf(output.parameters.get('USERLIB')?.toUpperCase()),
    others,
  };
}

/**
 * A job that compiles the source members. The program and DD names are IBM's as they are
 * remembered; none has been run.
 */
export function compileJcl(
  project: Project,
  sources: { ppfa?: string; overlays: string[]; hasFonts?: boolean },
  shop: Shop,
): string {
  function dataSet(name: string, member?: string): string {
    const library = `DSN=${shaped(name, 'dataSet', 'a library')}`;
    return member ? `${library}(${shaped(member, 'name', 'a source member')})` : library;
  }
  const step = (
    name: string,
    program: string,
    member: string,
    libraries: Record<string, string | string[]>,
  ): string[] => [
    statement(name, 'EXEC', `PGM=${program}`),
    statement('SYSPRINT', 'DD', 'SYSOUT=*'),
    // A DD statement with no name adds its library to those of the one before it.
    ...Object.entries(libraries).flatMap(([dd, names]) =>
      [names]
        .flat()
        .map((own, index) => statement(index ? '' : dd, 'DD', 'DISP=SHR', dataSet(own))),
    ),
    statement('SYSIN', 'DD', 'DISP=SHR', dataSet(shop.sourceLibrary, member)),
  ];
  const { resourceLibrary: resources, fontLibrary: fonts } = shop;
  const lines = [
    statement(
      'PELFORM',
      'JOB',
      text(shop.jobAccount, 'The account', project),
      text(`COMPILE ${project.name}`, 'The name', project),
      'NOTIFY=&SYSUID',
    ),
    ...(sources.ppfa
      ? step('PPFA', 'AKQPPFA', sources.ppfa, { FORMLIB: resources, PAGELIB: resources })
      : []),
    ...sources.overlays.flatMap((member, index) => [
      ...step(`OGL${index + 1}`, 'DZIOVRLY', member, {
        OVRLIB: resources,
        FONTDD: sources.hasFonts ? [resources, fonts] : fonts,
        SEGDD: resources,
      }),
      statement('SAMPLE', 'DD', 'DUMMY'),
    ]),
  ];
  return `${lines.join('\n')}\n`;
}
