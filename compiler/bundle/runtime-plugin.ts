import { readFileSync } from "node:fs";
import { posix } from "node:path";
import type { Plugin } from "esbuild";
import { RUNTIME_PREFIX } from "../code.ts";
import { PACKAGE_NAME } from "../typescript/module.ts";
import { mangle } from "./mangle.ts";

const PACKAGE_ROOT = new URL("../../", import.meta.url);

/** The specifier by which generated code imports one of the package's own modules. */
export const runtimeSpecifier = (module: string): string => JSON.stringify(RUNTIME_PREFIX + module);

interface RuntimeOptions {
  shorten?: boolean;
  /** Bundles a module that the runtime imports on demand, and gives its file's name. */
  bundleApart?(path: string): Promise<string>;
}

/**
 * Bundles the runtime that belongs to this compiler, wherever the project lies.
 * Its own namespace keeps the install path out of source maps and chunk hashes.
 */
export const runtimePlugin = ({ shorten, bundleApart }: RuntimeOptions = {}): Plugin => ({
  name: "hologram-runtime",
  setup(build) {
    const namespace = PACKAGE_NAME;
    build.onResolve({ filter: /^hologram-islands$/ }, () => ({
      path: "elements/index.js",
      namespace,
      sideEffects: false,
    }));
    build.onResolve({ filter: /^hologram-islands:/ }, ({ path }) => ({
      path: `${path.slice(RUNTIME_PREFIX.length)}.js`,
      namespace,
    }));
    build.onResolve({ filter: /^\./, namespace }, async ({ path: relative, importer, kind }) => {
      const path = posix.join(posix.dirname(importer), relative);
      if (kind !== "dynamic-import" || !bundleApart)
        return { path, namespace, sideEffects: path.endsWith("/basics.js") };
      return { path: `./${await bundleApart(path.replace(/\.js$/, ""))}`, external: true };
    });
    build.onLoad({ filter: /./, namespace }, async ({ path }) => {
      const source = readFileSync(new URL(path, PACKAGE_ROOT), "utf8");
      return { contents: shorten ? await mangle(source, path, `${namespace}/${path}`) : source };
    });
  },
});
