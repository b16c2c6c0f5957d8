import '@mantine/core/styles.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './shell/App';
import { keepOffline } from './shell/offline/register';
import { resumeWork } from './state/autosave';
import { useLibrary } from './state/library/library-state';
import { readLibrary } from './state/library/open-library';
import { reportFailure } from './state/notices';
import { followStore } from './state/results';
import './styles/dialogs.css';
import './styles/panels.css';
import './styles/shell.css';
import './styles/views.css';

followStore();
// A browser that has no storage has no library either, and says so when it first fails to save.
void readLibrary().catch((error: unknown) => useLibrary.getState().folder && reportFailure(error));
await resumeWork().catch(reportFailure);
keepOffline();
createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
