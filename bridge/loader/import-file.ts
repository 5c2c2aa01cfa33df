import type { Chunk } from "../targets/hub.ts";
import type { LoadChunk } from "./loader.ts";
import type { Refetch } from "./refetch.ts";

let failures = 0;

/**
 * Loads chunks from their files, which are given by the chunk's name. A browser may remember that an import failed,
 * so once one has, `refetch` looks for other ways. `importNow` is `import()`, which TypeScript would wrap in a helper.
 */
export const fromFiles =
  (files: Record<string, string>, importNow: (url: string) => Chunk): LoadChunk =>
  (name, base, hub) => {
    hub.import ??= (url) =>
      importNow(url).catch(async (error) => {
        if (!failures++) throw error;
        // That file may have failed too. But under another URL it would escape the hash that an import map gives it.
        const isPinned = [...document.scripts].find(({ text }) => text.includes(files.refetch));
        const chunk = importNow(base + files.refetch + (isPinned ? "" : `?${failures}`)) as Chunk<Refetch>;
        return (await chunk).default(hub, url);
      });
    return hub.import(base + files[name]);
  };
