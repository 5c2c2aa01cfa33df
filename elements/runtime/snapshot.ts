import { decode } from "../../bridge/decode.ts";
import type { Snapshot } from "../../bridge/protocol.ts";
import type { Island } from "./island.ts";
import { isComment, MARKER } from "./marker.ts";

/** Reads the snapshot in the server's script or in a marker. `json` is empty if there is none to trust. */
export function readSnapshot(
  { build, element }: Island,
  marker?: Node,
): { json: string; snapshot?: Snapshot } {
  const json = (marker?.textContent ?? "").slice(isComment(marker) ? MARKER.length : 0).trim();
  try {
    const snapshot = json ? (decode(json) as Snapshot) : undefined;
    if (!snapshot || (snapshot.v === 1 && snapshot.seeds[0])) return { json, snapshot };
  } catch {
    // Reported below, like a snapshot of an unknown version.
  }
  build.report(element, "invalid_snapshot", "The server's state is unreadable, so the island starts afresh.");
  return { json: "" };
}
