import { toLatin1 } from '../../core/base/bytes';
import { withNamed } from '../../core/base/collections';
import { formatDiagnostic, isError } from '../../core/base/diagnostics';
import { fileStem, KIND_LABELS, type InputFile } from '../../core/importers/file-kinds';
import type { ColumnRole } from '../../core/layouts/list-columns';
import { unusedName } from '../../core/project/declarations';
import { emptyProject } from '../../core/project/defaults';
import { leadingPart, newId } from '../../core/project/entities';
import { readProject } from '../../core/project/file';
import { mergeDesign } from '../../core/project/merge';
import type { Project, RecordLayout, Sample } from '../../core/project/model';
import { readShop } from '../../core/project/shop';
import { readComments, withReview } from '../../core/review/comments';
import { engine } from '../engine/client';
import { arrivalOf, sampleOf, type Arrival } from './arrivals';
import { openStored, recentWork } from './autosave';
import { designDocument, findRecordsAgain } from './documents';
import { edit, plain } from './history';
import { describeFailure, notify, reportFailure } from './notices';
import { withSlicedSamples } from './sample-files';
import { select } from './selection';
import { setShop, useShop } from './shop';
import { hasDocument, openProject, showDialog, showDrawer, useStore } from './store';
import { openOnce, replaceTwin } from './twins';
import { confirmAll } from './unconfirmed';

/** A new project starts with the shop's printer and code page. */
export function startFresh(project: Project): void {
  const { printer, codePage } = useShop.getState();
  openProject({ ...project, printer, codePage }, newId());
}

export function needProject(name: string): void {
  if (!useStore.getState().project) {
    startFresh(emptyProject(unusedName(name, useShop.getState().formNameLength, [])));
  }
}

const namesOf = (files: readonly InputFile[]): string => files.map(({ name }) => name).join(', ');

/** Source, compiled objects and fonts. With any error nothing is taken. */
export async function importDesign(files: InputFile[], only?: string[]): Promise<boolean> {
  const { design, diagnostics } = await engine().importFiles(files, only);
  const details = diagnostics.map(formatDiagnostic);
  if (diagnostics.some(isError)) {
    notify('error', `Nothing was taken from ${namesOf(files)}.`, details);
    return false;
  }
  const first = leadingPart(design) ?? design.members[0];
  needProject(first?.name ?? '');
  if (design.pageDefinitions.length && hasDocument()) {
    details.push('Its page definition takes the place of the documents. Undo brings them back.');
  }
  edit((project) => Object.assign(project, mergeDesign(plain(project), design)));
  // A font is added for the text in hand, which stays selected.
  if (first && !first.name.endsWith('.ttf')) select([first.id]);
  notify('info', `Added ${only?.join(', ') ?? namesOf(files)}.`, details);
  return true;
}

export function addSamples(samples: readonly Sample[]): void {
  needProject(fileStem(samples[0]?.name ?? ''));
  edit((project) => {
    project.samples = withNamed(plain(project.samples), samples);
  });
  const mode = useStore.getState().project?.pageDefinitions.length
    ? {}
    : ({ mode: 'preview' } as const);
  useStore.setState({
    drawer: 'data',
    position: 0,
    record: undefined,
    columns: undefined,
    ...mode,
  });
}

/** A copybook, or a list of fields. */
export async function addLayouts(file: InputFile, columns?: ColumnRole[]): Promise<boolean> {
  const { layouts, diagnostics } = await engine().readLayouts(file, columns);
  const doubt = diagnostics.find(({ code }) => code === 'field-list-heading')?.values;
  if (doubt) {
    const roles = String(doubt.roles).split(',') as ColumnRole[];
    showDialog({ kind: 'columns', file, headings: String(doubt.headings).split('\n'), roles });
    return false;
  }
  if (layouts) needProject(fileStem(file.name));
  if (layouts) {
    edit((project) => {
      project.recordLayouts = withNamed(plain(project.recordLayouts), layouts);
    });
  }
  const { document } = useStore.getState().project ?? {};
  if (layouts && document) {
    const { by, code, delimiter } = document;
    notify('info', `${file.name} can name the fields of the records.`, [], {
      label: 'Take its fields',
      run: () => findRecordsAgain({ by, code, delimiter }),
    });
  }
  if (diagnostics.length) {
    notify(
      layouts ? 'info' : 'error',
      `${layouts ? 'Read' : 'Nothing was taken from'} ${file.name}.`,
      diagnostics.map(formatDiagnostic),
    );
  }
  showDrawer('data');
  return layouts !== undefined;
}

async function addComments({ name, bytes }: InputFile): Promise<void> {
  const file = readComments(bytes, name);
  const own = useStore.getState().project
    ? undefined
    : (await recentWork()).find(({ id, isDamaged }) => id === file.project && !isDamaged);
  if (own) await openStored(own.key);
  const { project } = useStore.getState();
  if (!project) {
    notify('error', `${name} has comments on form ${file.form}. Open that project first.`);
    return;
  }
  const reviews = withReview(project, file, name);
  edit((draft) => {
    draft.reviews = reviews;
  });
  showDrawer('comments');
  if (file.checksum !== (await engine().checksum())) {
    notify(
      'info',
      `${file.reviewer} reviewed an earlier version. The comments are kept, and marked so.`,
    );
  }
}

/** If the file is damaged, this browser may still have the same project whole. */
async function openProjectFile({ name, bytes }: InputFile): Promise<boolean> {
  try {
    await openOnce(withSlicedSamples(readProject(bytes, name)));
    return true;
  } catch (error) {
    const id = /"id"\s*:\s*"(\w+)"/.exec(toLatin1(bytes.subarray(0, 400)))?.[1];
    const copy = (await recentWork()).find((work) => id && work.id === id && !work.isDamaged);
    notify(
      'error',
      describeFailure(error),
      [],
      copy && {
        label: `Open the last good ${copy.name} from this browser`,
        run: () => openStored(copy.key),
      },
    );
    return false;
  }
}

/** Says what a file was taken for, and lets the user overrule that. */
function offerAsData(file: InputFile, kind: 'copybook' | 'fields', earlier: RecordLayout[]): void {
  function run(): Promise<void> {
    edit((project) => {
      project.recordLayouts = earlier;
    });
    return openFiles([{ ...file, kind: 'data' }]);
  }
  notify('info', `${file.name} was taken as ${KIND_LABELS[kind]}.`, [], {
    label: 'It is line data',
    run,
  });
}

/** Does with each file what its content calls for. `asData` refuses all but line data. */
export async function openFiles(
  given: readonly (InputFile | File)[],
  asData = false,
): Promise<void> {
  confirmAll();
  const makesProject = !useStore.getState().project;
  const arrivals = await Promise.all(given.map((file) => arrivalOf(file, asData)));
  const files = arrivals.map(({ file }) => file);
  const kinds = arrivals.map(({ kind }) => kind);
  const of = (...wanted: Arrival['kind'][]): InputFile[] =>
    files.filter((_, index) => wanted.some((kind) => kind === kinds[index]));
  const refused = files.flatMap(({ name }, index) => {
    const kind = kinds[index] === 'document' ? 'afp' : (kinds[index] ?? 'empty');
    if (kind === 'empty' || kind === 'foreign' || (asData && kind !== 'data')) {
      return `${name} is ${KIND_LABELS[kind]}.`;
    }
    return [];
  });
  const expected = asData
    ? 'line data'
    : 'a project, source, AFP, a PDF form, a picture, a font, a copybook or line data';
  if (refused.length) {
    notify('error', `Nothing was opened. Expected ${expected}.`, refused);
    return;
  }
  const design = of('ppfa', 'ogl', 'afp', 'truetype');
  const [pdf] = of('pdf');
  const [document] = of('document');
  if (
    of('project').length > 1 ||
    of('pdf', 'document', 'transmit').length + Number(of('picture').length > 0) > 1
  ) {
    notify(
      'error',
      'Open one project, PDF, AFP document, TRANSMIT file or set of pictures at a time.',
    );
    return;
  }
  for (const file of of('shop')) {
    setShop(readShop(file.bytes, file.name));
    notify('info', `The shop’s settings are now those of ${file.name}.`);
  }
  for (const file of of('project')) if (!(await openProjectFile(file))) return;
  if (design.length && !(await importDesign(design))) return;
  if (pdf && files.length > 1) needProject(fileStem(pdf.name));
  const startsFromData = !useStore.getState().project && of('data').length > 0;
  if (of('data').length) {
    addSamples(arrivals.filter(({ kind }) => kind === 'data').map(sampleOf));
  }
  for (const file of of('copybook', 'fields')) {
    const earlier = useStore.getState().project?.recordLayouts ?? [];
    await addLayouts(file);
    if (!file.kind) {
      offerAsData(file, kinds[files.indexOf(file)] === 'copybook' ? 'copybook' : 'fields', earlier);
    }
  }
  if (startsFromData) await designDocument(true);
  for (const file of of('comments')) {
    await addComments(file).catch((error: unknown) => notify('error', describeFailure(error)));
  }
  if (makesProject && !of('project').length) replaceTwin().catch(reportFailure);
  if (of('picture').length) showDialog({ kind: 'segment', files: of('picture') });
  if (pdf) showDialog({ kind: 'pdf', file: pdf });
  if (document) showDialog({ kind: 'afp', file: document });
  for (const file of of('transmit')) showDialog({ kind: 'transmit', file });
}
