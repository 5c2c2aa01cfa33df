import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { constants } from "node:os";
import { join } from "node:path";

/**
 * A folder for this process's builds, removed when it ends.
 * It is inside the project, so that server code resolves the project's packages.
 */
export function createWorkspace(project: string): string {
  const parent = join(project, ".holo");
  mkdirSync(parent, { recursive: true });
  writeFileSync(join(parent, ".gitignore"), "*\n");
  const workspace = mkdtempSync(join(parent, "dev-"));
  process.on("exit", () => rmSync(workspace, { recursive: true, force: true, maxRetries: 3 }));
  exitOnSignals();
  return workspace;
}

/** Lets the listeners to "exit" run, which a signal by itself does not. */
export function exitOnSignals(): void {
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(signal, () => process.exit(128 + constants.signals[signal]));
  }
}
