import { readFileSync } from "node:fs";
import type { CompiledProject } from "./compile.ts";

/** The key `durable` in either language, or one of the context keys that the queue provides. */
export const USES_QUEUE =
  /\bdurable["']?\s*:|[{,]\s*durable\s*[,}]|[.:]durable\b|\bholo:(pending|online|paused)\b/;

/** The tag by which the loader starts the queue, if the project has a use for one. */
export function queueTag({ split, sources, pageTag }: CompiledProject): string | undefined {
  const modules = [...split.browser.modules, ...split.server.modules];
  const texts = [
    ...modules.map(({ file }) => file.text),
    ...sources.map((path) => readFileSync(path, "utf8")),
  ];
  return texts.some((text) => USES_QUEUE.test(text)) ? pageTag.replace(/page$/, "durable-queue") : undefined;
}
