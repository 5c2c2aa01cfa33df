import type { Node } from "oxc-parser";
import type { Definition } from "./definition.ts";
import { isFunction, nameOf, someNode, unwrap } from "./syntax.ts";

const mentions = (root: Node, name: string, except?: Node): boolean =>
  someNode(root, (node) => node.type === "Identifier" && node.name === name && node !== except);

/** Whether an action, as it is written, has no way to see `params.event`. */
function ignoresEvent(given: Node): boolean {
  const action = unwrap(given);
  if (!isFunction(action) || mentions(action, "arguments")) return false;
  const [params] = (action as { params: Node[] }).params;
  if (!params) return true;
  if (params.type === "Identifier") return params.name !== "this" && !mentions(action, params.name, params);
  return (
    params.type === "ObjectPattern" &&
    params.properties.every(
      (item) => item.type === "Property" && (nameOf(item.key, item.computed) ?? "event") !== "event",
    )
  );
}

/** Only actions that are written in place count: any others may be replaced while the program runs. */
export function actionsIgnoringEvent({ options }: Definition): Set<string> {
  const object = options.has("actions") ? unwrap(options.get("actions")?.value as Node) : undefined;
  const names = new Set<string>();
  for (const item of object?.type === "ObjectExpression" ? object.properties : []) {
    const name =
      item.type === "Property" && item.kind === "init" ? nameOf(item.key, item.computed) : undefined;
    // What cannot be named may replace any action before it.
    if (name === undefined || item.type !== "Property") names.clear();
    else if (ignoresEvent(item.value)) names.add(name);
    else names.delete(name);
  }
  return names;
}
