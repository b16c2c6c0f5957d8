import {
  Button,
  createTheme,
  MantineProvider,
  Notification,
  type CSSVariablesResolver,
} from '@mantine/core';
import { useColorScheme } from '@mantine/hooks';
import { lazy, Suspense, useEffect, useState, type ComponentType, type ReactNode } from 'react';
import { loadFace } from '../../core/fonts/stand-ins';
import { startEngine } from '../engine/client';
import { Welcome } from '../features/start/Welcome';
import { dismiss, reportFailure, reporting, useNotices } from '../state/notices';
import { openFiles } from '../state/open-files';
import { usePreferences } from '../state/preferences';
import { closeDialog, useStore } from '../state/store';
import { Guard } from './Guard';

const loadWorkspace = (): Promise<{ default: ComponentType }> => import('./Workspace');
const Workspace = lazy(loadWorkspace);
const Dialogs = lazy(() => import('./Dialogs'));

const USUAL_FACES = ['cousine-400-normal', 'arimo-400-normal', 'arimo-700-normal'] as const;

/** Once the first screen shows, so that the first file or template need not wait. */
function getReady(): void {
  startEngine();
  // A failure is told of when they are needed.
  Promise.all([loadWorkspace(), ...USUAL_FACES.map((face) => loadFace(face))]).catch(
    () => undefined,
  );
}

const DENSE = { defaultProps: { size: 'xs' } };
const AT_ONCE = { transitionProps: { duration: 0 } };
const theme = createTheme({
  primaryColor: 'indigo',
  primaryShade: 8,
  defaultRadius: 'sm',
  components: {
    Button: DENSE,
    TextInput: DENSE,
    Textarea: DENSE,
    NativeSelect: DENSE,
    Checkbox: DENSE,
    ActionIcon: { defaultProps: { variant: 'subtle', color: 'gray' } },
    Tooltip: { defaultProps: { openDelay: 400, fz: 'xs' } },
    Menu: { defaultProps: { shadow: 'md', withInitialFocusPlaceholder: false, ...AT_ONCE } },
    Popover: { defaultProps: AT_ONCE },
    Modal: {
      defaultProps: { centered: true, closeButtonProps: { 'aria-label': 'Close' }, ...AT_ONCE },
    },
  },
});

/** Mantine's own greys and reds are too faint to meet WCAG's contrast. */
const readable: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    '--mantine-color-dimmed': '#5c636b',
    '--mantine-color-placeholder': '#6b727a',
    '--mantine-color-error': '#c92a2a',
  },
  dark: {
    '--mantine-color-dimmed': '#a9a9a9',
    '--mantine-color-placeholder': '#9a9a9a',
    '--mantine-color-error': '#ff8787',
    '--mantine-color-anchor': '#91a7ff',
  },
});

function Notices(): ReactNode {
  return (
    <div className="notices">
      {useNotices((state) => state.notices).map(({ id, tone, title, details, actions }) => (
        <Notification
          key={id}
          role={tone === 'error' ? 'alert' : 'status'}
          color={tone === 'error' ? 'red' : 'indigo'}
          title={title}
          data-offers={tone === 'info' && actions.length > 0}
          withBorder
          closeButtonProps={{ 'aria-label': 'Dismiss' }}
          onClose={() => dismiss(id)}
        >
          {details.length > 0 && (
            <div className="details" tabIndex={0}>
              {details.map((detail, index) => (
                <p key={index}>{detail}</p>
              ))}
            </div>
          )}
          {actions.map(({ label, run }, index) => (
            <Button
              key={label}
              mt={6}
              mr={6}
              variant={index ? 'default' : 'filled'}
              onClick={reporting(() => {
                if (tone === 'info') dismiss(id);
                return run();
              })}
            >
              {label}
            </Button>
          ))}
        </Notification>
      ))}
    </div>
  );
}

/** Takes files that are dropped anywhere in the window. */
function DropTarget(): ReactNode {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const watching = new AbortController();
    function onDrag(event: DragEvent): void {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setOver(
        event.type === 'dragover' || (event.type === 'dragleave' && event.relatedTarget !== null),
      );
      if (event.type !== 'drop') return;
      event.stopPropagation();
      openFiles([...event.dataTransfer.files]).catch(reportFailure);
    }
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      window.addEventListener(type, onDrag, { signal: watching.signal, capture: true });
    }
    return () => watching.abort();
  }, []);
  return isOver && <div className="drop-target">Drop to open</div>;
}

export function App(): ReactNode {
  const opening = useStore((state) => state.opening);
  const dialog = useStore((state) => state.dialog);
  const name = useStore((state) => state.project?.name);
  const chosen = usePreferences((state) => state.theme);
  const system = useColorScheme(undefined, { getInitialValueInEffect: false });
  useEffect(() => {
    document.title = name ? `${name} – Pelform` : 'Pelform';
  }, [name]);
  return (
    <MantineProvider
      theme={theme}
      cssVariablesResolver={readable}
      forceColorScheme={chosen === 'auto' ? system : chosen}
    >
      <Guard key={opening}>
        <Suspense>{name === undefined ? <Welcome onShown={getReady} /> : <Workspace />}</Suspense>
      </Guard>
      <Guard key={dialog?.kind} onFault={closeDialog}>
        <Suspense>{dialog && <Dialogs dialog={dialog} />}</Suspense>
      </Guard>
      <Notices />
      <DropTarget />
    </MantineProvider>
  );
}
