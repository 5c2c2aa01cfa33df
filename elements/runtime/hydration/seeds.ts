import type { Snapshot } from "../../../bridge/wire/protocol.ts";
import type { Island } from "../core/island.ts";

/** Starts the components that `draw` creates from what the server stored. `draw` is given the server's cid. */
export function withSnapshot(
  island: Island,
  snapshot: Snapshot | undefined,
  draw: (cid?: string) => void,
): void {
  const seeds = [...(snapshot?.seeds ?? [])];
  island._serverProps = snapshot?.props;
  island.takeSeed = (tag, cid) => {
    const index = island.root ? seeds.findIndex((seed) => seed.tag === tag && seed.cid === cid) : 0;
    return index < 0 ? undefined : seeds.splice(index, 1)[0];
  };
  draw(seeds[0]?.cid);
  island.takeSeed = undefined;
}
