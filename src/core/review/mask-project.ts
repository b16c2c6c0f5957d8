import type { Build } from '../pipeline/pipeline';
import { emptyProject } from '../project/defaults';
import type { Project } from '../project/model';
import type { RecordLayout } from '../project/schema/record-layout';
import { USUAL_SHOP, usualPrintJob } from '../project/shop';
import { withoutLabels } from './data-labels';
import { maskedSamples } from './mask-sample';

/** Its places and kinds help to map data. Its names and values may have come from the data. */
function bareLayout({ controlBytes, fields }: RecordLayout, number: number): RecordLayout {
  return {
    name: `Record ${number}`,
    controlBytes,
    fields: fields.map(({ start, length, depth, kind }, index) => ({
      name: `Field ${index + 1}`,
      start,
      length,
      depth,
      kind,
    })),
  };
}

/**
 * A new project of what prints, with masked samples. Only what is named here is taken, so whatever
 * projects come to hold later stays behind.
 */
export function maskedProject(build: Build): Project {
  const project = withoutLabels(build.original, () => true);
  const { name, title, paper, codePage, printer, onHost, isSharedPart, textStyles } = project;
  const { formDefinitions, pageDefinitions, overlays, members, document, labels } = project;
  const { locked, hidden, address, clear, fillers, unprinted, guides, aids } = project.editor;
  // Of the job, only this decides what prints.
  const shiftMode = project.job?.shiftMode;
  const empty = emptyProject(name, paper);
  return {
    ...empty,
    job: shiftMode && { ...usualPrintJob(USUAL_SHOP), shiftMode },
    ...{ title, codePage, printer, onHost, isSharedPart, textStyles },
    ...{ formDefinitions, pageDefinitions, overlays, members, document, labels },
    indexes: project.indexes,
    editor: { ...empty.editor, locked, hidden, address, clear, fillers, unprinted, guides, aids },
    recordLayouts: project.recordLayouts.map((layout, index) => bareLayout(layout, index + 1)),
    samples: maskedSamples(build),
  };
}
