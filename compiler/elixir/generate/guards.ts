import { type Code, js } from "../../code.ts";
import { isCall, type Node } from "../syntax/ast.ts";
import { type Scope, term } from "./context.ts";
import { inline } from "./expressions.ts";

const COMPARISON = /^(===?|!==?|[<>]=?|is_(nil|atom|binary|boolean|float|integer|list|map|number|tuple))$/;

/** Whether an expression surely gives true or false. */
export const isBoolean = (node: Node): boolean =>
  node.type === "call" &&
  (COMPARISON.test(node.name) ||
    /^(not|!|in|not in|match\?)$/.test(node.name) ||
    (/^(and|or|&&|\|\|)$/.test(node.name) && node.args.every(isBoolean)));

function cannotRaise(node: Node): boolean {
  if (node.type === "list") return node.items.every(cannotRaise);
  if (node.type !== "call") return /^(variable|atom|alias|integer|float|string)$/.test(node.type);
  const takesAnything =
    COMPARISON.test(node.name) || (/^(not )?in$/.test(node.name) && node.args[1].type === "list");
  return (
    (takesAnything || (/^(and|or|not)$/.test(node.name) && node.args.every(isBoolean))) &&
    node.args.every(cannotRaise)
  );
}

/** A guard as a JavaScript condition. Each `when` is tried by itself. */
export function guardTest(node: Node, scope: Scope): Code {
  if (isCall(node, "when", 2))
    return js`(${guardTest(node.args[0], scope)} || ${guardTest(node.args[1], scope)})`;
  const code = inline(node, scope);
  return isBoolean(node) && cannotRaise(node) ? js`(${code})` : js`${term("errors", "guard")}(() => ${code})`;
}
