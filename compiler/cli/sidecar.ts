import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { parseSync } from "oxc-parser";
import { writeFiles } from "../bundle/output.ts";
import { REQUIRE_SHIM } from "../bundle/server.ts";
import { PACKAGE_FOLDER } from "../release.ts";
import { appFile } from "./load-server.ts";

const SIDECAR_FILE = "serve.mjs";

function packagesImportedBy(path: string): string[] {
  const { staticImports } = parseSync(path, readFileSync(path, "utf8")).module;
  const names = staticImports.map(({ moduleRequest }) => moduleRequest.value);
  return [...new Set(names)].filter((name) => !isBuiltin(name));
}

/** Hosts' Dockerfiles drop `node_modules`, and `holo serve` with it. */
export async function writeSidecar(out: string): Promise<void> {
  const { outputFiles } = await build({
    absWorkingDir: PACKAGE_FOLDER,
    entryPoints: [fileURLToPath(new URL("serve/standalone.js", import.meta.url))],
    bundle: true,
    write: false,
    format: "esm",
    platform: "node",
    target: "node20",
    banner: { js: REQUIRE_SHIM },
  });
  writeFiles(join(out, "server"), [[SIDECAR_FILE, outputFiles[0].text]]);
  const packages = packagesImportedBy(appFile(out));
  const needs = packages.length ? `Node and these packages: ${packages.join(", ")}` : "only Node";
  console.log(`\n${join(out, "server", SIDECAR_FILE)} serves this build. It needs ${needs}.`);
}
