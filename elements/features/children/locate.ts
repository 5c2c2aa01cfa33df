import { findMarker, isMarkerComment } from "../../runtime/core/marker.ts";
import {
  createParking,
  findPlace,
  firstIn,
  type Place,
  parentOf,
  type SlottedElement,
} from "../../runtime/host/slot-place.ts";

/** What was inserted before an island's first node, and the marker and its text at that time. */
const prepended = new WeakMap<Element, [nodes: Node[], marker: Node, text: string | null]>();

function markerOf(element: SlottedElement): Node | undefined {
  const drawn = element.holoSlot?._marker;
  return drawn?.parentNode === element && isMarkerComment(drawn) ? drawn : findMarker(element);
}

/**
 * Where the host's children are, if the element holds a drawing. Otherwise they are its own child nodes:
 * it has not been drawn, or a morph is rewriting it.
 */
export function placeOf(element: SlottedElement): Place | undefined {
  adoptPrepended(element);
  const marker = markerOf(element);
  if (!marker) return undefined;
  const drawn = element.holoSlot;
  const place = drawn?._marker === marker ? drawn._place() : findPlace(element);
  if (place) return parentOf(place) ? place : undefined;
  // The server marks no slot for an island that had no children.
  const parking = createParking();
  (marker as ChildNode).after(parking);
  return { _parking: parking };
}

function adoptPrepended(element: SlottedElement): void {
  const [nodes, marker, text] = prepended.get(element) ?? [];
  prepended.delete(element);
  if (!nodes || markerOf(element) !== marker || marker?.textContent !== text) return;
  const added = [...element.childNodes].filter(
    (node) => nodes.includes(node) && !element.holoSlot?._drew(node),
  );
  const place = added.length ? placeOf(element) : undefined;
  if (!place) return;
  const parent = parentOf(place) as ParentNode;
  const first = firstIn(place) ?? null;
  for (const node of added) if (!node.contains(parent)) parent.insertBefore(node, first);
}

/**
 * `insertBefore(node, element.firstChild)` is how jQuery prepends, but also how a morph or the template
 * adds to the drawing. Which it was shows only once the caller has finished.
 */
export async function notePrepended(element: SlottedElement, node: Node): Promise<void> {
  const marker = markerOf(element);
  if (!marker) return;
  if (!prepended.has(element)) prepended.set(element, [[], marker, marker.textContent]);
  prepended.get(element)?.[0].push(...(node.nodeType === 11 ? node.childNodes : [node]));
  await undefined;
  adoptPrepended(element);
}
