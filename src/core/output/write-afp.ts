import { withPaddedImages } from '../afp/ioca/mend-padding';
import { name8 } from '../afp/layout';
import type { Library } from '../afp/library';
import type { Content, Mark } from '../afp/marks';
import { memberOfMark } from '../afp/marks';
import { MEMBER_KINDS, memberKind } from '../afp/members';
import { contentParts, readContent } from '../afp/modca/content';
import { writeFormMap, writeMediumMap } from '../afp/modca/form-map';
import { CLASSIFICATION } from '../afp/modca/data-resources';
import { pictureFormat } from '../afp/pictures';
import { readObject } from '../afp/read-fields';
import {
  rewriteField,
  writeDataFields,
  writeEnd,
  writeField,
  writeObject,
  type Field,
} from '../afp/structured-fields';
import { readTriplets, writeName, writeTriplet } from '../afp/triplets';
import { ByteBuffer } from '../base/byte-buffer';
import { concat, type BytePart } from '../base/bytes';
import { PELS_PER_INCH } from '../base/lengths';
import { firstMedium, indexedEvents, type Job } from '../print/job';
import { mediumSizeFor } from '../print/medium-geometry';
import { composedOnce, SheetEdges } from '../print/sheet-edges';
import { Imposer, type SheetSide } from '../print/sheets';
import { inlineFonts, type InlineResource } from './inline-fonts';
import { OpenGroups } from './page-groups';

// Writes a print file that needs no library but the host's fonts: a resource group (BRG) with the
// form map and all that the pages call, and then one document (BDT) of composed pages. MO:DCA,
// chapter 4, "Print File".

const FORM_NAME = 'F1INLINE';
/** A document must say which code page its names are in: any character set, code page 500. */
const NAMES_IN_500 = writeTriplet(0x01, [0xff, 0xff, 0x01, 0xf4]);
/** The registered component of each picture format. */
const COMPONENTS = { tiff: 14, jpeg: 23, png: 65 } as const;

/** MO:DCA, Begin Resource (BRS), with its Resource Object Type Triplet X'21'. */
function wrap({ name, resource, triplets: own }: InlineResource): Uint8Array {
  const kind = memberKind(resource);
  const triplets = concat([
    name.length > 8 ? writeName('replacement', name) : [],
    writeTriplet(0x21, [kind ? MEMBER_KINDS[kind].code : 0, 0, 0, 0, 0, 0, 0, 0]),
    ...(kind === 'BOC' ? readTriplets(resource.data, 8) : [])
      .filter(({ id }) => id === CLASSIFICATION.id)
      .map(({ id, data }) => writeTriplet(id, data)),
    own ?? [],
  ]);
  return writeObject(
    'BRS',
    name.slice(0, 8),
    [rewriteField(withPaddedImages(resource))],
    concat([[0, 0], triplets]),
  );
}

/** A picture that the library holds bare is put in a container. */
function findResource(library: Library, name: string): Field | undefined {
  const file = library.bytesOf(name);
  const format = file && pictureFormat(file);
  if (!format) return library.find(name);
  return readObject(
    writeObject(
      'BOC',
      name.slice(0, 8),
      writeDataFields('OCD', file),
      CLASSIFICATION.write({
        use: 'presented',
        component: COMPONENTS[format],
        structure: 'contained',
      }),
    ),
  );
}

/** Drawing what is not text finds what is wrong with it. */
function check(
  { marks, unitsPerInch }: Pick<Content, 'marks' | 'unitsPerInch'>,
  { drawer }: Job,
): Promise<unknown> | undefined {
  const objects = marks.filter(({ kind }) => kind !== 'text' && kind !== 'rule');
  return objects.length ? drawer.content({ unitsPerInch, marks: objects }) : undefined;
}

/**
 * If no page can, the data need not be formatted a first time only to find out what they include.
 */
function mayInclude({ formatting }: Job): boolean {
  return (
    !formatting ||
    formatting.pageMap.dataMaps.some(({ descriptors }) =>
      descriptors.some(({ includes }) => includes.length),
    ) ||
    formatting.records.mayHaveFields()
  );
}

/** Every overlay, segment and object that the job uses, and the fonts that no host has. */
async function usedResources(job: Job): Promise<InlineResource[]> {
  const { library, fonts, report } = job.drawer.setting;
  const used = new Map<string, Field>();
  const { pageMap, chars = [] } = job.formatting ?? {};
  const mapped = pageMap?.dataMaps.flatMap(({ environment }) => [...environment.fonts.values()]);
  const usedFonts = new Set([...(mapped ?? []), ...chars]);

  function collect(marks: readonly Mark[]): void {
    for (const mark of marks) {
      if (mark.kind === 'text' && mark.font) usedFonts.add(mark.font);
      const name = memberOfMark(mark);
      const resource =
        name === undefined || used.has(name) ? undefined : findResource(library, name);
      if (!name || !resource) continue;
      used.set(name, resource);
      if (resource.name === 'BMO') {
        collect(readContent(resource, { measure: fonts.measure, report }).marks);
      }
    }
  }

  const media = new Set(job.formMap.mediumMaps);
  for (const event of mayInclude(job) ? job.events() : []) {
    if (event.kind === 'page') collect(event.page.content().marks);
    else media.add(event.medium);
  }
  const names = [...media].flatMap((medium) => [
    ...medium.overlays,
    ...medium.positions.flatMap(({ overlays }) => overlays),
  ]);
  const marks = names.map(({ name }): Mark => ({ kind: 'overlay', name, x: 0, y: 0, turn: 0 }));
  await check({ marks, unitsPerInch: PELS_PER_INCH }, job);
  collect(marks);
  const resources = [...used].map(([name, resource]) => ({ name, resource }));
  return [...inlineFonts([...usedFonts], job.drawer), ...resources];
}

/** A composed MO:DCA document, with its form definition, overlays and segments inline. */
export async function* writeAfp(
  job: Job,
  wanted: (page: number) => boolean | 'no more' = () => true,
): AsyncGenerator<Uint8Array> {
  // The paper is written in, so that the document prints the same without being told it.
  const mediumMaps = job.formMap.mediumMaps.map((medium) => ({
    ...medium,
    size: medium.size ?? mediumSizeFor(medium, job.paper),
  }));
  const form = readObject(writeFormMap(FORM_NAME, { ...job.formMap, mediumMaps }));
  const resources = [{ name: FORM_NAME, resource: form }, ...(await usedResources(job))];
  yield writeObject('BRG', '', resources.map(wrap));
  for (const unread of job.formMap.unread) {
    job.drawer.setting.report.warn(
      'not-written',
      `The form definition has ${unread}, which the document's own copy lacks.`,
    );
  }
  yield* writeDocuments(job, wanted);
}

/**
 * MO:DCA, Begin Document (BDT), Invoke Medium Map (IMM) and Begin Page (BPG). There is a piece after
 * each page, and it may be empty.
 */
async function* writeDocuments(
  job: Job,
  wanted: (page: number) => boolean | 'no more',
): AsyncGenerator<Uint8Array> {
  const begin = writeField('BDT', name8.write('PELFORM'), [0, 0], NAMES_IN_500);
  const imposer = new Imposer(firstMedium(job));
  const edges = new SheetEdges(job.paper, job.drawer.setting);
  const checkEdges = (sides: Iterable<SheetSide>): void => {
    for (const side of sides) edges.check(side);
  };
  const written = new ByteBuffer();
  const write = (parts: readonly BytePart[]): void => {
    for (const part of parts) written.addBytes(part);
  };
  const groups = new OpenGroups();
  // MO:DCA, "Page Group": a group that is printed alone needs its medium map invoked inside it.
  const invocations: Uint8Array[] = [];
  const endDocument = (): void =>
    write([...invocations.splice(0), ...groups.moveTo(), writeEnd('BDT')]);
  let number = 0;
  let hasPages = false;
  write([begin]);
  for (const event of indexedEvents(job)) {
    if (event.kind === 'invoke') {
      if (event.startsDocument && hasPages) {
        endDocument();
        write([begin]);
        hasPages = false;
      }
      const isInternal = !job.formMap.mediumMaps.includes(event.medium);
      if (isInternal) invocations.push(writeMediumMap(event.medium));
      invocations.push(writeField('IMM', name8.write(event.medium.name)));
      checkEdges(imposer.take(event));
      continue;
    }
    const answer = wanted(++number);
    if (answer === 'no more') break;
    if (!answer) continue;
    const page = composedOnce(event.page);
    await check(page.content(), job);
    write(groups.moveTo(page.groups));
    write(invocations.splice(0));
    write(contentParts('BPG', String(number).padStart(8, '0'), page.content(), page.tags));
    hasPages = true;
    checkEdges(imposer.take({ kind: 'page', page }));
    yield written.takePiece();
  }
  checkEdges(imposer.finish());
  endDocument();
  yield written.take();
}
