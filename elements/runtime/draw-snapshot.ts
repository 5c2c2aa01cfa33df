import { encode } from "../../bridge/encode.ts";
import type { Snapshot } from "../../bridge/protocol.ts";
import type { Island } from "./island.ts";
import { MARKER } from "./marker.ts";
import { withSnapshot } from "./seeds.ts";

/** Draws an island from a snapshot that came without markup. */
export function drawSnapshot(island: Island, snapshot: Snapshot): void {
  // The marker keeps it for copies of the island, and has to survive being written out as HTML.
  const json = encode(snapshot, "snapshot").replaceAll("<", "\\u003c").replaceAll(">", "\\u003e");
  withSnapshot(island, snapshot, (cid) => island.draw(island.prepare(MARKER + json), cid));
}
