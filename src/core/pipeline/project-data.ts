import type { DataPageId } from '../afp/code-pages';
import { cached } from '../base/collections';
import { Report } from '../base/diagnostics';
import { isEbcdicEncoding, type DataEncoding } from '../print/records/data-format';
import { readRecords, type Records } from '../print/records/records';
import { isWideEncoding } from '../print/records/wide-records';
import { xmlEncodingOf } from '../print/records/xml-file';
import { readElements } from '../print/records/xml-reader';
import { dataPageOfDefinition, printingDefinitionOf } from '../project/lines';
import type { DataSettings, PageDefinition, Project, Sample } from '../project/model';
import { sampleSource } from '../project/samples';

// How a project's sample is read. Its page definition says, and where nothing places the data yet,
// the sample itself.

const detected = new WeakMap<Sample, { encoding?: DataEncoding }>();

function encodingOfXml({ samples: [sample] }: Project): DataEncoding | undefined {
  if (!sample) return undefined;
  const detect = (): DataEncoding | undefined =>
    xmlEncodingOf(sampleSource(sample.content), sample.settings);
  return cached(detected, sample, () => ({ encoding: new Report().attempt(detect) })).encoding;
}

export function hasXmlSample(project: Project): boolean {
  if (project.document) return project.document.by === 'element';
  const definition = printingDefinitionOf(project);
  return definition ? definition.isXml === true : encodingOfXml(project) !== undefined;
}

/** The UDTYPE that takes the sample as it is. ASCII is a part of UTF-8. */
export function xmlEncodingFor(project: Project): NonNullable<PageDefinition['encoding']> {
  const encoding = encodingOfXml(project) ?? 'utf-8';
  if (isEbcdicEncoding(encoding)) return 'ebcdic';
  return isWideEncoding(encoding) ? 'utf-16' : 'utf-8';
}

/** The code page that a project's sample is put into. */
export function dataPageOf(project: Project): DataPageId {
  const { pageDefinitions, codePage } = project;
  const [definition] = pageDefinitions;
  const isUnplacedXml = !printingDefinitionOf(project) && hasXmlSample(project);
  const encoding = isUnplacedXml && !definition?.encoding && xmlEncodingFor(project);
  if (encoding === 'utf-8' || encoding === 'utf-16') return encoding;
  return dataPageOfDefinition(definition, codePage);
}

/** The records of the sample that the project is previewed with. */
export function recordsOfProject(
  project: Project,
  report: Report,
  given: DataSettings = {},
): Records | undefined {
  const [sample] = project.samples;
  if (!sample) return undefined;
  const read = hasXmlSample(project) ? readElements : readRecords;
  const settings = { ...sample.settings, ...given };
  return read(sampleSource(sample.content), settings, dataPageOf(project), report);
}
