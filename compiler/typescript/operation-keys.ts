import type { Node } from "oxc-parser";
import { nameOf, outcomes } from "./syntax.ts";

const NEVER_AN_OBJECT = /^(Literal|TemplateLiteral|BinaryExpression|UnaryExpression)$/;

/** The keys of an action or a command, which may also be just a name. `*` stands for those that are out of sight. */
export const operationKeys = (given: Node): string[] =>
  outcomes(given).flatMap((node) => {
    if (NEVER_AN_OBJECT.test(node.type) || nameOf(node) === "undefined") return [];
    if (node.type !== "ObjectExpression") return "*";
    return node.properties.flatMap((item) =>
      item.type === "Property" ? (nameOf(item.key, item.computed) ?? "*") : operationKeys(item.argument),
    );
  });
