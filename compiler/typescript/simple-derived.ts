import type { Node } from "oxc-parser";
import type { Definition } from "./definition.ts";
import { nameOf, someNode, unwrap } from "./syntax.ts";

const WITHOUT_EFFECT =
  /^(Identifier|Literal|Template(Literal|Element)|(Binary|Logical|Unary|Conditional|Member|Chain)Expression)$/;

/** The names that a function takes from its argument, if it is only `({ a, b }) => a.x + b`. */
function simpleInputs(node: Node): (string | undefined)[] | undefined {
  if (node.type !== "ArrowFunctionExpression" || node.params[0]?.type !== "ObjectPattern") return undefined;
  if (someNode(node.body, ({ type }) => !WITHOUT_EFFECT.test(type))) return undefined;
  return node.params[0].properties.map((item) =>
    item.type === "Property" && item.value.type === "Identifier"
      ? nameOf(item.key, item.computed)
      : undefined,
  );
}

/** Whether nobody could tell that a component's derived values are not memoised. Each reads only earlier ones, so there is no cycle. */
export function hasOnlySimpleDerived({ kind, options }: Definition): boolean {
  const option = options.get("derived");
  const object = option && unwrap(option.value);
  if (kind === "mixin" || options.has("mixins") || object?.type !== "ObjectExpression") return false;
  const names = object.properties.map((item) =>
    item.type === "Property" ? nameOf(item.key, item.computed) : undefined,
  );
  return object.properties.every((item, index) => {
    const inputs = item.type === "Property" && names[index] ? simpleInputs(item.value) : undefined;
    return inputs?.every((name) => name !== undefined && !names.includes(name, index));
  });
}
