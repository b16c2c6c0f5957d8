import { Tabs, Text } from '@mantine/core';
import { lazy, Suspense, useEffect, type ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { DesignView } from '../features/canvas/DesignView';
import { DataBar, DataPanel } from '../features/data/DataPanel';
import { RecordsPane } from '../features/data/RecordsPane';
import { Outline } from '../features/outline/Outline';
import { PreviewView } from '../features/preview/PreviewView';
import { WhyPanel } from '../features/problems/WhyPanel';
import { PropertiesPanel } from '../features/properties/PropertiesPanel';
import { CommentPins } from '../features/review/CommentPins';
import { CommentsPanel } from '../features/review/CommentsPanel';
import { useResults } from '../state/results';
import { useStore, type State } from '../state/store';
import { counted } from '../ui/format';
import { ProblemList } from '../widgets/ProblemList';
import { Guard } from './Guard';
import { onKeyDown, onPaste } from './keyboard';
import { ADD_MENU, CONTEXT_MENU } from './menus';
import { TopBar } from './TopBar';

const SourcePane = lazy(() => import('../features/source/SourcePane'));

function Drawer(): ReactNode {
  const drawer = useStore((state) => state.drawer);
  const problems = useResults((state) => state.problems);
  const checked = useResults((state) => (drawer === 'problems' ? state.checked : undefined));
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
          <Tabs.Tab value="problems">
            Problems{problems.length > 0 && ` (${problems.length})`}
          </Tabs.Tab>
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
          {mode !== 'preview' && (
            <>
              {mode === 'source' ? (
                <Panel id="source" key="source" defaultSize={590} minSize={240}>
                  <Guard>
                    <Suspense>
                      <SourcePane />
                    </Suspense>
                  </Guard>
                </Panel>
              ) : (
                <Panel
                  id="outline"
                  key="outline"
                  defaultSize={216}
                  minSize={140}
                  groupResizeBehavior="preserve-pixel-size"
                >
                  <Guard>
                    <Outline addMenu={ADD_MENU} />
                  </Guard>
                </Panel>
              )}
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
              <Separator aria-label="Height of the data panel" />
              <Panel
                id="drawer"
                defaultSize={170}
                minSize={36}
                groupResizeBehavior="preserve-pixel-size"
              >
                <Guard>
                  <Drawer />
                </Guard>
              </Panel>
            </Group>
          </Panel>
          {mode === 'design' && (
            <>
              <Separator aria-label="Width of the properties" />
              <Panel
                id="properties"
                defaultSize={288}
                minSize={240}
                groupResizeBehavior="preserve-pixel-size"
              >
                <Guard>
                  <PropertiesPanel />
                </Guard>
              </Panel>
            </>
          )}
        </Group>
      </main>
    </div>
  );
}
