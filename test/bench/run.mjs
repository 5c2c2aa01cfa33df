// `npm run bench`: measures, then rewrites the results and the chart of docs/benchmarks.md.
import { execSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { fileURLToPath } from "node:url";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const readJson = (relative) => JSON.parse(readFileSync(path(relative), "utf8"));
const PAGE = path("../../docs/benchmarks.md");
const RESULTS = /(?<=<!-- results -->\n).*(?=<!-- \/results -->)/s;

const { dependencies } = readJson("package.json");
const isInstalled = ([name, version]) =>
  existsSync(path(`node_modules/${name}/package.json`)) &&
  readJson(`node_modules/${name}/package.json`).version === version;
if (!Object.entries(dependencies).every(isInstalled))
  execSync("npm ci --no-audit --no-fund", { cwd: path("."), stdio: "inherit" });

// These import the peers, so they wait for the install.
const server = await (await import("./server/index.mjs")).default();
const browser = await (await import("./browser/index.mjs")).default();

const peers = ["lit", "solid-js", "svelte", "preact"]
  .map((name) => `${name} ${dependencies[name]}`)
  .join(", ");
const machine = `${cpus().length} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, ${process.platform}`;
const setting = `Measured on ${machine}, with Node ${process.versions.node} and Chromium ${browser.version}.\nPeers: ${peers}.`;
const results = `\n${[setting, browser.markdown, server.trim()].join("\n\n")}\n\n`;

console.log(results);
writeFileSync(
  PAGE,
  readFileSync(PAGE, "utf8").replace(RESULTS, () => results),
);
writeFileSync(path("../../docs/benchmarks.svg"), browser.svg);
execSync("npx biome format --write --no-errors-on-unmatched docs/benchmarks.md docs/benchmarks.svg", {
  cwd: path("../.."),
});
