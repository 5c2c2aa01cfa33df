import type { Node } from "oxc-parser";
import type { Module } from "../module.ts";
import { chainOf } from "../paths.ts";
import { unwrap, walk } from "../syntax.ts";

const ADDS_ITEMS = /^(push|unshift|splice|fill)$/;

/** Whether this use of a constant may give its object or list other members than its literal has. */
export function mayChange(module: Module, use: Node): boolean {
  const parent = module.reads.parentOf(use);
  if (!parent) return false;
  if (unwrap(parent) === unwrap(use) || (parent.type === "MemberExpression" && parent.object === use))
    return mayChange(module, parent);
  if (parent.type === "AssignmentExpression" || parent.type === "VariableDeclarator") return true;
  if (parent.type !== "CallExpression") return false;
  const method = chainOf(parent.callee).path.at(-1) ?? "";
  // Our own methods change nothing that they are given.
  return parent.callee === use
    ? ADDS_ITEMS.test(method)
    : !method.startsWith("put") && !module.packageExport(parent.callee);
}

const known = new WeakMap<Module, Set<string>>();

/** The top-level names that a module may change in that way. */
export function changedNames(module: Module): Set<string> {
  if (!known.has(module)) {
    const names = new Set<string>();
    walk(module.program, (node) => {
      if (node.type === "Identifier" && module.topLevelUses.has(node.start) && mayChange(module, node))
        names.add(node.name);
    });
    known.set(module, names);
  }
  return known.get(module) as Set<string>;
}
