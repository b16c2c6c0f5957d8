/**
 * The build fills these in: every file of the site, and a name that changes when any of them does.
 */
declare const SITE: { files: string[]; version: string };

/**
 * The little of a service worker's scope that is used; its types cannot be loaded together with the
 * page's.
 */
interface Scope {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  addEventListener(
    type: string,
    listener: (event: {
      request: Request;
      waitUntil(work: Promise<unknown>): void;
      respondWith(answer: Promise<Response>): void;
    }) => void,
  ): void;
}

const scope = self as unknown as Scope;
const PREFIX = `pelform ${scope.registration.scope} `;
const CACHE = PREFIX + SITE.version;

// A new version waits until every tab of the old one has closed, so no open page ever loses a file
// that it may need.
scope.addEventListener('install', (event) => {
  event.waitUntil(
    caches
      .open(CACHE)
      .then((cache) =>
        cache.addAll(SITE.files.map((file) => new Request(file, { cache: 'no-cache' }))),
      ),
  );
});

scope.addEventListener('activate', (event) => {
  const dropOld = async (): Promise<unknown> =>
    Promise.all(
      (await caches.keys())
        .filter((name) => name.startsWith(PREFIX) && name !== CACHE)
        .map((name) => caches.delete(name)),
    );
  event.waitUntil(dropOld().then(() => scope.clients.claim()));
});

scope.addEventListener('fetch', (event) => {
  const { request } = event;
  const kept = caches.match(request.url.replace(/\/(index\.html)?([?#].*)?$/, '/'), {
    cacheName: CACHE,
    ignoreVary: true,
  });
  event.respondWith(kept.then((response) => response ?? fetch(request)));
});

export {};
