import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { transformAsync } from "@babel/core";
import { compileLitTemplates } from "@lit-labs/compiler";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import solid from "babel-preset-solid";
import { transform } from "esbuild";
import { rollup } from "rollup";
import { compile as compileSvelte } from "svelte/compiler";
import { minify } from "terser";
import typescript from "typescript";
import { build } from "../../../lib/compiler/index.js";

const ENTRIES = fileURLToPath(new URL("entries", import.meta.url));

const sourceOf = (entry, app) =>
  join(
    ENTRIES,
    entry,
    readdirSync(join(ENTRIES, entry)).find((name) => new RegExp(`^${app}\\.(jsx?|ts|ex)$`).test(name)),
  );

async function compile(code, id) {
  if (id.endsWith(".svelte")) return compileSvelte(code, { filename: id, discloseVersion: false }).js.code;
  // Lit's compiler saves time at the cost of bytes, and what it writes cannot be hydrated.
  if (id === sourceOf("lit", "table")) {
    const compilerOptions = { target: "esnext", module: "esnext" };
    return typescript.transpileModule(code, {
      compilerOptions,
      transformers: { before: [compileLitTemplates()] },
    }).outputText;
  }
  if (!id.endsWith(".jsx")) return null;
  if (id.startsWith(join(ENTRIES, "solid")))
    return (await transformAsync(code, { presets: [solid], filename: id })).code;
  return (await transform(code, { loader: "jsx", jsx: "automatic", jsxImportSource: "preact" })).code;
}

/** One minified production module. Rollup shakes much more out of Solid and Svelte than esbuild does. */
export async function buildPeer(entry, app) {
  const bundle = await rollup({
    input: sourceOf(entry, app),
    plugins: [
      { name: "compile", transform: compile },
      nodeResolve({ browser: true, exportConditions: ["production"] }),
    ],
    onwarn(warning) {
      if (warning.code === "UNRESOLVED_IMPORT") throw new Error(warning.message);
    },
  });
  const { output } = await bundle.generate({ format: "es" });
  const options = { module: true, compress: { passes: 2 }, format: { comments: false } };
  return (await minify(output[0].code, options)).code;
}

/** What `holo build` writes for a project of this one component. */
export async function buildOurs(entry, app, folder) {
  const source = sourceOf(entry, app);
  const islands = join(folder, entry, app, "islands");
  const out = join(folder, entry, app, "dist");
  cpSync(source, join(islands, source.slice(join(ENTRIES, entry).length)));
  await build({ islands, out });
  return out;
}
