import { overlayMember } from '../../afp/member-names';
import { isPresent } from '../../base/collections';
import type { Report } from '../../base/diagnostics';
import { PELS_PER_INCH } from '../../base/lengths';
import type { Fonts } from '../../fonts/fonts';
import { unusedName } from '../../project/declarations';
import { documentPageOf, frontOverlayOf, usesRecordIds } from '../../project/document';
import type { DocumentDesign, Overlay, Project } from '../../project/model';
import { firstCopyGroup, laterCopyGroup, printsOnBothSides } from './copy-groups';
import { limitsOf } from './limits';
import type { Lowering } from './lines';
import { firstOverlay, laterOverlay, totalOverlay } from './overlays';
import { printLineFormats } from './print-lines';
import { recordFormats } from './record-format';

// A document is lowered into the project's first page format, first copy group and front overlay.
// All that is made has an id that is derived from the part that it came from.

interface Overlays {
  first: Overlay;
  later?: Overlay;
  total?: ReturnType<typeof totalOverlay>;
}

function overlaysOf(
  front: Overlay,
  project: Project,
  document: DocumentDesign,
  fonts: Fonts,
): Overlays {
  const taken = project.overlays.map(({ name }) => name);
  // Shops end an overlay's name with its side, so the letter for its use goes before that.
  function nameWith(letter: string): string {
    const stem = front.name.slice(0, -1).slice(0, 4);
    const name = unusedName(stem + letter + front.name.slice(-1), 6, taken);
    taken.push(name);
    return name;
  }
  return {
    first: firstOverlay(front, document),
    later: laterOverlay(front, nameWith('C'), document, fonts),
    total: totalOverlay(front, nameWith('T'), document),
  };
}

/** The project with plain parts in the place of its document. */
export function lowerDocument(project: Project, fonts: Fonts, report: Report): Project {
  const { document, ...plain } = project;
  if (!document) return project;
  const [form, ...otherForms] = project.formDefinitions;
  const [group, ...otherGroups] = form?.copyGroups ?? [];
  const [ownDefinition, ...otherDefinitions] = project.pageDefinitions;
  const [ownFormat, ...otherFormats] = ownDefinition?.pageFormats ?? [];
  const front = frontOverlayOf(project);
  if (!form || !group || !ownDefinition || !ownFormat || !front) {
    const message =
      'The documents cannot print without a form definition, a page definition and an overlay ' +
      'for the front. Add what is missing.';
    report.error('document-resources', message, { element: document.id });
    return plain;
  }
  if (ownFormat.lines.length) {
    const message = 'The documents decide where records print, so this line has no effect.';
    for (const { id } of ownFormat.lines) report.warn('unused-line', message, { element: id });
  }
  if (ownDefinition.encoding === 'utf-16' && document.by !== 'element') {
    const message =
      'Documents count one column for each plain character, and UTF-16 line data has two. ' +
      'Turn the documents into plain parts, and place the fields by their bytes.';
    report.error('document-encoding', message, { element: document.id });
  }
  for (const limit of limitsOf(document)) report.add(limit);

  const { first, later, total } = overlaysOf(front, project, document, fonts);
  const frontName = overlayMember(front.name);
  const groupNames = form.copyGroups.map(({ name }) => name);
  const laterGroup =
    later &&
    laterCopyGroup(group, unusedName('MORE', 8, groupNames), frontName, overlayMember(later.name));
  const firstGroup = firstCopyGroup(group, frontName, document.startsNewSheet);

  const { editor } = project;
  const lowering: Lowering = {
    document,
    fonts,
    definition: {
      ...ownDefinition,
      fonts: [...ownDefinition.fonts],
      isXml: document.by === 'element' || undefined,
    },
    editor: {
      ...editor,
      address: [...editor.address],
      fillers: [...editor.fillers],
      unprinted: { ...editor.unprinted },
    },
    format: { ...ownFormat, ...documentPageOf(project), unitsPerInch: PELS_PER_INCH, lines: [] },
    firstGroup: { action: 'named', name: group.name },
    laterGroup: laterGroup && { action: 'named', name: laterGroup.name },
    needsNewSheet: document.startsNewSheet && (printsOnBothSides(group) || Boolean(group.nUp)),
    totalFrame: total?.include,
    paths: new Map(),
  };
  const formats = usesRecordIds(document) ? recordFormats(lowering) : printLineFormats(lowering);
  const definition = { ...lowering.definition, pageFormats: [...formats, ...otherFormats] };
  const copyGroups = [firstGroup, laterGroup, ...otherGroups].filter(isPresent);
  const made = [first, later, total?.overlay].filter(isPresent);
  return {
    ...plain,
    formDefinitions: [{ ...form, copyGroups }, ...otherForms],
    pageDefinitions: [definition, ...otherDefinitions],
    overlays: project.overlays.flatMap((overlay) => (overlay === front ? made : overlay)),
    editor: lowering.editor,
  };
}
