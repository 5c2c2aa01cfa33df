import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Core } from "../../server-adapters/core/core.ts";
import { coreOf, type ServerOptions } from "../../server-adapters/core/hologram-server.ts";
import { createServer } from "../../server-adapters/core/index.ts";
import { CliError } from "./cli-error.ts";

/** Loads the server half of a build. */
export async function loadServer(out: string, options: ServerOptions): Promise<Core> {
  const file = resolve(out, "server/app.mjs");
  if (!existsSync(file))
    throw new CliError(`There is no build at ${resolve(out)}. Run \`holo build\` first.`);
  const { default: app } = await import(pathToFileURL(file).href);
  try {
    return coreOf(createServer(app, options));
  } catch (error) {
    throw new CliError((error as Error).message);
  }
}
