import type { Use } from "../../features.ts";
import { allNodes, type Tag } from "../ast.ts";
import type { ComponentFacts } from "../component-facts.ts";

export const attributeUses = ({ attributes }: Tag): Use[] =>
  attributes.flatMap((item) => (item.kind === "attribute" ? `attribute.${item.name}` : []));

function bindingUses({ template, isName }: ComponentFacts): Use[] {
  return allNodes(template)
    .flatMap((node) => ("events" in node ? node.events : []))
    .flatMap(({ binding }) => binding.keys)
    .flatMap((key) =>
      !key.startsWith("@") ? `operation.${key}` : isName(key.slice(1)) ? [] : "operation.*",
    );
}

const showsHostChildren = ({ template, route, hasShadow }: ComponentFacts): boolean =>
  !route && !hasShadow && allNodes(template).some(({ kind }) => kind === "slot");

export function addTemplateUses(components: ComponentFacts[]): void {
  const hasCommands = components.some(({ commands }) => commands.open || commands.names.size > 0);
  for (const component of components) {
    for (const use of bindingUses(component)) component.uses.add(use);
    if (showsHostChildren(component)) component.uses.add("template.slot");
    // Where no command can be sent, an operation that is out of sight is an action.
    if (!hasCommands) component.uses.delete("operation.*");
  }
}
