// Installs the npm dependencies, unless node_modules already matches the lock file.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { repository, run } from "./run.mjs";

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

function isInstalled([folder, { version, optional }]) {
  const manifest = join(repository, folder, "package.json");
  // The optional packages are binaries, most of them for other platforms.
  return existsSync(manifest) ? readJson(manifest).version === version : optional;
}

const { "": _self, ...locked } = readJson(join(repository, "package-lock.json")).packages;

if (!Object.entries(locked).every(isInstalled)) {
  console.log("Installing dependencies…");
  // On Windows npm is a batch file, which only a shell can start.
  run("npm", ["ci", "--include=dev", "--no-audit", "--no-fund"], { shell: process.platform === "win32" });
}
