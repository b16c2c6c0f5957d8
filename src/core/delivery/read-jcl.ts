import { SHIFT_MODES } from '../afp/double-byte/shifts';
import { isPresent, sameData } from '../base/collections';
import { InputError } from '../base/diagnostics';
import type { PrintJob } from '../project/schema/print-job';
import type { Shop } from '../project/shop';
import { usualPrintJob } from '../project/shop';
import { MOST_ADDRESS_LINES, MOST_USER_LIBRARIES } from './jcl';
import type { Shape } from './jcl-shapes';
import { hasShape, LONGEST_TEXT } from './jcl-shapes';
import type { Statement } from './jcl-statements';
import { hasSymbol, readStatements, valuesOf } from './jcl-statements';

// Pasted JCL to the builder's job. A parameter goes into one of the builder's boxes only if writing
// that box gives the same meaning again. All others are kept as they were written.

/** The parameters of a statement that have not found a box yet. */
class Untaken {
  private readonly left: Map<string, string>;

  constructor(statement: Statement | undefined) {
    this.left = new Map(statement?.parameters);
  }

  /** Its values, or undefined if it is absent. */
  peek(keyword: string): string[] | undefined {
    const written = this.left.get(keyword);
    return written === undefined ? undefined : valuesOf(written);
  }

  drop(keyword: string): void {
    this.left.delete(keyword);
  }

  private take(keyword: string, most: number, fits: (value: string) => boolean): string[] {
    const values = this.peek(keyword) ?? [];
    if (values.length > most || !values.some(Boolean) || !values.every(fits)) return [];
    this.drop(keyword);
    return values;
  }

  names(keyword: string, shape: Shape, most: number): string[] {
    return this.take(keyword, most, (value) => hasShape(value, shape));
  }

  name(keyword: string, shape: Shape): string {
    return this.names(keyword, shape, 1)[0] ?? '';
  }

  texts(keyword: string, most: number): string[] {
    if (hasSymbol(this.left.get(keyword) ?? '')) return [];
    return this.take(keyword, most, (value) => [...value].length <= LONGEST_TEXT);
  }

  text(keyword: string): string {
    return this.texts(keyword, 1)[0] ?? '';
  }

  /** As they were written. */
  get rest(): string[] {
    return [...this.left]
      .filter(([keyword]) => keyword)
      .map(([keyword, value]) => `${keyword}=${value}`);
  }
}

/** A DD names an OUTPUT statement as *.name, *.step.name or *.step.procedure-step.name. */
const outputsNamedBy = ({ parameters }: Statement): string[] =>
  valuesOf(parameters.get('OUTPUT')).map((reference) => reference.split('.').at(-1) ?? '');

function findStatements(statements: readonly Statement[]): { output: Statement; dd?: Statement } {
  const outputs = statements.filter(({ operation }) => operation === 'OUTPUT');
  const output =
    outputs.find(({ parameters }) => parameters.has('PAGEDEF') || parameters.has('FORMDEF')) ??
    outputs[0];
  if (!output) {
    throw new InputError(
      'jcl',
      'There is no OUTPUT statement here. One starts with //, its name and the word OUTPUT.',
    );
  }
  const dd = statements.find(
    (own) => own.operation === 'DD' && outputsNamedBy(own).includes(output.name),
  );
  return { output, dd };
}

/** JCL Reference, OUTPUT: the class and the form of a DD override those of the OUTPUT statement. */
function takeRoute(
  output: Untaken,
  dd: Untaken,
  hasDd: boolean,
): Pick<PrintJob, 'outputClass' | 'paper'> {
  const asWritten = { outputClass: '', paper: '' };
  const [ddClass = '', writer = '', ddForm = '', ...more] = dd.peek('SYSOUT') ?? [];
  const [outputClass = ''] = ddClass ? [ddClass] : (output.peek('CLASS') ?? []);
  const [paper = ''] = ddForm ? [ddForm] : (output.peek('FORMS') ?? []);
  const fitsClass = outputClass ? hasShape(outputClass, 'outputClass') : !hasDd;
  if (writer || more.length || !fitsClass || (paper && !hasShape(paper, 'form'))) return asWritten;
  output.drop('CLASS');
  output.drop('FORMS');
  dd.drop('SYSOUT');
  return { outputClass, paper };
}

/** PRMODE has other values too, such as LINE and PAGE, and those stay as they were written. */
function takeShiftMode(output: Untaken): PrintJob['shiftMode'] {
  const mode = SHIFT_MODES.find((own) => sameData(output.peek('PRMODE'), [own.toUpperCase()]));
  if (mode) output.drop('PRMODE');
  return mode;
}

function takeDelivery(
  output: Untaken,
  paper: string,
  shop: Shop,
): Pick<PrintJob, 'routing' | 'name' | 'sender' | 'mailroom' | 'title'> {
  const name = output.text('NAME');
  const to = {
    room: output.text('ROOM'),
    building: output.text('BUILDING'),
    department: output.text('DEPT'),
    address: output.texts('ADDRESS', MOST_ADDRESS_LINES),
  };
  const title = output.text('TITLE');
  const [, mailedForm, rest = ''] = /^FORM=(\S+)(?: (.*\S))?$/.exec(title) ?? [];
  if (mailedForm !== (paper || 'STD')) return { routing: 'sender', name, sender: to, title };
  const mailroom = sameData(to, shop.mailroom) ? undefined : to;
  return { routing: 'mail', name, sender: usualPrintJob(shop).sender, mailroom, title: rest };
}

export interface JclReading {
  job: PrintJob;
  /** What the user should know before taking it. */
  notes: string[];
}

/** Takes the OUTPUT statement that names a definition, and the DD that refers to it. */
export function readPrintJcl(jcl: string, shop: Shop): JclReading {
  const statements = readStatements(jcl);
  const found = findStatements(statements);
  const usual = usualPrintJob(shop);
  const output = new Untaken(found.output);
  const dd = new Untaken(found.dd);
  const outputName = found.output.name || usual.outputName;
  const { outputClass, paper } = takeRoute(output, dd, found.dd !== undefined);
  if (sameData(dd.peek('OUTPUT'), [`*.${outputName}`])) dd.drop('OUTPUT');
  const [ddName = '', procedureStep = ''] = found.dd?.name.split('.').reverse() ?? [];
  const named = found.dd ? outputsNamedBy(found.dd) : [];
  const more = statements.filter(
    (own) => own.operation === 'OUTPUT' && own !== found.output && named.includes(own.name),
  );
  const boxes = {
    outputName,
    ddName: ddName || usual.ddName,
    procedureStep,
    pageDefinition: output.name('PAGEDEF', 'definition'),
    formDefinition: output.name('FORMDEF', 'definition'),
    shiftMode: takeShiftMode(output),
    notify: output.names('NOTIFY', 'user', Infinity).join(' '),
    destination: output.name('DEST', 'address'),
    paper,
    outputClass: outputClass === (paper ? shop.formsClass : shop.plainClass) ? '' : outputClass,
    userLibraries: output.names('USERLIB', 'dataSet', MOST_USER_LIBRARIES),
    ...takeDelivery(output, paper, shop),
  };
  // The DD that is added must not override a class that was kept as it was written.
  const leavesClass = !found.dd && output.peek('CLASS') !== undefined;
  const ddOthers = leavesClass ? ['SYSOUT=(,)'] : dd.rest;
  const job = {
    ...boxes,
    others: output.rest,
    ddOthers: ddOthers.length ? ddOthers : undefined,
    moreOutputs: more.length
      ? more.map((own) => ({ name: own.name, parameters: new Untaken(own).rest }))
      : undefined,
  };
  return { job, notes: notesOn(statements, [found.output, found.dd, ...more], outputName) };
}

function notesOn(
  all: readonly Statement[],
  taken: readonly (Statement | undefined)[],
  outputName: string,
): string[] {
  const others = all
    .filter((own) => !taken.includes(own))
    .map(({ name, operation }) => `${name} ${operation}`.trim());
  return [
    taken.includes(undefined) && `No DD statement names ${outputName}, so one is added.`,
    others.length > 0 && `These statements are no part of it: ${others.join(', ')}.`,
  ].filter(isPresent);
}
