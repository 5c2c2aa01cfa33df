import type { Node } from "oxc-parser";
import type { Definition } from "./definition.ts";
import { isFunction, literalValue, nameOf, unwrap, walk } from "./syntax.ts";

const EFFECTS = "elements/features/effects/effects";
const STATE_PATHS = "elements/model/state-paths";
const EVERYTHING = [EFFECTS, STATE_PATHS];

const READINGS = ["derived", "element", "props", "signal", "state"];

const isReading = (item: Node): boolean =>
  item.type === "Property" && READINGS.includes(nameOf(item.key, item.computed) ?? "");

const isNoPath = (key?: Node): boolean =>
  key?.type === "ObjectExpression" || typeof (key && literalValue(key)?.value) === "string";

/** What a handler needs for its component. Once that is out of sight, anything may be done with it. */
function needsOfHandler(given: Node): string[] {
  const handler = unwrap(given);
  const [, component, ...more] = isFunction(handler) ? (handler as { params: Node[] }).params : [];
  if (component?.type !== "Identifier" || more.length) return EVERYTHING;

  const parents = new Map<Node, Node | undefined>();
  walk(handler, (node, parent) => void parents.set(node, parent));
  const functionAround = (node?: Node): Node | undefined =>
    !node || isFunction(node) ? node : functionAround(parents.get(node));

  /** `node` gives the component, or one made from it. */
  const needsOfUse = (node: Node): string[] => {
    const parent = parents.get(node) as Node;
    if (parent.type === "MemberExpression" && parent.object === node) {
      const name = nameOf(parent.property, parent.computed) ?? "";
      const call = parents.get(parent) as Node;
      if (READINGS.includes(name)) return [];
      if (!name.startsWith("put") || call.type !== "CallExpression" || call.callee !== parent)
        return EVERYTHING;
      const own = name !== "putState" ? [EFFECTS] : isNoPath(call.arguments[0]) ? [] : [STATE_PATHS];
      return [...own, ...needsOfUse(call)];
    }
    if (parent.type === "ConditionalExpression") return needsOfUse(parent);
    const staysInSight =
      parent.type === "VariableDeclarator"
        ? parent.id.type === "ObjectPattern" && parent.id.properties.every(isReading)
        : (parent === handler || parent.type === "ReturnStatement") && functionAround(parent) === handler;
    return staysInSight ? [] : EVERYTHING;
  };

  return [...parents.keys()].flatMap((node) => {
    if (node.type !== "Identifier" || node === component) return [];
    return node.name === component.name ? needsOfUse(node) : node.name === "arguments" ? EVERYTHING : [];
  });
}

function needsOfActions(actions: Node): string[] {
  if (actions.type !== "ObjectExpression") return EVERYTHING;
  return actions.properties.flatMap((item) =>
    item.type === "Property" && item.kind === "init" ? needsOfHandler(item.value) : EVERYTHING,
  );
}

/** The runtime's modules for what a component's handlers may do beyond putting a key of the state. */
export function needsOf({ options }: Definition): Set<string> {
  const [actions, init] = ["actions", "init"].map((name) => options.get(name)?.value);
  return new Set([
    ...(options.has("mixins") ? EVERYTHING : []),
    // The server's answers carry effects.
    ...(options.has("commands") || options.has("serverInit") ? [EFFECTS] : []),
    ...(actions ? needsOfActions(unwrap(actions)) : []),
    ...(init ? needsOfHandler(init) : []),
  ]);
}
