import { ActionIcon, Menu, TextInput } from '@mantine/core';
import { Plus, Search } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { locate } from '../../../core/project/entities';
import type { Project } from '../../../core/project/model';
import { usePreferences } from '../../state/preferences';
import { useResults } from '../../state/results';
import { useProject, useStore } from '../../state/store';
import { ActionItems, type MenuEntry } from '../../ui/ActionItems';
import { elementNodes, resourceNodes } from './outline-rows';
import { PartTree } from './PartTree';

/**
 * The scene comes a moment after the choice of a page format. Until then, the one before must not
 * be listed beside it.
 */
function partsInView(project: Project, shown: string[], focus: string | undefined): string[] {
  const isFormat = (id: string | undefined): boolean => locate(project, id)?.type === 'pageFormat';
  const isOnItsWay = isFormat(focus) && !shown.some((id) => id === focus);
  return [...shown.filter((id) => !(isOnItsWay && isFormat(id))), focus ?? ''].filter(Boolean);
}

export function Outline({
  addMenu,
  shared,
}: {
  addMenu: MenuEntry[];
  shared: ReactNode;
}): ReactNode {
  const project = useProject();
  const shown = useResults((state) => state.scene?.surfaces.map(({ id }) => id).join() ?? '');
  const focus = useStore((state) => state.focus);
  const inView = useMemo(
    () => partsInView(project, shown.split(','), focus),
    [project, shown, focus],
  );
  const resources = useMemo(() => resourceNodes(project), [project]);
  const unit = usePreferences((state) => state.unit);
  const elements = useMemo(() => elementNodes(project, inView, unit), [project, inView, unit]);
  const [search, setSearch] = useState('');
  return (
    <nav className="outline" aria-label="Parts of the design">
      <header>
        <h2>Resources</h2>
        <Menu position="bottom-start">
          <Menu.Target>
            <ActionIcon aria-label="Add a resource">
              <Plus size={15} />
            </ActionIcon>
          </Menu.Target>
          <Menu.Dropdown>
            <ActionItems names={addMenu} />
          </Menu.Dropdown>
        </Menu>
      </header>
      <div className="resources">
        <PartTree label="Resources" nodes={resources} inView={inView} />
        {shared}
      </div>
      <header>
        <h2>On this side</h2>
        <TextInput
          w={104}
          aria-label="Find in the list"
          placeholder="Find"
          leftSection={<Search size={12} />}
          value={search}
          onChange={({ target }) => setSearch(target.value)}
          onKeyDown={({ key }) => key === 'Escape' && setSearch('')}
        />
      </header>
      <PartTree label="Elements" nodes={elements} search={search} />
    </nav>
  );
}
