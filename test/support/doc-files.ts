import { readFileSync } from "node:fs";
import { join } from "node:path";
import { repository } from "./project.ts";

/** The examples of a page that start with their file's name, as `{ path: content }`. */
export function docFiles(page) {
  const text = readFileSync(join(repository, "docs", page), "utf8");
  return Object.fromEntries(
    [...text.matchAll(/```\w+\n(?:\/\/|#) (\S+)\n(.*?)```/gs)].map(([, path, code]) => [path, code]),
  );
}
