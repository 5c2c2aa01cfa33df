/** Runs `task` one at a time. Any number of calls during a run make one more run. `task` must not reject. */
export function coalesce(task: () => Promise<void>): () => void {
  let isRunning = false;
  let isWanted = false;
  return async () => {
    isWanted = true;
    if (isRunning) return;
    isRunning = true;
    try {
      while (isWanted) {
        // Calls in the same turn share a run.
        await undefined;
        isWanted = false;
        await task();
      }
    } finally {
      isRunning = false;
    }
  };
}
