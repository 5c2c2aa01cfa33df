import { dirname, resolve } from "node:path";
import type { Plugin } from "esbuild";
import type { ElixirProject } from "../elixir/project.ts";
import type { Side } from "../typescript/module.ts";

/** Gives esbuild each Elixir module, imported as `file.ex?Module`, as one side needs it. */
export const elixirPlugin = (project: ElixirProject | undefined, side: Side): Plugin => ({
  name: "hologram-elixir",
  setup(build) {
    if (!project) return;
    build.onResolve({ filter: /\.ex\?[^/\\]+$/ }, ({ path, resolveDir }) => {
      const cut = path.lastIndexOf("?");
      return { path: resolve(resolveDir, path.slice(0, cut)), suffix: path.slice(cut) };
    });
    build.onLoad({ filter: /\.ex$/, namespace: "file" }, ({ path, suffix }) => ({
      contents: project.emit(path + suffix, side),
      resolveDir: dirname(path),
    }));
  },
});
