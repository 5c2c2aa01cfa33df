import type { createNodes, setAttribute } from "../core/create-nodes.ts";
import type { findMarker } from "../core/marker.ts";

/** Hydration and repair are bundled apart. They are handed these, which spares them their own copies. */
export interface Core {
  createNodes: typeof createNodes;
  findMarker: typeof findMarker;
  setAttribute: typeof setAttribute;
}
