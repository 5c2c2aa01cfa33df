import { setTimeout } from "node:timers/promises";

/** Longer than the 50 ms for which chokidar stays silent about a file that it has just reported. */
const SETTLE_MS = 60;

/** Turns a burst of calls into one run of `task`. Runs never overlap, and the last call is never lost. */
export function coalesce(task: () => unknown): () => Promise<void> {
  let wanted = false;
  let running = false;
  return async () => {
    wanted = true;
    if (running) return;
    running = true;
    while (wanted) {
      await setTimeout(SETTLE_MS);
      wanted = false;
      await task();
    }
    running = false;
  };
}
