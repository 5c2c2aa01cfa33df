import { readFile, rm } from "node:fs/promises";
import { join } from "node:path";
import type { Core } from "../../../server-adapters/core/core.ts";
import type { ServerOptions } from "../../../server-adapters/core/hologram-server.ts";
import type { BuildOptions, BuildResult } from "../../index.ts";
import { compile } from "../build.ts";
import { loadServer } from "../load-server.ts";

/** A build whose two halves are both known to be good. */
export interface DevBuild {
  out: string;
  result: BuildResult;
  core: Core;
  /** The text of holo.js. */
  loader: string;
}

/** `out` must be new each time: Node never loads the same path twice. */
export async function devBuild(options: BuildOptions, out: string, server: ServerOptions): Promise<DevBuild> {
  try {
    const result = await compile({ ...options, out, dev: true });
    const core = await loadServer(out, server);
    return { out, result, core, loader: await readFile(join(out, "client/holo.js"), "utf8") };
  } catch (error) {
    await discard(out);
    throw error;
  }
}

export const discard = (out: string): Promise<void> => rm(out, { recursive: true, force: true });
