import type { Node } from "oxc-parser";
import { contains, type Range } from "../source-file.ts";
import type { Module, Side, Unit } from "./module.ts";
import { someNode } from "./syntax.ts";

/** Whether code holds a string, which is what a secret would be. Paths, types and `typeof` tests do not count. */
export function holdsText(module: Module, root: Node, omitted: Range[] = []): boolean {
  const isSkipped = (node: Node): boolean =>
    /^(TSTypeAnnotation|TSLiteralType|ImportDeclaration|ExportAllDeclaration)$/.test(node.type) ||
    module.linkOf(node) !== undefined ||
    (node.type === "BinaryExpression" &&
      node.left.type === "UnaryExpression" &&
      node.left.operator === "typeof");
  const isText = (node: Node): boolean =>
    node.type === "TemplateElement"
      ? node.value.raw !== ""
      : node.type === "Literal" && typeof node.value === "string" && node.value !== "";
  return someNode(
    root,
    (node) => isText(node) && !omitted.some((range) => contains(range, node.start)),
    isSkipped,
  );
}

/** The side that a comment such as `// holo:browser`, just above a unit's statement, puts it on. */
export function sideMarked({ module, statement }: Unit): Side | "both" | undefined {
  const { comments, file } = module;
  let next = statement.start;
  for (const { value, start, end } of comments.filter((each) => each.end <= statement.start).reverse()) {
    const before = file.text.slice(file.text.lastIndexOf("\n", start) + 1, start);
    if (file.text.slice(end, next).trim() || before.trim()) break;
    const side = /^\s*holo:(browser|server|both)\b/.exec(value)?.[1];
    if (side) return side as Side | "both";
    next = start;
  }
  return undefined;
}
