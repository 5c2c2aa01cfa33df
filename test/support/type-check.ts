import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { repository } from "./project.ts";

/** What `tsc` objects to in the project in this folder; empty if nothing. */
export function typeErrors(folder) {
  const tsc = join(repository, "node_modules/typescript/bin/tsc");
  const { status, stdout, stderr } = spawnSync(process.execPath, [tsc], { cwd: folder, encoding: "utf8" });
  return status === 0 ? "" : `tsc ended with status ${status}:\n${stdout}${stderr}`;
}
