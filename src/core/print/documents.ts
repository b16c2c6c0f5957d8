import { readContent, type Reading } from '../afp/modca/content';
import { readMediumMap, type FormMap, type MediumMap } from '../afp/modca/form-map';
import { objectName, type Field } from '../afp/structured-fields';
import type { PageEvent } from './pages';

// A composed document needs no page definition, because its pages are there already. Only its
// Invoke Medium Map (IMM) fields matter to the sheets. A medium map inside the document wins over
// the form definition's.

interface DocumentSetting extends Reading {
  formMap: FormMap;
  /** Whether an unknown medium map is expected, because the form definition is only a default. */
  assumesFormMap?: boolean;
}

/** The pages of composed documents, and the medium maps that they invoke. */
export function* documentEvents(
  fields: readonly Field[],
  setting: DocumentSetting,
  internal = new Map<string, MediumMap>(),
): Generator<PageEvent> {
  const { formMap, report } = setting;
  const [first] = formMap.mediumMaps;
  let documents = 0;
  for (const field of fields) {
    const place = { byte: field.offset };
    if (field.name === 'BPG') {
      const blank = { unitsPerInch: 240, width: 1, height: 1, marks: [] };
      yield {
        kind: 'page',
        page: {
          rows: [],
          content: () => report.attempt(() => readContent(field, setting), place) ?? blank,
        },
      };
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
      yield* documentEvents(field.children, setting, internal);
    }
  }
}
