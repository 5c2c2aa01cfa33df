import { resolve } from "node:path";
import type { Plugin } from "vite";
import { coalesce } from "../coalesce.ts";
import { BuildError, type Diagnostic } from "../diagnostics.ts";
import {
  DIRECT_IMPORT,
  HostedBuild,
  ISLANDS_MODULE,
  type Outcome,
  type PluginOptions,
} from "./hosted-build.ts";

export type { PluginOptions };

const NAME = "hologram-islands";
const RESOLVED = `\0${ISLANDS_MODULE}`;

/** Vite's errors have one place, so the first fault gives it and the others follow in the message. */
function toViteError([{ code, message, remedy, file, line, column = 1, frame }, ...others]: Diagnostic[]) {
  return {
    message: `${code}: ${message}\n${remedy}\n\n${new BuildError(others).message}`.trim(),
    stack: "",
    plugin: NAME,
    id: file,
    loc: line ? { file, line, column: column - 1 } : undefined,
    frame,
  };
}

/** Generated modules have no text in the map. Vite would look for them on disk, and warn. */
function withAllSources(map: string): string {
  const parsed = JSON.parse(map) as { sourcesContent?: (string | null)[] };
  return JSON.stringify({ ...parsed, sourcesContent: parsed.sourcesContent?.map((text) => text ?? "") });
}

/** Builds the islands with Vite's build and dev server, and provides `hologram-islands/islands`. */
export default function hologram(options: PluginOptions = {}): Plugin {
  let islands: HostedBuild;
  let outcome: Promise<Outcome>;
  let isServing = false;

  return {
    name: NAME,
    enforce: "pre",
    config: () => ({ optimizeDeps: { exclude: [NAME, ISLANDS_MODULE] } }),

    configResolved({ root, command, publicDir, build }) {
      isServing = command === "serve";
      const published = [publicDir, build.ssr ? undefined : build.outDir];
      islands = new HostedBuild({ ...options, dev: options.dev ?? isServing }, root, published);
    },

    async buildStart() {
      if (isServing) return;
      outcome = islands.run();
      const { errors, warnings } = await outcome;
      const { files, folders } = islands.watched();
      for (const path of [...files, ...folders]) this.addWatchFile(path);
      for (const warning of warnings) this.warn(warning);
      if (errors.length) this.error(toViteError(errors));
    },

    async configureServer({ watcher, ws, moduleGraph, config: { logger } }) {
      let failure: ReturnType<typeof toViteError> | undefined;
      const run = async (): Promise<Outcome> => {
        const result = await islands.run().catch((error: Error): Outcome => {
          const fault = { code: "bundle", message: error.message, remedy: "Correct it, and save again." };
          return { errors: [fault], warnings: [], code: "" };
        });
        watcher.add([islands.islands, ...islands.watched().files]);
        for (const warning of result.warnings) logger.warn(warning);
        failure = result.errors.length ? toViteError(result.errors) : undefined;
        if (failure) logger.error(new BuildError(result.errors).message);
        return result;
      };
      const showFailure = () => failure && ws.send({ type: "error", err: failure });

      const rebuild = coalesce(async () => {
        outcome = outcome.then(run);
        await outcome;
        const module = moduleGraph.getModuleById(RESOLVED);
        if (module) moduleGraph.invalidateModule(module);
        // A custom element cannot be defined twice, so only a reload shows new code.
        if (failure) showFailure();
        else ws.send({ type: "full-reload" });
      });
      watcher.on("all", (_event, path) => islands.reads(resolve(path)) && rebuild());
      ws.on("connection", showFailure);
      outcome = run();
      await outcome;
    },

    resolveId(id, importer, { ssr }) {
      if (id === ISLANDS_MODULE) return RESOLVED;
      if (id === NAME && !ssr) this.error({ message: DIRECT_IMPORT, id: importer });
    },

    async load(id, given) {
      if (id !== RESOLVED) return;
      if (given?.ssr) return "";
      const { code, map } = await outcome;
      // The polyfill's address is known only in the browser.
      return {
        code: isServing ? code.replace("import(base +", "import(/* @vite-ignore */ base +") : code,
        map: map && withAllSources(map),
      };
    },
  };
}
