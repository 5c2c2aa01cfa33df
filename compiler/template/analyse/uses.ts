import type { Use } from "../../features.ts";
import { allNodes, childLists, type Tag } from "../ast.ts";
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

/** The elements at the top of a template, also through its branches, lists and child components. */
function rootUses(component: ComponentFacts, nodes = component.template, seen = new Set([component])): Use[] {
  return nodes.flatMap((node) => {
    if (node.kind === "element") return `root.${node.tag}`;
    const child = node.kind === "component" ? component.resolve(node) : undefined;
    const inChild = child && !seen.has(child) ? rootUses(child, child.template, seen.add(child)) : [];
    return [...inChild, ...childLists(node).flatMap((list) => rootUses(component, list, seen))];
  });
}

/** The elements of a template and of the components that it shows. */
function elementUses(component: ComponentFacts, seen = new Set([component])): Use[] {
  return allNodes(component.template).flatMap((node) => {
    if (node.kind === "element") return `element.${node.tag}`;
    const child = node.kind === "component" ? component.resolve(node) : undefined;
    return child && !seen.has(child) ? elementUses(child, seen.add(child)) : [];
  });
}

export function addTemplateUses(components: ComponentFacts[]): void {
  const hasCommands = components.some(({ commands }) => commands.open || commands.names.size > 0);
  for (const component of components) {
    for (const use of [...bindingUses(component), ...rootUses(component), ...elementUses(component)])
      component.uses.add(use);
    if (showsHostChildren(component)) component.uses.add("template.slot");
    // Where no command can be sent, an operation that is out of sight is an action.
    if (!hasCommands) component.uses.delete("operation.*");
  }
}
