import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";

/** Installed and built code, in a Node project and in a Mix one. */
export const SKIPPED_FOLDERS = /^(\..*|node_modules|_build|deps)$/;

export function findFiles(folder: string): string[] {
  return readdirSync(folder)
    .sort()
    .filter((name) => !SKIPPED_FOLDERS.test(name))
    .flatMap((name) => {
      const path = join(folder, name);
      const found = statSync(path, { throwIfNoEntry: false });
      return found?.isDirectory() ? findFiles(path) : found ? [path] : [];
    });
}
