import { notify } from '../../state/notices';

/** After the first screen has had the network to itself. */
const DELAY_MS = 1500;

/** Keeps the whole application in the browser, so that it works with no network. */
export function keepOffline(): void {
  if (import.meta.env.DEV || !('serviceWorker' in navigator)) return;
  const announce = (): void => {
    notify(
      'info',
      'A new version of Pelform is ready. It starts once all its tabs have been closed.',
    );
  };
  async function register(): Promise<void> {
    const registration = await navigator.serviceWorker.register('./service-worker.js');
    if (registration.waiting && registration.active) announce();
    registration.onupdatefound = () => {
      const { installing, active } = registration;
      if (installing && active) {
        installing.onstatechange = () => installing.state === 'installed' && announce();
      }
    };
  }
  // Where the browser forbids it, Pelform works as any other site does.
  setTimeout(() => {
    register().catch(() => undefined);
  }, DELAY_MS);
}
