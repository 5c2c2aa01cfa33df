import { existsSync, readFileSync } from "node:fs";
import { dirname, relative } from "node:path";
import type { PartialMessage, Plugin } from "esbuild";
import type { Diagnostic } from "../diagnostics.ts";
import {
  DIRECT_IMPORT,
  HostedBuild,
  ISLANDS_MODULE,
  type Outcome,
  type PluginOptions,
} from "./hosted-build.ts";

const NAME = "hologram-islands";
/** Only a module can name files to watch, and a host that uses the script tag imports none. So an empty one is injected. */
const WATCH_MODULE = "hologram-islands/watch";

function toMessage(
  { code, message, remedy, file, line, column = 1 }: Diagnostic,
  root: string,
): PartialMessage {
  const lineText =
    file && line && existsSync(file) ? readFileSync(file, "utf8").split(/\r?\n/)[line - 1] : "";
  // esbuild counts bytes, from 0.
  const bytes = Buffer.byteLength(lineText?.slice(0, column - 1) ?? "");
  return {
    text: `${code}: ${message}`,
    location: file ? { file: relative(root, file), line, column: bytes, lineText } : undefined,
    notes: [{ text: remedy }],
  };
}

/** Builds the islands with each run of the host's esbuild, and provides `hologram-islands/islands`. */
export const esbuildPlugin = (options: PluginOptions = {}): Plugin => ({
  name: NAME,
  setup(bundler) {
    const host = bundler.initialOptions;
    const root = host.absWorkingDir ?? process.cwd();
    const isForBrowser = host.platform !== "node";
    const folder = host.outdir ?? (host.outfile && dirname(host.outfile));
    const islands = new HostedBuild(options, root, isForBrowser ? [folder] : []);
    host.inject = [...(host.inject ?? []), WATCH_MODULE];

    let outcome: Outcome;
    bundler.onStart(async () => {
      outcome = await islands.run();
    });
    bundler.onResolve({ filter: /^hologram-islands\/(islands|watch)$/ }, ({ path }) => ({
      path,
      namespace: NAME,
    }));
    if (isForBrowser)
      bundler.onResolve({ filter: /^hologram-islands$/ }, () => ({ errors: [{ text: DIRECT_IMPORT }] }));
    bundler.onLoad({ filter: /./, namespace: NAME }, ({ path }) => {
      const { code = "", map, errors = [], warnings = [] } = outcome ?? {};
      if (path === ISLANDS_MODULE) {
        const link =
          map && `//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString("base64")}`;
        return { contents: `${code}\n${link ?? ""}` };
      }
      const { files, folders } = islands.watched();
      return {
        contents: "",
        errors: errors.map((error) => toMessage(error, root)),
        warnings: warnings.map((text) => ({ text })),
        watchFiles: files,
        watchDirs: folders,
      };
    });
  },
});
