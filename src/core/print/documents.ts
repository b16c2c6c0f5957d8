import type { CodePage } from '../afp/code-pages';
import { readContent, type Reading } from '../afp/modca/content';
import { readMediumMap, type FormMap, type MediumMap } from '../afp/modca/form-map';
import { pageOfDocument, readGroup, readTags, type PageGroup } from '../afp/modca/tags';
import { objectName, type Field } from '../afp/structured-fields';
import type { Page, PageEvent } from './pages';

// A composed document needs no page definition, because its pages are there already. Only its
// Invoke Medium Map (IMM) fields matter to the sheets. A medium map inside the document wins over
// the form definition's.

interface DocumentSetting extends Reading {
  formMap: FormMap;
  /** Whether an unknown medium map is expected, because the form definition is only a default. */
  assumesFormMap?: boolean;
}

/** What the fields of a document or a page group have from those around them. */
interface Enclosure {
  groups: readonly PageGroup[];
  /** The code page of names and tags. */
  names?: CodePage;
}

function pageOf(field: Field, { groups, names }: Enclosure, setting: Reading): Page {
  const { report } = setting;
  const place = { byte: field.offset };
  const blank = { unitsPerInch: 240, width: 1, height: 1, marks: [] };
  return {
    rows: [],
    groups,
    tags: report.attempt(() => readTags(field, names), place),
    content: () => report.attempt(() => readContent(field, setting), place) ?? blank,
  };
}

function enclosureOf(field: Field, outer: Enclosure): Enclosure {
  if (field.name === 'BDT') return { ...outer, names: pageOfDocument(field) };
  if (field.name !== 'BNG') return outer;
  return { ...outer, groups: [...outer.groups, readGroup(field, outer.names)] };
}

/** The pages of composed documents, and the medium maps that they invoke. */
export function* documentEvents(
  fields: readonly Field[],
  setting: DocumentSetting,
  internal = new Map<string, MediumMap>(),
  enclosure: Enclosure = { groups: [] },
): Generator<PageEvent> {
  const { formMap, report } = setting;
  const [first] = formMap.mediumMaps;
  let documents = 0;
  for (const field of fields) {
    const place = { byte: field.offset };
    if (field.name === 'BPG') {
      yield { kind: 'page', page: pageOf(field, enclosure, setting) };
    } else if (field.name === 'BMM') {
      const medium = report.attempt(() => readMediumMap(field), place);
      if (medium) internal.set(medium.name, medium);
    } else if (field.name === 'IMM') {
      const name = objectName(field);
      const medium =
        internal.get(name) ?? formMap.mediumMaps.find((candidate) => candidate.name === name);
      const message = `The form definition has no copy group named ${name}.`;
      if (!medium) {
        report.add({
          code: 'missing-copy-group',
          severity: setting.assumesFormMap ? 'warning' : 'error',
          message,
          place: {},
        });
      }
      const invoked = medium ?? first;
      if (invoked) yield { kind: 'invoke', medium: invoked };
    } else if (field.name === 'BDT' || field.name === 'BNG' || field.name === 'BPF') {
      // Each document starts again with the first medium map.
      if (field.name === 'BDT' && documents++ && first) {
        yield { kind: 'invoke', medium: first, startsDocument: true };
      }
      const inner = report.attempt(() => enclosureOf(field, enclosure), place);
      yield* documentEvents(field.children, setting, internal, inner ?? enclosure);
    }
  }
}
