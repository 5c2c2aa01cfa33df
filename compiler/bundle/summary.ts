import type { Message } from "esbuild";
import type { CompiledProject } from "../compile.ts";
import { isInstalled } from "../typescript/project.ts";

export interface Summary {
  /** The project's files that the build read. */
  inputs: string[];
  warnings: string[];
}

/** Joins what the bundler read and warned of to what the front ends did. */
export function summarise(
  { sources, elixir }: CompiledProject,
  bundled: string[],
  messages: Message[],
): Summary {
  const warnings = messages.map(({ text, location }) => `${location?.file}: ${text}`);
  return {
    inputs: [...new Set([...bundled, ...sources].filter((path) => !isInstalled(path)))],
    warnings: [...new Set(warnings), ...(elixir?.warnings ?? [])],
  };
}
