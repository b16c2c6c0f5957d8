import { InputError } from '../base/diagnostics';
import { printingDefinitionOf } from '../project/lines';
import type { Project } from '../project/model';
import type { PrintJob } from '../project/schema/print-job';
import type { Shop } from '../project/shop';
import type { Shape } from './jcl-shapes';
import { shaped, shapedText } from './jcl-shapes';
import type { Parameter } from './jcl-statements';
import { statement } from './jcl-statements';

// The OUTPUT and DD statements of a job that prints a form.

export const MOST_ADDRESS_LINES = 4;
export const MOST_USER_LIBRARIES = 8;
/** JCL Reference: SYSOUT takes a form of four characters, and the OUTPUT statement's FORMS eight. */
const LONGEST_DD_FORM = 4;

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

const keywordOf = (parameter: string): string => parameter.split('=')[0] ?? '';

/** An empty value keeps its place, as the second of three address lines does. */
function listed(keyword: string, values: readonly string[]): Parameter {
  const text = values.join(',').replace(/,+$/, '');
  if (!text) return false;
  return values.length > 1 && text !== values[0] ? `${keyword}=(${text})` : `${keyword}=${text}`;
}

const kept = (parameters: readonly string[] = []): string[] =>
  parameters.map((parameter) => shaped(parameter, 'other', 'a parameter'));

const has = (parameters: readonly Parameter[], keyword: string): boolean =>
  parameters.some((parameter) => parameter && keywordOf(parameter) === keyword);

/** Where the class and the paper are said. */
function routeOf(job: PrintJob, shop: Shop): { onOutput: Parameter[]; sysout: Parameter } {
  const usualClass = job.paper ? shop.formsClass : shop.plainClass;
  const outputClass = shaped(job.outputClass || usualClass, 'outputClass', 'the class');
  const paper = job.paper && shaped(job.paper, 'form', 'the paper');
  const forms = paper && `FORMS=${paper}`;
  if (has(job.ddOthers ?? [], 'SYSOUT')) {
    return { onOutput: [job.outputClass && `CLASS=${outputClass}`, forms], sysout: false };
  }
  if (job.procedureStep) return { onOutput: [`CLASS=${outputClass}`, forms], sysout: 'SYSOUT=(,)' };
  if (!paper || paper.length > LONGEST_DD_FORM) {
    return { onOutput: [forms], sysout: `SYSOUT=${outputClass}` };
  }
  return { onOutput: [], sysout: `SYSOUT=(${outputClass},,${paper})` };
}

function deliveryParameters(job: PrintJob, project: Project, shop: Shop): Parameter[] {
  const said = (keyword: string, value: string): Parameter =>
    value !== '' && `${keyword}=${shapedText(value, keyword, project)}`;
  const to = job.routing === 'mail' ? (job.mailroom ?? shop.mailroom) : job.sender;
  const address = atMost(to.address, MOST_ADDRESS_LINES, 'address lines');
  // The mailing section reads the paper from the title.
  const mailTitle = `FORM=${job.paper || 'STD'} ${job.title}`.trimEnd();
  return [
    said('NAME', job.name),
    said('ROOM', to.room),
    said('BUILDING', to.building),
    said('DEPT', to.department),
    listed(
      'ADDRESS',
      address.map((line) => line && shapedText(line, 'ADDRESS', project)),
    ),
    said('TITLE', job.routing === 'mail' ? mailTitle : job.title),
  ];
}

/** The OUTPUT statement, and the DD that refers to it. */
export function printJcl(job: PrintJob, project: Project, shop: Shop): string {
  const named = (keyword: string, value: string, shape: Shape): Parameter =>
    value !== '' && `${keyword}=${shaped(value, shape, keyword)}`;
  const { page, form } = definitionsOf(job, project);
  const { onOutput, sysout } = routeOf(job, shop);
  const users = job.notify.split(/[\s,]+/).filter(Boolean);
  const libraries = atMost(job.userLibraries, MOST_USER_LIBRARIES, 'user libraries');
  const printing = [
    named('PAGEDEF', page, 'definition'),
    named('FORMDEF', form, 'definition'),
    job.shiftMode !== undefined && `PRMODE=${job.shiftMode.toUpperCase()}`,
    ...onOutput,
    named('DEST', job.destination, 'address'),
    listed(
      'NOTIFY',
      users.map((user) => shaped(user, 'user', 'NOTIFY')),
    ),
    listed(
      'USERLIB',
      libraries.map((name) => shaped(name, 'dataSet', 'a user library')),
    ),
  ];
  const delivery = deliveryParameters(job, project, shop);
  // A box that has been filled in since takes the place of what was pasted.
  const others = kept(job.others).filter(
    (other) => !has([...printing, ...delivery], keywordOf(other)),
  );
  const outputName = (name: string): string => shaped(name, 'name', "the OUTPUT statement's name");
  const output = outputName(job.outputName);
  const step = job.procedureStep && shaped(job.procedureStep, 'name', 'the step');
  const dd = shaped(job.ddName, 'name', 'the DD name');
  const ddOthers = kept(job.ddOthers);
  const reference = step ? `OUTPUT=(*.${output})` : `OUTPUT=*.${output}`;
  const statements = [
    statement(output, 'OUTPUT', ...printing, ...others, ...delivery),
    ...(job.moreOutputs ?? []).map(({ name, parameters }) =>
      statement(outputName(name), 'OUTPUT', ...kept(parameters)),
    ),
    statement(
      step ? `${step}.${dd}` : dd,
      'DD',
      sysout,
      ...ddOthers,
      !has(ddOthers, 'OUTPUT') && reference,
    ),
  ];
  return `${statements.join('\n')}\n`;
}
