import type { Island } from "../../runtime/core/island.ts";

/** The island of a `<holo-page>`. */
export interface PageIsland extends Island {
  /** What of the document the page may change. */
  owns?: "title" | "document";
}
