import { parseSync } from "oxc-parser";

export function parse(path, text) {
  const result = parseSync(path, text, { preserveParens: false });
  if (result.errors.length) throw new Error(`${path}: ${result.errors[0].message}`);
  return result;
}

/** Calls `enter(node, member, parent)` from the top down. `member` names the innermost member around the node. */
export function walk(node, enter, member, parent = null) {
  if (node === null || typeof node !== "object") return;
  if (node.type && enter(node, member, parent) === false) return;
  const inner = node.key?.name && !node.computed && node.type !== "TSMappedType" ? node.key.name : member;
  for (const child of Object.values(node)) walk(child, enter, inner, node.type ? node : parent);
}

export const nameOf = (node) => node.name ?? node.value;

/** The node that a declaration names itself by. */
export const idOf = (declaration) => declaration.id ?? declaration.declarations?.[0].id;
