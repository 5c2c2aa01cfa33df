import { COMMENT } from "../../model/shape.ts";
import { type Block, onDispose, partAt } from "../core/block.ts";
import type { Island } from "../core/island.ts";
import { createComment, findMarker, isComment, isElement, SLOT_END, SLOT_START } from "../core/marker.ts";
import { afterRender } from "../core/scheduler.ts";
import { watchHtmxHistory } from "../hydration/htmx-history.ts";

const SERVER_EDGE = 'template[data-holo-slot=""]';
const PARKING = ':scope > template[data-holo-slot="parked"]';

function nodesAfter(start: Node, isEnd: (node: Node) => boolean): Node[] {
  const nodes = [];
  for (let node = start.nextSibling; node && !isEnd(node); node = node.nextSibling) nodes.push(node);
  return nodes;
}

const isSlotEnd = (node: Node): boolean => isComment(node) && node.data === SLOT_END;

/** The host's children in markup that was rendered before, by the server or by an island. */
function findRenderedContent(element: Element, startText: string): Node[] {
  const parking = element.querySelector<HTMLTemplateElement>(PARKING);
  if (parking) {
    parking.remove();
    return [...parking.content.childNodes];
  }
  const isOwn = (node: Node): boolean => node.parentElement?.closest(element.localName) === element;

  // The server marks the edges with elements, because minifiers strip comments.
  // In drawn markup, any such edge is that of a nested island that has not started.
  const edge =
    isElement(findMarker(element)) &&
    element.querySelector(`${SERVER_EDGE}:is(:not([data-of]), [data-of="${element.localName}"])`);
  if (edge && isOwn(edge)) {
    const content = nodesAfter(edge, (node) => isElement(node) && node.matches(SERVER_EDGE));
    (content.at(-1) ?? edge).nextSibling?.replaceWith(createComment(SLOT_END));
    edge.replaceWith(createComment(startText));
    return content;
  }
  const comments = document.createNodeIterator(element, NodeFilter.SHOW_COMMENT);
  for (let node = comments.nextNode(); node; node = comments.nextNode()) {
    if (node.nodeValue === startText && isOwn(node)) return nodesAfter(node, isSlotEnd);
  }
  return [];
}

/** Shows the element's children in the root component's `<slot />`. They stay the same nodes. */
export function hostSlot(island: Island): undefined {
  const { element } = island;
  watchHtmxHistory();
  const startText = SLOT_START + element.localName;
  let content = findMarker(element) ? findRenderedContent(element, startText) : [...element.childNodes];
  // The server's stand-ins for a field are not the host's children.
  content = content.filter((node) => !(isElement(node) && node.matches("input[data-holo]")));
  let shownIn: Block | undefined;
  let nextInLine: Block | undefined;

  // Content that is not shown stays in the element, so that a copy of the island has it too.
  const parking = document.createElement("template");
  parking.dataset.holoSlot = "parked";
  const parkUnlessShown = (): void =>
    afterRender(() => {
      if (shownIn || !content.length || island.slot !== template || !island.root?.mounted) return;
      parking.content.append(...content);
      element.append(parking);
    });

  const show = (block: Block): void => {
    if (shownIn) {
      if (shownIn !== block) nextInLine = block;
      return;
    }
    const start = partAt<Comment>(block, 0);
    const end = partAt<Comment>(block, 1);
    if (content[0]?.previousSibling !== start) end.before(...content);
    // The `remove()` that Prototype.js gives elements throws if there is no parent.
    parking.parentNode?.removeChild(parking);
    shownIn = block;
    // For a repair, should the comments be stripped.
    block.cells[0] = content;
    onDispose(block, () => {
      shownIn = undefined;
      // The host may have changed its content meanwhile.
      content = nodesAfter(start, isSlotEnd);
      if (nextInLine && !nextInLine.disposed) show(nextInLine);
      else parkUnlessShown();
    });
  };

  const template: Island["slot"] = [
    [
      [COMMENT, [startText], {}, 1],
      [COMMENT, [SLOT_END], {}, 1],
    ],
    show,
  ];
  island.slot = template;
  parkUnlessShown();
}
