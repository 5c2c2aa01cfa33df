import { claimRegion } from "./claim.ts";
import type { Core, Island } from "./island.ts";
import { findMarker, MARKER } from "./marker.ts";
import { readSnapshot } from "./snapshot.ts";

/** Starts an island that already holds markup: the server's, or a copy of a drawn island's. */
export default function hydrate(island: Island, core: Core): void {
  const { draw, prepare } = core;
  const marker = findMarker(island.element);
  const { json, snapshot } = readSnapshot(island, marker);
  const seeds = snapshot?.seeds ?? [];
  const serverCid = seeds[0]?.cid;
  island.serverProps = snapshot?.props;
  island.takeSeed = (tag, cid) => {
    const index = island.root ? seeds.findIndex((seed) => seed.tag === tag && seed.cid === cid) : 0;
    return index < 0 ? undefined : seeds.splice(index, 1)[0];
  };

  // A copy also holds what plugins added to the original, dead by now, so it is drawn afresh.
  const fromServer = marker instanceof Element;
  // The marker keeps the snapshot, so that a copy of this island starts as this one did.
  const region = prepare(island, MARKER + json, fromServer);
  if (fromServer) {
    marker.remove();
    claimRegion(core, region, () => draw(island, region, serverCid));
  } else draw(island, region, serverCid);
  island.takeSeed = undefined;
}
