/** A drawn island ends in a comment of this text, followed by its snapshot if it had one. */
export const MARKER = "holo";

/** The comments around the host's children. The first is followed by the island's tag. */
export const SLOT_START = "holo-slot:";
export const SLOT_END = "/holo-slot";

// Old sites often have a `Comment`, `Text`, `Node` or `Element` of their own, so the runtime uses none of those names.
export const isComment = (node: Node | undefined): node is Comment => node?.nodeType === 8;
export const isElement = (node: Node | undefined): node is Element => node?.nodeType === 1;
export const isText = (node: Node | null): node is Text => node?.nodeType === 3;
export const createComment = (text = ""): Comment => document.createComment(text);

export const isMarkerComment = (node: Node): node is Comment =>
  isComment(node) && /^holo($|\{)/.test(node.data);

/** The server's snapshot, or the marker that shows that the children are a copy of a drawn island's. */
export const findMarker = (element: Element): Node | undefined =>
  element.querySelector(":scope>script[data-holo]") ?? [...element.childNodes].find(isMarkerComment);
