import type { Node } from "oxc-parser";
import type { Use } from "../../features.ts";
import { isOptionOf } from "../definition.ts";
import type { Unit } from "../module.ts";
import type { Project } from "../project.ts";
import { nameOf, walk } from "../syntax.ts";

const known = new WeakMap<Unit, Use[]>();

function namesOf(node: Node): Use[] {
  if (node.type === "Property") return [`key.${nameOf(node.key, node.computed)}`];
  if (node.type === "MemberExpression") return [`key.${nameOf(node.property, node.computed)}`];
  if (node.type === "TemplateElement") return [`text.${node.value.cooked}`];
  // A string may become a computed key.
  return node.type === "Literal" && typeof node.value === "string"
    ? [`text.${node.value}`, `key.${node.value}`]
    : [];
}

/** The keys and the strings in what the browser gets of a unit. */
export function namesIn(project: Project, unit: Unit): Use[] {
  if (!known.has(unit)) {
    const options = project.definitionOf(unit)?.options;
    const roots = options
      ? [...options].flatMap(([name, node]) => (isOptionOf("browser", name) ? node : []))
      : [unit.node];
    const uses = new Set<Use>();
    for (const root of roots) {
      walk(root, (node) => {
        for (const use of namesOf(node)) uses.add(use);
      });
    }
    // A string "*" is no escape.
    known.set(
      unit,
      [...uses].filter((use) => use !== "key.*" && use !== "text.*"),
    );
  }
  return known.get(unit) as Use[];
}
