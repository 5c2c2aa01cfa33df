import { realpathSync } from "node:fs";
import { dirname } from "node:path";
import type { IncrementalBuild } from "../../bundle/incremental/builder.ts";
import { coalesce } from "../../coalesce.ts";
import { describeError } from "../cli-error.ts";
import { count } from "../count.ts";
import { existingFolder, isWithin } from "../folders.ts";
import { SourceWatcher } from "./source-watcher.ts";

export interface Sources {
  islands: string;
  project: string;
}

export function findSources(folder: string): Sources {
  const islands = realpathSync(existingFolder(folder, "islands"));
  return { islands, project: isWithin(process.cwd(), islands) ? process.cwd() : dirname(islands) };
}

export interface Rebuilds {
  /** Makes a build and puts it to use. */
  build(): Promise<IncrementalBuild>;
  failed(description: string): void;
  /** The folder that builds write to, if it may be among the watched ones. */
  out?: string;
}

/** Builds now, and again whenever a source changes. A failure is printed, and the watching goes on. */
export function keepBuilding({ islands, project }: Sources, { build, failed, out }: Rebuilds): Promise<void> {
  let hasBuilt = false;
  const rebuild = coalesce(async () => {
    const startedAt = Date.now();
    try {
      const { inputs, islandCount } = await build();
      hasBuilt = true;
      watcher.succeeded(inputs, startedAt);
      console.log(`Built ${count(islandCount, "island")} in ${Date.now() - startedAt} ms`);
    } catch (error) {
      watcher.failed(startedAt);
      const description = describeError(error);
      failed(description);
      console.error(description);
      console.error(hasBuilt ? "Still serving the last good build." : "Waiting for a change.");
    }
  });
  const watcher: SourceWatcher = new SourceWatcher(project, islands, rebuild, out);
  return rebuild();
}
