import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { transformSync } from "@babel/core";
import solid from "babel-preset-solid";
import { build } from "esbuild";
import { compile } from "svelte/compiler";

const source = (name) => readFileSync(new URL(name, import.meta.url), "utf8");

async function load(contents, outfile) {
  await build({
    stdin: { contents, resolveDir: import.meta.dirname },
    outfile,
    bundle: true,
    platform: "node",
    format: "esm",
    conditions: ["production"],
  });
  return import(pathToFileURL(outfile));
}

/** Each peer's production server build, as a function from props to HTML that the peer can hydrate. */
export async function compilePeers(folder) {
  const svelteCode = compile(source("table.svelte"), { generate: "server", dev: false }).js.code;
  const svelte = await load(
    `${svelteCode}\nexport { render } from "svelte/server";`,
    join(folder, "svelte.mjs"),
  );
  const solidCode = transformSync(source("table.jsx"), {
    presets: [[solid, { generate: "ssr", hydratable: true }]],
  }).code;
  return {
    svelte: (props) => svelte.render(svelte.default, { props }).body,
    solid: (await load(solidCode, join(folder, "solid.mjs"))).default,
  };
}
