import { readFileSync } from "node:fs";
import { posix } from "node:path";
import type { Plugin } from "esbuild";
import { RUNTIME_PREFIX } from "../code.ts";
import { PACKAGE_NAME } from "../typescript/module.ts";

const PACKAGE_ROOT = new URL("../../", import.meta.url);

/** The specifier by which generated code imports one of the package's own modules. */
export const runtimeSpecifier = (module: string): string => JSON.stringify(RUNTIME_PREFIX + module);

/**
 * Bundles the runtime that belongs to this compiler, wherever the project lies.
 * Its own namespace keeps the install path out of source maps and chunk hashes.
 */
export const runtimePlugin: Plugin = {
  name: "hologram-runtime",
  setup(build) {
    const inPackage = (path: string) => ({ path, namespace: PACKAGE_NAME });
    build.onResolve({ filter: /^hologram-islands$/ }, () => ({
      ...inPackage("elements/index.js"),
      sideEffects: false,
    }));
    build.onResolve({ filter: /^hologram-islands:/ }, ({ path }) =>
      inPackage(`${path.slice(RUNTIME_PREFIX.length)}.js`),
    );
    build.onResolve({ filter: /^\./, namespace: PACKAGE_NAME }, ({ path, importer }) => ({
      ...inPackage(posix.join(posix.dirname(importer), path)),
      sideEffects: false,
    }));
    build.onLoad({ filter: /./, namespace: PACKAGE_NAME }, ({ path }) => ({
      contents: readFileSync(new URL(path, PACKAGE_ROOT), "utf8"),
    }));
  },
};
