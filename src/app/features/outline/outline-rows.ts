import {
  BookOpen,
  Columns3,
  Copy,
  FileBox,
  Files,
  FileStack,
  Folder,
  GitBranch,
  Group,
  Hash,
  Layers,
  LayoutTemplate,
  ListPlus,
  Mail,
  Package,
  Sigma,
  Table,
  TextCursorInput,
  type LucideIcon,
} from 'lucide-react';
import { overlayMember } from '../../../core/afp/member-names';
import type { Unit } from '../../../core/base/length-text';
import { locator, type Located } from '../../../core/project/entities';
import { entityLabel, kindLabel } from '../../../core/project/labels';
import type {
  DocumentPart,
  Entity,
  Overlay,
  PageFormat,
  Project,
} from '../../../core/project/model';
import { plainNameOf, shapeDetail } from '../../../core/project/plain-names';
import { TOOLS } from '../../widgets/tool-list';

export interface OutlineNode {
  /** The part's id, or something like one for a folder. */
  key: string;
  /** A folder has none. */
  located?: Located;
  label: string;
  /** In grey, after the label. */
  detail?: string;
  icon: LucideIcon;
  children: OutlineNode[];
  startsFolded?: boolean;
}

const ICONS: Record<Located['type'], LucideIcon> = {
  formDefinition: FileStack,
  copyGroup: Copy,
  subgroup: Copy,
  pageDefinition: BookOpen,
  pageFormat: LayoutTemplate,
  line: ListPlus,
  field: TextCursorInput,
  condition: GitBranch,
  overlay: Layers,
  group: Group,
  element: Package,
  member: FileBox,
  document: Files,
  recordKind: ListPlus,
  recordField: TextCursorInput,
  part: TextCursorInput,
  column: Columns3,
};

const PART_ICONS: Record<DocumentPart['kind'], LucideIcon> = {
  value: TextCursorInput,
  address: Mail,
  table: Table,
  total: Sigma,
  pageNumber: Hash,
};

function iconOf({ type, entity }: Located): LucideIcon {
  if (type === 'part') return PART_ICONS[entity.kind];
  return type === 'element' && entity.kind !== 'kept' ? TOOLS[entity.kind].icon : ICONS[type];
}

function nodeOf(located: Located, children: OutlineNode[] = []): OutlineNode {
  return {
    key: located.entity.id,
    located,
    label: entityLabel(located),
    icon: iconOf(located),
    children,
  };
}

/** Nodes for the parts in some lists, each with what `listsIn` says that it holds. */
function treeOf(
  project: Project,
  lists: readonly Entity[][],
  listsIn: (located: Located) => Entity[][],
): OutlineNode[] {
  const find = locator(project);
  const nodesOf = (own: readonly Entity[][]): OutlineNode[] =>
    own
      .flat()
      .flatMap(({ id }) => find(id) ?? [])
      .map((located) => nodeOf(located, nodesOf(listsIn(located))));
  return nodesOf(lists);
}

export function resourceNodes(project: Project): OutlineNode[] {
  const { document, overlays, formDefinitions, pageDefinitions, members } = project;

  function inner({ type, entity }: Located): Entity[][] {
    if (type === 'formDefinition') return [entity.copyGroups];
    return type === 'pageDefinition' ? [entity.pageFormats] : [];
  }

  function withPlainName(node: OutlineNode): OutlineNode {
    const plainName = node.located && plainNameOf(node.located, project);
    const children = node.children.map(withPlainName);
    return plainName ? { ...node, label: plainName, detail: node.label, children } : node;
  }

  return treeOf(
    project,
    [document ? [document] : [], overlays, formDefinitions, pageDefinitions, members],
    inner,
  ).map(withPlainName);
}

/** With more elements than this, runs of one kind go into folders. */
const MOST_LOOSE = 40;
const LEAST_IN_A_FOLDER = 4;

const kindOfNode = ({ located }: OutlineNode): string => (located ? kindLabel(located) : '');

/** Only neighbours are put together, because the order of the list is the order of drawing. */
function inFolders(nodes: OutlineNode[]): OutlineNode[] {
  if (nodes.length <= MOST_LOOSE) return nodes;
  const runs: OutlineNode[][] = [];
  for (const node of nodes) {
    const run = runs.at(-1);
    if (run?.[0] && kindOfNode(run[0]) === kindOfNode(node)) run.push(node);
    else runs.push([node]);
  }
  return runs.flatMap((children) => {
    const [first] = children;
    if (!first || children.length < LEAST_IN_A_FOLDER) return children;
    const kind = kindOfNode(first).toLowerCase();
    const label = `${children.length} ${kind}${kind.endsWith('x') ? 'es' : 's'}`;
    const detail =
      kind === 'text'
        ? children
            .slice(0, 3)
            .map((child) => child.label)
            .join(', ')
        : undefined;
    return {
      key: `run of ${first.key}`,
      label,
      detail,
      icon: Folder,
      children,
      startsFolded: true,
    };
  });
}

function formNodes(project: Project, overlay: Overlay, unit: Unit): OutlineNode[] {
  function withDetail(node: OutlineNode): OutlineNode {
    const { located } = node;
    const detail =
      located?.type === 'element' ? shapeDetail(located.entity, overlay, unit) : undefined;
    return { ...node, detail, children: node.children.map(withDetail) };
  }

  const inner = ({ type, entity }: Located): Entity[][] =>
    type === 'group' ? [entity.elements] : [];
  return inFolders(treeOf(project, [overlay.elements, overlay.groups], inner).map(withDetail));
}

function dataNodes(project: Project, format: PageFormat): OutlineNode[] {
  function inner({ type, entity }: Located): Entity[][] {
    if (type === 'line') return [entity.fields, entity.conditions];
    return type === 'part' && entity.kind === 'table' ? [entity.columns] : [];
  }

  const isFirst = format === project.pageDefinitions[0]?.pageFormats[0];
  return treeOf(project, [(isFirst && project.document?.parts) || [], format.lines], inner);
}

/** What the overlays and page formats in view hold: the form, and apart from it the data. */
export function elementNodes(
  project: Project,
  inView: readonly string[],
  unit: Unit,
): OutlineNode[] {
  const isInView = ({ id }: Entity): boolean => inView.includes(id);
  const overlays = project.overlays.filter(isInView);
  const formats = project.pageDefinitions
    .flatMap(({ pageFormats }) => pageFormats)
    .filter(isInView);
  const folders = [
    ...overlays.map((overlay) => ({
      key: `in ${overlay.id}`,
      label: 'Form',
      detail: overlayMember(overlay.name),
      icon: Layers,
      children: formNodes(project, overlay, unit),
    })),
    ...formats.map((format) => ({
      key: `in ${format.id}`,
      label: 'Data',
      detail: format.name,
      icon: LayoutTemplate,
      children: dataNodes(project, format),
    })),
  ];
  return folders.filter(({ children }) => children.length);
}
