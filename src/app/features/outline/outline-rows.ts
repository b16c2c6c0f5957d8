import {
  BookOpen,
  Columns3,
  Copy,
  FileBox,
  Files,
  FileStack,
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
import { walk, type Located } from '../../../core/project/entities';
import { entityLabel } from '../../../core/project/labels';
import type { DocumentPart, Project } from '../../../core/project/model';
import { TOOLS } from '../../widgets/tool-list';

export interface OutlineRow {
  located: Located;
  label: string;
  depth: number;
  icon: LucideIcon;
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

function rowOf(located: Located, depth: number): OutlineRow {
  return { located, label: entityLabel(located), depth, icon: iconOf(located) };
}

const RESOURCE_DEPTHS: Partial<Record<Located['type'], number>> = {
  document: 0,
  formDefinition: 0,
  copyGroup: 1,
  pageDefinition: 0,
  pageFormat: 1,
  overlay: 0,
  member: 0,
};

export function resourceRows(project: Project): OutlineRow[] {
  return [...walk(project)].flatMap((located) => {
    const depth = RESOURCE_DEPTHS[located.type];
    return depth === undefined ? [] : rowOf(located, depth);
  });
}

/** What the overlays and page formats in view hold. A group's elements come under the group. */
export function elementRows(project: Project, inView: readonly string[]): OutlineRow[] {
  const showsDocument = inView.includes(project.pageDefinitions[0]?.pageFormats[0]?.id ?? '');
  const all = [...walk(project)].filter((located) => {
    if (located.type === 'part' || located.type === 'column') return showsDocument;
    if ('format' in located) return inView.includes(located.format.id);
    return 'overlay' in located && inView.includes(located.overlay.id);
  });
  return all.flatMap((located) => {
    if (located.type === 'element') {
      return located.siblings === located.overlay.elements ? rowOf(located, 0) : [];
    }
    const isOutermost = located.type === 'line' || located.type === 'part';
    if (located.type !== 'group') return rowOf(located, isOutermost ? 0 : 1);
    return [
      rowOf(located, 0),
      ...all
        .filter(({ siblings }) => siblings === located.entity.elements)
        .map((inner) => rowOf(inner, 1)),
    ];
  });
}
