import type { Block } from "../core/block.ts";
import type { Island } from "../core/island.ts";
import { isElement, MARKER } from "../core/marker.ts";
import { serverBaselines } from "./baseline.ts";
import { claimRegion } from "./claim.ts";
import type { Core } from "./core.ts";
import { replayMissed } from "./replay.ts";
import { withSnapshot } from "./seeds.ts";
import { readSnapshot } from "./snapshot.ts";

// A copy from htmx's history needs its snapshot. The event comes before each of its requests.
addEventListener("htmx:confirm", () => import("./htmx-history.ts"));

/** Starts an island that already holds markup: the server's, or a copy of a drawn island's. */
export default function hydrate(island: Island, core: Core): void {
  const marker = core.findMarker(island.element);
  const { json, snapshot } = readSnapshot(island, marker);
  // A copy also holds what plugins added to the original, dead by now, so it is drawn afresh.
  const fromServer = isElement(marker);
  // The marker keeps the snapshot, so that a copy of this island starts as this one did.
  const region = island._prepare(MARKER + json, fromServer);
  const claimed: Block[] = [];
  if (fromServer) {
    marker.remove();
    claimRegion(core, region, claimed, serverBaselines(region._anchor.parentNode as Node, snapshot?.written));
  }
  withSnapshot(island, snapshot, (cid) => island._draw(region, cid));
  replayMissed(island, claimed);
}
