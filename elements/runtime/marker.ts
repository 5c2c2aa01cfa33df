/** A drawn island ends in a comment of this text, followed by its snapshot if it had one. */
export const MARKER = "holo";

/** The server's snapshot, or the marker that shows that the children are a copy of a drawn island's. */
export const findMarker = (element: Element): Node | undefined =>
  [...element.childNodes].find((node) =>
    node instanceof Comment
      ? /^holo($|\{)/.test(node.data)
      : (node as Element).matches?.("script[data-holo]"),
  );

/** The comments around the host's children. The first is followed by the island's tag. */
export const SLOT_START = "holo-slot:";
export const SLOT_END = "/holo-slot";
