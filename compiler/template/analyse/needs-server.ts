import { allNodes, findAttribute, hasSpread } from "../ast.ts";
import type { ComponentFacts } from "../component-facts.ts";

/** Whether showing a page runs any server code. If not, it also works on a static host. */
export function needsServer(page: ComponentFacts, all: ComponentFacts[]): boolean {
  if (page.guarded || page.initialisesOnServer || page.layout?.()?.guarded) return true;
  const shown = new Set([page]);
  for (const component of shown) {
    for (const node of allNodes(component.template)) {
      if (node.kind !== "component" && node.kind !== "dynamic") continue;
      const known = node.kind === "component" ? component.resolve(node) : undefined;
      const candidates = known ? [known] : all.filter(({ route }) => !route);
      const mayBeStateful = findAttribute(node, "cid") || hasSpread(node);
      if (mayBeStateful && candidates.some(({ initialisesOnServer }) => initialisesOnServer)) return true;
      if (known) shown.add(known);
    }
  }
  return false;
}
