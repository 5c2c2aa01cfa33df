import { isFieldState } from "../../elements/model/html-facts.ts";
import {
  type Attribute,
  type DynamicNode,
  type ElementNode,
  type EventBinding,
  findAttribute,
  hasSpread,
  staticText,
} from "./ast.ts";

/** An input's type, or `undefined` if only the browser will know. */
function inputType(node: ElementNode): string | undefined {
  const type = findAttribute(node, "type");
  return hasSpread(node) ? undefined : type ? staticText(type)?.toLowerCase() : "text";
}

/** Whether the attribute is a field's live state, which the user can change too. */
export const bindsFieldState = (node: ElementNode, attribute: Attribute): boolean =>
  isFieldState(node.tag, inputType(node), attribute.name) &&
  // A textarea or select has no value attribute, so even a fixed one has to be applied.
  (node.tag !== "input" || staticText(attribute) === undefined);

/** The DOM event behind `$change`, or `undefined` if it depends on what is rendered. */
export function changeEventOf(node: ElementNode | DynamicNode): "input" | "change" | undefined {
  if (node.kind === "dynamic") return undefined;
  if (node.tag !== "input") return node.tag === "textarea" ? "input" : "change";
  const type = inputType(node);
  return type === undefined ? undefined : /^(checkbox|radio|file)$/.test(type) ? "change" : "input";
}

/** Whether this binding is the one that carries a field's edits to the state: the first without a wait, if any. */
export function isSynchronisedBy(node: ElementNode | DynamicNode, event: EventBinding): boolean {
  const showsState =
    node.kind === "dynamic" ||
    node.attributes.some((attribute) =>
      attribute.kind === "spread"
        ? /^(input|select|textarea)$/.test(node.tag)
        : bindsFieldState(node, attribute),
    );
  const edits = node.events.filter(({ name }) => name === "change" || name === "input");
  const immediate = edits.find(
    ({ modifiers }) => !modifiers.some((text) => /^(debounce|throttle)/.test(text)),
  );
  return showsState && event === (immediate ?? edits[0]);
}
