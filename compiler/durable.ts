import { readFileSync } from "node:fs";
import type { Split } from "./typescript/split.ts";

/** The key `durable` in either language, or one of the context keys that the queue provides. */
export const USES_QUEUE =
  /\bdurable["']?\s*:|[{,]\s*durable\s*[,}]|[.:]durable\b|\bholo:(pending|online|paused|held)\b/;

/** Whether a project has a use for the queue. `sources` are its templates and Elixir files. */
export function usesQueue(split: Split, sources: string[]): boolean {
  const modules = [...split.browser.modules, ...split.server.modules];
  const texts = [
    ...modules.map(({ file }) => file.text),
    ...sources.map((path) => readFileSync(path, "utf8")),
  ];
  return texts.some((text) => USES_QUEUE.test(text));
}
