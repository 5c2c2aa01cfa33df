import { atomOf, isCall, keywordsOf, type Node } from "./ast.ts";

/** The keys of an action or a command, which may also be just a name. `*` stands for those that are out of sight. */
export function operationKeys(node: Node): string[] {
  if (/^(atom|quoted-atom|string)$/.test(node.type)) return [];
  if (node.type === "map" && !node.base) return node.pairs.map(([key]) => atomOf(key) ?? "*");
  const branches = isCall(node, "if", 2) && keywordsOf(node.args[1]);
  return branches ? [...branches.values()].flatMap(operationKeys) : [...(keywordsOf(node)?.keys() ?? ["*"])];
}
