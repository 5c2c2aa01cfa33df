// Phoenix runs this as a watcher: it builds the islands, then serves them until Phoenix ends.
import { execFileSync, spawn } from "node:child_process";
import { fileURLToPath } from "node:url";

const holo = fileURLToPath(new URL("../../lib/compiler/cli/main.js", import.meta.url));
const options = { cwd: new URL(".", import.meta.url), stdio: ["ignore", "inherit", "inherit"] };

execFileSync(process.execPath, [holo, "build"], options);
const serve = [holo, "serve", "--port", process.argv[2], "--trust-proxy", "loopback"];
const sidecar = spawn(process.execPath, serve, options).on("exit", (status) => process.exit(status ?? 1));

// The BEAM sends no signal to its children. It only closes their input.
process.stdin.on("end", () => sidecar.kill()).resume();
