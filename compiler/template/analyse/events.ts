import { fail, nearest } from "../../diagnostics.ts";
import type { DynamicNode, ElementNode, EventBinding, GlobalNode } from "../ast.ts";
import { type Modifiers, readModifiers } from "./event-modifiers.ts";
import { HOLOGRAM_EVENTS, MOUSE_EVENTS, OTHER_EVENTS, WINDOW_EVENTS } from "./event-names.ts";

export type ListeningNode = ElementNode | DynamicNode | GlobalNode;

export interface EventKind {
  /** Hologram's name, if it is one of Hologram's events. */
  known?: string;
  /** The DOM's name. */
  type: string;
  isCustom?: boolean;
}

const domName = (name: string): string => name.replaceAll("_", "");

/** The event that an unknown name is probably a slip for. */
function intendedEvent(name: string): string | undefined {
  const names = [...HOLOGRAM_EVENTS, ...MOUSE_EVENTS, ...OTHER_EVENTS];
  // Other frameworks' spellings, such as key-down, keyDown and on_click.
  const letters = name.toLowerCase().replace(/[-_:]/g, "");
  const respelt = names.find((other) => [domName(other), `on${domName(other)}`].includes(letters));
  // A prefix, or a past tense as in "changed", marks a custom event.
  if (respelt || /[-:]|..ed$/.test(name)) return respelt;
  return nearest(name, HOLOGRAM_EVENTS) ?? nearest(domName(name), [...MOUSE_EVENTS, ...OTHER_EVENTS]);
}

function identify({ name, span, modifiers }: EventBinding): EventKind {
  if (modifiers.includes("custom")) return { type: name, isCustom: true };
  const type = domName(name);
  const known = HOLOGRAM_EVENTS.find((other) => domName(other) === type);
  if (known || type === "input" || MOUSE_EVENTS.includes(type) || OTHER_EVENTS.includes(type))
    return { known, type };

  const suggestion = intendedEvent(name);
  if (suggestion || !name) {
    const remedy = `Did you mean $${suggestion ?? "click"}? For a custom event of this name, write $${name}.custom.`;
    fail("unknown_event", span, `There is no event $${name}.`, remedy);
  }
  return { type: name, isCustom: true };
}

function checkGlobal({ target }: GlobalNode, { name, span }: EventBinding, { known, type }: EventKind): void {
  if (known?.startsWith("reach_") || known === "click_outside")
    fail("invalid_binding", span, `$${name} needs an element.`, `Move it from <${target}> to one.`);
  if (target === "document" && WINDOW_EVENTS.includes(type))
    fail("invalid_binding", span, `$${name} never reaches the document.`, "Move it to <window>.");
}

/** Validates a binding's event and modifiers, and says what they mean. */
export function resolveEvent(node: ListeningNode, event: EventBinding): EventKind & { modifiers: Modifiers } {
  const kind = identify(event);
  const modifiers = readModifiers(event, kind.known);
  if (node.kind === "global") checkGlobal(node, event, kind);
  return { ...kind, modifiers };
}
