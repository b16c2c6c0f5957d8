// These run in the page.

/** Puts a browser's storage back as that version left it. */
export async function restore({ version, stores, local }) {
  Object.assign(localStorage, local);
  const opening = indexedDB.open('pelform', version);
  opening.onupgradeneeded = () => {
    const decoded = (text: string) => Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0));
    for (const [name, entries] of Object.entries(stores)) {
      const store = opening.result.createObjectStore(name);
      for (const { key, value, blob, bytes } of entries) {
        if (blob) store.put(new Blob([decoded(blob)]), key);
        else store.put(bytes ? decoded(bytes) : value, key);
      }
    }
  };
  await new Promise((done) => {
    opening.onsuccess = done;
  });
  opening.result.close();
}

/** All that the browser keeps, as `restore` takes it. */
export async function dump() {
  const answer = (request) =>
    new Promise((done) => {
      request.onsuccess = () => done(request.result);
    });
  const encoded = (bytes) => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  async function entryOf(key, value) {
    if (value instanceof Blob) {
      return { key, blob: encoded(new Uint8Array(await value.arrayBuffer())) };
    }
    return value instanceof Uint8Array ? { key, bytes: encoded(value) } : { key, value };
  }
  const database = await answer(indexedDB.open('pelform'));
  const stores = {};
  for (const name of database.objectStoreNames) {
    const store = database.transaction(name).objectStore(name);
    const [keys, values] = await Promise.all([answer(store.getAllKeys()), answer(store.getAll())]);
    stores[name] = await Promise.all(keys.map((key, index) => entryOf(key, values[index])));
  }
  return { version: database.version, stores, local: { ...localStorage } };
}
