import { type Code, js, quote, runtime } from "../code.ts";
import { fail, nearest } from "../diagnostics.ts";
import type { DynamicNode, ElementNode, EventBinding, GlobalNode } from "./ast.ts";
import type { ComponentFacts } from "./component-facts.ts";
import { MOUSE_EVENTS, OTHER_EVENTS, WINDOW_EVENTS } from "./dom-events.ts";
import { type Modifiers, readModifiers } from "./event-modifiers.ts";
import { isSynchronisedBy } from "./fields.ts";

export type ListeningNode = ElementNode | DynamicNode | GlobalNode;

const stage = (module: string, name: string): Code => runtime(`elements/runtime/events/${module}`, name);

const pointerData = stage("pointer", "pointerData");
const keyData = stage("keyboard", "keyData");

/** Hologram's events and the stage that reads each one's data. */
const HOLOGRAM_EVENTS = new Map<string, Code | undefined>([
  ["blur", undefined],
  ["change", runtime("elements/features/forms/field-data", "fieldData")],
  ["click", pointerData],
  ["click_outside", pointerData],
  ["focus", undefined],
  ["key_down", keyData],
  ["key_up", keyData],
  ["mouse_move", stage("pointer", "mouseData")],
  ["pointer_cancel", pointerData],
  ["pointer_down", pointerData],
  ["pointer_move", pointerData],
  ["pointer_up", pointerData],
  ["reach_bottom", undefined],
  ["reach_left", undefined],
  ["reach_right", undefined],
  ["reach_top", undefined],
  ["resize", stage("resize", "resizeData")],
  ["scroll", stage("scroll", "scrollData")],
  ["select", runtime("elements/features/forms/field-data", "selectionData")],
  ["submit", runtime("elements/features/forms/form-data", "submitData")],
  ["transition_cancel", undefined],
  ["transition_end", undefined],
  ["transition_run", undefined],
  ["transition_start", undefined],
]);

const domName = (name: string): string => name.replaceAll("_", "");

interface EventKind {
  /** Hologram's name, if it is one of Hologram's events. */
  known?: string;
  type: string;
  data?: Code;
}

/** The event that an unknown name is probably a slip for. */
function intendedEvent(name: string): string | undefined {
  const names = [...HOLOGRAM_EVENTS.keys(), ...MOUSE_EVENTS, ...OTHER_EVENTS];
  // Other frameworks' spellings, such as key-down, keyDown and on_click.
  const letters = name.toLowerCase().replace(/[-_:]/g, "");
  const respelt = names.find((other) => [domName(other), `on${domName(other)}`].includes(letters));
  // A prefix, or a past tense as in "changed", marks a custom event.
  if (respelt || /[-:]|..ed$/.test(name)) return respelt;
  return nearest(name, HOLOGRAM_EVENTS.keys()) ?? nearest(domName(name), [...MOUSE_EVENTS, ...OTHER_EVENTS]);
}

function identify({ name, span, modifiers }: EventBinding): EventKind {
  const detailData = stage("detail", "detailData");
  if (modifiers.includes("custom")) return { type: name, data: detailData };
  const type = domName(name);
  const known = [...HOLOGRAM_EVENTS.keys()].find((other) => domName(other) === type);
  if (known) return { known, type, data: HOLOGRAM_EVENTS.get(known) };
  if (type === "input") return { type, data: runtime("elements/features/forms/field-data", "fieldData") };
  if (MOUSE_EVENTS.includes(type)) return { type, data: js`${stage("pointer", "mouseData")}, ${detailData}` };
  if (OTHER_EVENTS.includes(type)) return { type, data: detailData };

  const suggestion = intendedEvent(name);
  if (suggestion || !name) {
    const remedy = `Did you mean $${suggestion ?? "click"}? For a custom event of this name, write $${name}.custom.`;
    fail("unknown_event", span, `There is no event $${name}.`, remedy);
  }
  return { type: name, data: detailData };
}

/** How to listen, where that is more than one DOM event on the element itself. */
function sourceOf(
  node: ListeningNode,
  event: EventBinding,
  kind: EventKind,
  modifiers: Modifiers,
): Code | undefined {
  const edge = kind.known?.match(/^reach_(.*)/)?.[1];
  if (node.kind === "global") {
    if (edge || kind.known === "click_outside") {
      fail(
        "invalid_binding",
        event.span,
        `$${event.name} needs an element.`,
        `Move it from <${node.target}> to one.`,
      );
    }
    if (node.target === "document" && WINDOW_EVENTS.includes(kind.type)) {
      fail(
        "invalid_binding",
        event.span,
        `$${event.name} never reaches the document.`,
        "Move it to <window>.",
      );
    }
    return js`${stage("global", "globalEvent")}(${node.target}, ${quote(kind.type)})`;
  }
  if (edge) return js`${stage("reach", "reach")}(${quote(edge)}, ${quote(modifiers.within ?? "100%")})`;
  if (kind.known === "click_outside") return stage("click-outside", "clickOutside");
  if (kind.known === "resize") return stage("resize", "elementResize");
  if (kind.known === "change") return runtime("elements/features/forms/change", "change");
  return undefined;
}

/** Whether a binding is sure to reach an action that does not look at the event. */
export const ignoresData = ({ binding }: EventBinding, component: ComponentFacts): boolean =>
  Boolean(
    component.isAlwaysRoot &&
      binding.kind === "action" &&
      binding.isFixed &&
      !binding.target &&
      component.actionsIgnoringEvent?.has(binding.names[0]?.name),
  );

/** Validates a binding's event and modifiers, and gives the runtime's pipeline for them. */
export function resolveEvent(
  node: ListeningNode,
  event: EventBinding,
  withoutData = false,
): { hasSource: boolean; pipeline: Code[] } {
  const kind = identify(event);
  const modifiers = readModifiers(event, kind.known);
  const source = sourceOf(node, event, kind, modifiers);
  const isChange = kind.known === "change";
  const mayBeFormChange =
    isChange && (node.kind === "dynamic" || (node.kind === "element" && node.tag === "form"));
  const synchronises =
    (isChange || kind.type === "input") && node.kind !== "global" && isSynchronisedBy(node, event);
  const { key, timing } = modifiers;
  // Reading a pointer's position forces a layout.
  const data = withoutData && kind.data === pointerData ? undefined : kind.data;

  const pipeline = [
    source ?? quote(kind.type),
    kind.known === "click" && stage("pointer", "plainClick"),
    key && js`${stage("keyboard", "keyFilter")}(${quote(key.key)}, ${quote(key.held)})`,
    (modifiers.preventDefault ?? kind.known === "submit") && stage("native", "preventDefault"),
    modifiers.stopPropagation && stage("native", "stopPropagation"),
    mayBeFormChange ? runtime("elements/features/forms/form-data", "formChangeData") : data,
    synchronises && runtime("elements/features/forms/edit", "beginEdit"),
    timing && js`${stage("timing", timing.name)}(${timing.milliseconds})`,
    synchronises && runtime("elements/features/forms/edit", "endEdit"),
    modifiers.once && stage("once", node.kind === "global" ? "oncePerComponent" : "once"),
  ];
  return {
    hasSource: source !== undefined,
    pipeline: pipeline.filter((item): item is Code => Boolean(item)),
  };
}
