import type { Node } from "oxc-parser";
import { contains, type Range } from "../source-file.ts";
import type { Module } from "./module.ts";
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
