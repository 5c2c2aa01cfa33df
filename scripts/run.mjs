import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const repository = fileURLToPath(new URL("..", import.meta.url));

/** Runs a program in the checkout, showing its output. Returns whether it succeeded. */
export function attempt(program, args, options = {}) {
  const { status, error } = spawnSync(program, args, { cwd: repository, stdio: "inherit", ...options });
  if (error) console.error(`${program}: ${error.message}`);
  return status === 0;
}

/** Like `attempt`, but a failure ends this process. The program has already said why. */
export function run(program, args, options) {
  if (!attempt(program, args, options)) process.exit(1);
}

export const runNode = (...args) => run(process.execPath, args);
