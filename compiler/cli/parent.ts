import { fstatSync } from "node:fs";

/**
 * Calls `stop` once the process that started this one has closed our standard input, which is how the BEAM ends a
 * watcher. A terminal or `/dev/null` is no such sign: a background job must not read the one, and Docker gives the other.
 */
export function whenInputCloses(stop: () => void): void {
  const input = fstatSync(0);
  if (!input.isFIFO() && !input.isSocket()) return;
  process.stdin.once("end", stop).once("error", stop).resume();
}
