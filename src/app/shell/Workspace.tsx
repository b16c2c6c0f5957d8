import { Tabs, Text } from '@mantine/core';
import { lazy, Suspense, useEffect, useState, type ReactNode } from 'react';
import { Group, Panel, Separator, type PanelSize } from 'react-resizable-panels';
import { loadCodePages } from '../../core/afp/code-pages';
import { DesignView } from '../features/canvas/DesignView';
import { DataBar, DataPanel } from '../features/data/DataPanel';
import { RecordsPane } from '../features/data/RecordsPane';
import { SharedParts } from '../features/library/SharedParts';
import { Outline } from '../features/outline/Outline';
import { PreviewView } from '../features/preview/PreviewView';
import { WhyPanel } from '../features/problems/WhyPanel';
import { PropertiesPanel } from '../features/properties/PropertiesPanel';
import { CommentPins } from '../features/review/CommentPins';
import { CommentsPanel } from '../features/review/CommentsPanel';
import { reportFailure } from '../state/notices';
import { usePreferences, type Preferences } from '../state/preferences';
import { useResults } from '../state/results';
import { useStore, type State } from '../state/store';
import { counted } from '../ui/format';
import { ProblemList } from '../widgets/ProblemList';
import { Guard } from './Guard';
import { onKeyDown, onPaste } from './keyboard';
import { ADD_MENU, CONTEXT_MENU } from './menus';
import { TopBar } from './TopBar';

const SourcePane = lazy(() => import('../features/source/SourcePane'));

/** A panel that comes back at the size that it was left at. */
function SidePanel({
  id,
  least,
  children,
}: {
  id: keyof Preferences['panelSizes'];
  least: number;
  children: ReactNode;
}): ReactNode {
  const [size] = useState(() => usePreferences.getState().panelSizes[id]);

  function remember({ inPixels }: PanelSize): void {
    // A window that is too small squeezes it too, which is not the user's choice.
    if (!document.querySelector('[data-separator=active], [data-separator]:focus')) return;
    usePreferences.setState(({ panelSizes }) => ({
      panelSizes: { ...panelSizes, [id]: Math.round(inPixels) },
    }));
  }

  return (
    <Panel
      id={id}
      defaultSize={size}
      minSize={least}
      groupResizeBehavior="preserve-pixel-size"
      onResize={remember}
    >
      <Guard>
        <Suspense>{children}</Suspense>
      </Guard>
    </Panel>
  );
}

function Drawer(): ReactNode {
  const drawer = useStore((state) => state.drawer);
  const problems = useResults((state) => state.problems);
  const checked = useResults((state) => (drawer === 'problems' ? state.checked : undefined));
  const standing = problems.filter(({ accepted }) => !accepted).length;
  const open = useStore(
    (state) =>
      state.project?.reviews
        .flatMap(({ comments }) => comments)
        .filter(({ isResolved }) => !isResolved).length ?? 0,
  );
  return (
    <Tabs
      className="column"
      value={drawer}
      keepMounted={false}
      onChange={(value) => useStore.setState({ drawer: value as State['drawer'] })}
    >
      <div className="bar drawer-bar">
        <Tabs.List>
          <Tabs.Tab value="data">Data</Tabs.Tab>
          <Tabs.Tab value="problems">Problems{standing > 0 && ` (${standing})`}</Tabs.Tab>
          <Tabs.Tab value="why">Why?</Tabs.Tab>
          <Tabs.Tab value="comments">Comments{open > 0 && ` (${open})`}</Tabs.Tab>
        </Tabs.List>
        {drawer === 'data' && <DataBar />}
        {drawer === 'problems' && Boolean(checked) && (
          <small>Checking the sample: {counted(checked ?? 0, 'page')} so far</small>
        )}
      </div>
      <Tabs.Panel value="data" className="data-panel">
        <RecordsPane />
        <DataPanel />
      </Tabs.Panel>
      <Tabs.Panel value="problems" className="scrolls" tabIndex={0}>
        {problems.length ? (
          <ProblemList problems={problems} />
        ) : (
          <div className="empty">
            <Text size="sm" c="dimmed">
              {checked === undefined ? 'No problems found.' : 'Checking…'}
            </Text>
          </div>
        )}
      </Tabs.Panel>
      <Tabs.Panel value="comments" className="scrolls" tabIndex={0}>
        <CommentsPanel />
      </Tabs.Panel>
      <Tabs.Panel value="why" className="column">
        <WhyPanel />
      </Tabs.Panel>
    </Tabs>
  );
}

export default function Workspace(): ReactNode {
  const mode = useStore((state) => state.mode);
  const hasPanels = usePreferences((state) => !state.arePanelsFolded);
  const codePage = useStore((state) => state.project?.codePage);
  // The panels turn text into the host's bytes too.
  useEffect(() => {
    loadCodePages(codePage).catch(reportFailure);
  }, [codePage]);
  useEffect(() => {
    const watching = new AbortController();
    window.addEventListener('keydown', onKeyDown, watching);
    window.addEventListener('paste', onPaste, watching);
    return () => watching.abort();
  }, []);
  return (
    <div className="column">
      <TopBar />
      <main className="column">
        <Group>
          {mode === 'source' && (
            <>
              <SidePanel id="source" least={240}>
                <SourcePane />
              </SidePanel>
              <Separator aria-label="Width of the left panel" />
            </>
          )}
          {mode === 'design' && hasPanels && (
            <>
              <SidePanel id="outline" least={140}>
                <Outline addMenu={ADD_MENU} shared={<SharedParts />} />
              </SidePanel>
              <Separator aria-label="Width of the left panel" />
            </>
          )}
          <Panel id="middle" minSize={320}>
            <Group orientation="vertical">
              <Panel id="view" minSize={160}>
                <Guard>
                  {mode === 'preview' ? (
                    <PreviewView />
                  ) : (
                    <DesignView contextMenu={CONTEXT_MENU} Pins={CommentPins} />
                  )}
                </Guard>
              </Panel>
              {hasPanels && (
                <>
                  <Separator aria-label="Height of the data panel" />
                  <SidePanel id="drawer" least={36}>
                    <Drawer />
                  </SidePanel>
                </>
              )}
            </Group>
          </Panel>
          {mode === 'design' && hasPanels && (
            <>
              <Separator aria-label="Width of the properties" />
              <SidePanel id="properties" least={240}>
                <PropertiesPanel />
              </SidePanel>
            </>
          )}
        </Group>
      </main>
    </div>
  );
}
