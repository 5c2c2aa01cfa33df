import { cpSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build as bundle } from "esbuild";
import { build } from "hologram-islands/compiler";

const path = (name) => fileURLToPath(new URL(name, import.meta.url));

await build({ islands: path("islands"), out: path("dist") });

rmSync(path("dist/site"), { recursive: true, force: true });
cpSync(path("dist/client"), path("dist/site/hologram"), { recursive: true });
for (const name of ["index.html", "site.css"]) cpSync(path(name), path(`dist/site/${name}`));
// Beside the page, because a service worker controls only its own folder and those below.
cpSync(path(import.meta.resolve("msw/mockServiceWorker.js")), path("dist/site/mockServiceWorker.js"));
await bundle({
  entryPoints: [path("mock.mjs")],
  outfile: path("dist/site/mock.js"),
  bundle: true,
  format: "esm",
  minify: true,
});

console.log(`Publish the folder ${path("dist/site")}`);
