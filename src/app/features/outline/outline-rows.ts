import {
  BookOpen,
  Copy,
  FileBox,
  FileStack,
  GitBranch,
  Group,
  Layers,
  LayoutTemplate,
  ListPlus,
  Package,
  TextCursorInput,
  type LucideIcon,
} from 'lucide-react';
import { walk, type Located } from '../../../core/project/entities';
import { entityLabel } from '../../../core/project/labels';
import type { Project } from '../../../core/project/model';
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
};

function rowOf(located: Located, depth: number): OutlineRow {
  const icon =
    located.type === 'element' && located.entity.kind !== 'kept'
      ? TOOLS[located.entity.kind].icon
      : ICONS[located.type];
  return { located, label: entityLabel(located), depth, icon };
}

const RESOURCE_DEPTHS: Partial<Record<Located['type'], number>> = {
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
  const all = [...walk(project)].filter((located) => {
    if ('format' in located) return inView.includes(located.format.id);
    return 'overlay' in located && inView.includes(located.overlay.id);
  });
  return all.flatMap((located) => {
    if (located.type === 'element') {
      return located.siblings === located.overlay.elements ? rowOf(located, 0) : [];
    }
    if (located.type !== 'group') return rowOf(located, located.type === 'line' ? 0 : 1);
    return [
      rowOf(located, 0),
      ...all
        .filter(({ siblings }) => siblings === located.entity.elements)
        .map((inner) => rowOf(inner, 1)),
    ];
  });
}
