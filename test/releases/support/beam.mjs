import { execFile } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { SECRET } from "./host.mjs";

/** Compiles a checkout's Mix package in `folder`, and gives what beam.exs prints. */
export async function askBeam(checkout, folder, cookie = "") {
  const mixPackage = join(checkout, "server-adapters/phoenix");
  const run = (program, args) => promisify(execFile)(program, args, { cwd: folder });
  await run("elixirc", ["-o", "ebin", join(mixPackage, "lib")]);
  const script = fileURLToPath(new URL("beam.exs", import.meta.url));
  return JSON.parse((await run("elixir", ["-pa", "ebin", script, mixPackage, SECRET, cookie])).stdout);
}
