import { fileURLToPath } from "node:url";
import { isInstalled } from "../typescript/project.ts";
import type { Reach } from "../typescript/reach.ts";
import { dataRead } from "./data-files.ts";

/** Our own compiled files, which are not under `node_modules` where the package is linked. */
const OWN_FOLDER = fileURLToPath(new URL("../..", import.meta.url));

/** Of the files in the browser's bundles, the user's that were not split. */
export function filesSentWhole(browser: Reach, bundled: string[]): string[] {
  const modules = [...browser.modules].map(({ file }) => file.path);
  const known = new Set([...modules, ...dataRead(browser).keys()]);
  return [...new Set(bundled)].filter(
    (path) => !known.has(path) && !isInstalled(path) && !path.startsWith(OWN_FOLDER),
  );
}
