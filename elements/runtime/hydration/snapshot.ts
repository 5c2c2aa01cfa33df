import { decode } from "../../../bridge/wire/decode.ts";
import type { Snapshot } from "../../../bridge/wire/protocol.ts";
import type { Island } from "../core/island.ts";
import { isComment, MARKER } from "../core/marker.ts";

/** Reads the snapshot in the server's script or in a marker. `json` is empty if there is none to trust. */
export function readSnapshot(
  { build, element, definition }: Island,
  marker?: Node,
): { json: string; snapshot?: Snapshot } {
  const json = (marker?.textContent ?? "").slice(isComment(marker) ? MARKER.length : 0).trim();
  if (!json) return { json };
  try {
    // Reviving makes parsing several times slower, so it is left out where no key can be a tag's.
    const snapshot = (
      /\$holo|\\u/.test(json) ? decode(json, definition.revivers) : JSON.parse(json)
    ) as Snapshot;
    // The JSON goes into a comment, which a `>` could end when the host copies the markup as text.
    // `written` is not true of a copy, which has been drawn since.
    if (snapshot.v === 1 && snapshot.seeds[0].tag)
      return { json: json.replaceAll(">", "\\u003e").replace(/,"written":"[^"]*"}$/, "}"), snapshot };
  } catch {
    // Reported below, like a snapshot of an unknown version.
  }
  build.report(element, "invalid_snapshot", "Unreadable snapshot.");
  return { json: "" };
}
