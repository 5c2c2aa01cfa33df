import { COMMENT, HOLE, type Shape, type ShapeNode } from "../../model/shape.ts";
import { createComment } from "./marker.ts";

/** Nothing loads, plays or upgrades in a template's document. */
const inertDocument = /* @__PURE__ */ (() => document.createElement("template").content.ownerDocument)();

export function setAttribute(element: Element, name: string, text: string | null): void {
  if (text === null) element.removeAttribute(name);
  // A strict Content-Security-Policy refuses the style attribute, but not this.
  else if (name === "style") (element as HTMLElement).style.cssText = text;
  // Setting `src` and its like again would reload what the server sent.
  else if (element.getAttribute(name) !== text) element.setAttribute(name, text);
}

function createNode(item: ShapeNode, outerNamespace: string): Node | string {
  if (item === HOLE) return createComment();
  if (typeof item !== "object") return item || "";
  const [tag, children = [], attributes = {}] = item;
  const namespace = item[4] ?? outerNamespace;
  if (tag === COMMENT) return createComment(children[0] as string);
  const element = inertDocument.createElementNS(namespace, tag, { is: attributes.is ?? undefined });
  for (const [name, text] of Object.entries(attributes)) setAttribute(element, name, text);
  (tag === "template" ? (element as HTMLTemplateElement).content : element).append(
    createNodes(children, item[5] ?? namespace),
  );
  return element;
}

/** Inert DOM for a shape, to be brought to life by `importNode`. */
export function createNodes(shape: Shape, namespace: string): DocumentFragment {
  const fragment = inertDocument.createDocumentFragment();
  for (const item of shape) fragment.append(createNode(item, namespace));
  return fragment;
}
