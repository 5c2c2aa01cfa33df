// Both functions run in a page. They know nothing of our formats, so they serve every release.

/** An origin's `localStorage` and IndexedDB as JSON. A value that JSON lacks is `{ $type, value }`. */
export async function dumpStorage() {
  const resultOf = (request) =>
    new Promise((resolve, reject) => {
      request.onsuccess = () => resolve(request.result);
      request.onerror = () => reject(request.error);
    });
  const pack = async (value) => {
    const typed = async ($type, inner) => ({ $type, value: await pack(inner) });
    if (value === undefined) return { $type: "undefined" };
    if (typeof value === "bigint") return typed("BigInt", `${value}`);
    if (typeof value === "number" && !Number.isFinite(value)) return typed("Number", `${value}`);
    if (value === null || typeof value !== "object") return value;
    if (Array.isArray(value)) return Promise.all(value.map(pack));
    if (value instanceof Date) return typed("Date", value.toISOString());
    if (value instanceof Map || value instanceof Set) return typed(value.constructor.name, [...value]);
    if (value instanceof Blob) {
      const bytes = [...new Uint8Array(await value.arrayBuffer())];
      return typed(value.constructor.name, { bytes, type: value.type, name: value.name });
    }
    if (value.constructor !== Object) throw new Error(`A ${value.constructor.name} cannot be recorded.`);
    return Object.fromEntries(await pack(Object.entries(value)));
  };

  const databases = [];
  for (const { name, version } of await indexedDB.databases()) {
    const database = await resultOf(indexedDB.open(name));
    const stores = [];
    for (const storeName of database.objectStoreNames) {
      const store = database.transaction(storeName).objectStore(storeName);
      const { keyPath, autoIncrement } = store;
      const indexes = [...store.indexNames].map((index) => {
        const { name, keyPath, unique, multiEntry } = store.index(index);
        return { name, keyPath, unique, multiEntry };
      });
      const [keys, values] = await Promise.all([resultOf(store.getAllKeys()), resultOf(store.getAll())]);
      const rows = await pack(keys.map((key, index) => ({ key, value: values[index] })));
      stores.push({ name: storeName, keyPath, autoIncrement, indexes, rows });
    }
    database.close();
    databases.push({ name, version, stores });
  }
  return { localStorage: { ...localStorage }, databases };
}

/** Writes what `dumpStorage` gave into an origin that has nothing stored. */
export async function restoreStorage(dump) {
  const makers = {
    undefined: () => undefined,
    BigInt,
    Number,
    Date: (text) => new Date(text),
    Map: (entries) => new Map(entries),
    Set: (items) => new Set(items),
    Blob: ({ bytes, type }) => new Blob([new Uint8Array(bytes)], { type }),
    File: ({ bytes, type, name }) => new File([new Uint8Array(bytes)], name, { type }),
  };
  const unpack = (value) => {
    if (value === null || typeof value !== "object") return value;
    if (Array.isArray(value)) return value.map(unpack);
    if (value.$type) return makers[value.$type](unpack(value.value));
    return Object.fromEntries(unpack(Object.entries(value)));
  };

  for (const [key, value] of Object.entries(dump.localStorage)) localStorage.setItem(key, value);
  for (const { name, version, stores } of dump.databases) {
    const request = indexedDB.open(name, version);
    request.onupgradeneeded = () => {
      for (const { name, keyPath, autoIncrement, indexes, rows } of stores) {
        const store = request.result.createObjectStore(name, { keyPath, autoIncrement });
        for (const index of indexes) store.createIndex(index.name, index.keyPath, index);
        for (const { key, value } of unpack(rows)) store.put(value, keyPath === null ? key : undefined);
      }
    };
    await new Promise((resolve, reject) => {
      request.onsuccess = resolve;
      request.onerror = () => reject(request.error);
    });
    request.result.close();
  }
}
