import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { ClientFiles, Core } from "../../server-adapters/core/core.ts";
import { assembleServer, coreOf, type ServerOptions } from "../../server-adapters/core/hologram-server.ts";
import { clientFiles } from "../../server-adapters/core/node/client-files.ts";
import { CliError } from "./cli-error.ts";

export const appFile = (out: string): string => resolve(out, "server/app.mjs");

interface Loading {
  /** Takes the place of the build's client folder. */
  files?: ClientFiles;
  /** Tells this content of the file from earlier ones, since Node never loads one URL twice. */
  edition?: string;
}

/** Loads the server half of a build. */
export async function loadServer(
  out: string,
  options: ServerOptions,
  { files, edition }: Loading = {},
): Promise<Core> {
  const file = appFile(out);
  if (!existsSync(file))
    throw new CliError(`There is no build at ${resolve(out)}. Run \`holo build\` first.`);
  const { default: app } = await import(pathToFileURL(file).href + (edition ? `?${edition}` : ""));
  try {
    return coreOf(assembleServer(app, options, (folder) => files ?? clientFiles(folder)));
  } catch (error) {
    throw new CliError((error as Error).message);
  }
}
