import { expect } from "vitest";

/** Polls all that an IndexedDB object store of the page holds, as text. */
export const expectStored = (page, name) =>
  expect.poll(() =>
    page.evaluate(
      (name) =>
        new Promise((resolve) => {
          indexedDB.open("hologram-islands").onsuccess = ({ target: { result: database } }) => {
            database.transaction(name).objectStore(name).getAll().onsuccess = ({ target }) =>
              resolve(JSON.stringify(target.result));
            database.close();
          };
        }),
      name,
    ),
  );
