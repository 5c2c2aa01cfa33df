import type { Node } from "oxc-parser";
import type { Definition } from "./definition.ts";
import { isFunction, nameOf, unwrap, walk } from "./syntax.ts";

const READINGS = ["derived", "element", "props", "signal", "state"];

/** Whether a handler does nothing with its component but read it, put state and return it. */
function onlyPutsState(given: Node): boolean {
  const handler = unwrap(given);
  if (!isFunction(handler)) return false;
  const { params } = handler as { params: Node[] };
  if (params.length > 2 || params.some(({ type }) => type === "RestElement")) return false;
  const component = params[1];
  if (component?.type !== "Identifier") return false;

  const parents = new Map<Node, Node | undefined>();
  walk(handler, (node, parent) => void parents.set(node, parent));
  const functionAround = (node?: Node): Node | undefined =>
    !node || isFunction(node) ? node : functionAround(parents.get(node));

  /** `node` gives the component, or one made from it. */
  const staysInSight = (node: Node): boolean => {
    const parent = parents.get(node) as Node;
    if (parent.type === "MemberExpression" && parent.object === node) {
      const name = nameOf(parent.property, parent.computed) ?? "";
      const call = parents.get(parent) as Node;
      const isPut = name === "putState" && call.type === "CallExpression" && call.callee === parent;
      return isPut ? staysInSight(call) : READINGS.includes(name);
    }
    if (parent.type === "ConditionalExpression") return staysInSight(parent);
    if (parent.type === "VariableDeclarator" && parent.id.type === "ObjectPattern") {
      return parent.id.properties.every(
        (item) => item.type === "Property" && READINGS.includes(nameOf(item.key, item.computed) ?? ""),
      );
    }
    return (parent === handler || parent.type === "ReturnStatement") && functionAround(parent) === handler;
  };
  return [...parents.keys()].every(
    (node) =>
      node.type !== "Identifier" ||
      node === component ||
      (node.name === component.name ? staysInSight(node) : node.name !== "arguments"),
  );
}

/** Whether a component is sure to ask for no action, command or other effect, so that it needs no code for them. */
export function hasNoEffects({ options }: Definition): boolean {
  if (["commands", "init", "mixins", "serverInit"].some((option) => options.has(option))) return false;
  const actions = options.get("actions");
  const object = actions && unwrap(actions.value);
  if (!object) return true;
  return (
    object.type === "ObjectExpression" &&
    object.properties.every(
      (item) => item.type === "Property" && item.kind === "init" && onlyPutsState(item.value),
    )
  );
}
