import { js } from "../../code.ts";
import { fail } from "../../diagnostics.ts";
import {
  type Attribute,
  type ComponentNode,
  childLists,
  type ElementNode,
  findAttribute,
  type TemplateNode,
} from "../ast.ts";
import { model } from "../generate/values.ts";
import { canonicalAttribute } from "../html-names.ts";
import type { ExpressionLanguage } from "../language.ts";

export type BuiltIn = "Link" | "Runtime";

/** A `Link` is an anchor that `<holo-page>` knows by its mark. */
function toAnchor(node: ComponentNode, language: ExpressionLanguage): ElementNode {
  const { span, events, children } = node;
  const to = findAttribute(node, "to");
  if (!to || to.value === true)
    fail(
      "missing_prop",
      span,
      `<${node.name}> needs the prop to.`,
      "Add to={SomePage} or to={SomePage, id: 1}.",
    );
  const href = Array.isArray(to.value)
    ? to.value
    : {
        ...to.value,
        costly: true,
        literal: undefined,
        code: js`${model("route", "linkPath")}(${language.adapt("link", js`(${to.value.code})`)})`,
      };
  const others = node.attributes
    .filter((attribute) => attribute !== to)
    .map((attribute) =>
      attribute.kind === "spread" ? attribute : { ...attribute, name: canonicalAttribute(attribute.name) },
    );
  const own: Attribute[] = [
    { ...to, name: "href", value: href },
    { ...to, name: "data-holo-link", value: true },
  ];
  return { kind: "element", tag: "a", span, events, children, attributes: [...others, ...own] };
}

export function replaceBuiltIns(
  nodes: TemplateNode[],
  language: ExpressionLanguage,
  identify: (node: ComponentNode) => BuiltIn | undefined,
): void {
  for (const [index, node] of nodes.entries()) {
    for (const list of childLists(node)) replaceBuiltIns(list, language, identify);
    const builtIn = node.kind === "component" && identify(node);
    if (builtIn === "Link") nodes[index] = toAnchor(node as ComponentNode, language);
    if (builtIn === "Runtime") nodes[index] = { kind: "runtime", span: node.span };
  }
}
