// Snapshots on disk: <case>/browser/ and <case>/server/, beside the sources in <case>/islands/.
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";

export const CASES = fileURLToPath(new URL("cases", import.meta.url));
export const SIDES = ["browser", "server"];

const snapshotPaths = (cases) =>
  readdirSync(cases, { recursive: true })
    .map((path) => path.replaceAll(sep, "/"))
    .filter((path) => SIDES.includes(path.split("/")[1]) && statSync(join(cases, path)).isFile());

// Git may check files out with the line ends of Windows.
const readText = (path) => readFileSync(path, "utf8").replaceAll("\r\n", "\n");

export const readSnapshots = (cases) =>
  Object.fromEntries(snapshotPaths(cases).map((path) => [path, readText(join(cases, path))]));

/** Replaces all the snapshots in `cases`. */
export function writeSnapshots(cases, snapshots) {
  for (const path of snapshotPaths(cases)) rmSync(join(cases, path));
  for (const [path, code] of Object.entries(snapshots)) {
    mkdirSync(dirname(join(cases, path)), { recursive: true });
    writeFileSync(join(cases, path), code);
  }
}
