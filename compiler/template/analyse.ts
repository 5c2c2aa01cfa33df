import { forEachCollecting } from "../diagnostics.ts";
import { allNodes, findAttribute } from "./ast.ts";
import { checkMarkup } from "./check-markup.ts";
import { checkNames } from "./check-names.ts";
import { checkNesting } from "./check-nesting.ts";
import { checkOperations } from "./check-operations.ts";
import { checkProps } from "./check-props.ts";
import type { ComponentFacts } from "./component-facts.ts";

/** The components whose events may go to an ancestor. A dynamic tag could show any of them that way. */
function findStateless(components: ComponentFacts[]): Set<ComponentFacts> {
  const stateless = new Set<ComponentFacts>();
  for (const component of components) {
    for (const node of allNodes(component.template)) {
      if ((node.kind !== "component" && node.kind !== "dynamic") || findAttribute(node, "cid")) continue;
      const child = node.kind === "component" ? component.resolve(node) : undefined;
      if (child) stateless.add(child);
      else if (node.kind === "dynamic") return new Set(components);
    }
  }
  return stateless;
}

/** Validates the templates of a whole build, so that the generators only have to emit. */
export function analyse(components: ComponentFacts[]): void {
  const stateless = findStateless(components);
  forEachCollecting(components, (component) => {
    checkNames(component);
    checkMarkup(component);
    checkProps(component);
    checkOperations(component, stateless.has(component) ? components : [component]);
    checkNesting(component);
  });
}
