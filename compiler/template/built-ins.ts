import { js } from "../code.ts";
import { fail } from "../diagnostics.ts";
import {
  type Attribute,
  type ComponentNode,
  childLists,
  type DocumentNode,
  type ElementNode,
  findAttribute,
  staticText,
  type TemplateNode,
} from "./ast.ts";
import { model } from "./generate-values.ts";
import { canonicalAttribute } from "./html-names.ts";
import type { ExpressionLanguage } from "./language.ts";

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

/** The text of whichever `<title>` a head shows. */
const titleIn = (nodes: TemplateNode[]): TemplateNode[] =>
  nodes.flatMap((node): TemplateNode[] => {
    if (node.kind === "element") return node.tag === "title" ? node.children : [];
    if (node.kind !== "if") return [];
    const [children, otherwise] = [node.children, node.otherwise].map(titleIn);
    return children.length || otherwise.length ? [{ ...node, children, otherwise }] : [];
  });

const isElement =
  (tag: string) =>
  (node: TemplateNode): node is ElementNode =>
    node.kind === "element" && node.tag === tag;

/** Separates the body of a layout that is a whole `<html>`, which is all that an embedded page shows. */
export function liftDocument(nodes: TemplateNode[]): TemplateNode[] {
  const html = nodes.find(isElement("html"));
  if (!html) return nodes;
  const body = html.children.find(isElement("body"));
  const stray = nodes.find(
    (node) => node !== html && node.kind !== "comment" && (node.kind !== "text" || node.value.trim()),
  );
  if (!body || stray) {
    fail(
      "invalid_nesting",
      (stray ?? html).span,
      "An <html> is the whole of its template, and has a <body>.",
      "Put the content in <body>.",
    );
  }

  const changing = [html, body].flatMap(({ tag, attributes }) =>
    attributes.flatMap((attribute) =>
      attribute.kind === "attribute" && staticText(attribute) === undefined ? [{ tag, attribute }] : [],
    ),
  );
  const events = [...html.events.splice(0), ...body.events.splice(0)];
  const children = body.children.splice(0, Infinity, { kind: "body", span: body.span });
  if (events.length)
    children.push({
      kind: "global",
      target: "document",
      span: body.span,
      attributes: [],
      events,
      children: [],
    });
  const title = titleIn(html.children.find(isElement("head"))?.children ?? []);
  return [
    { kind: "document", span: html.span, shell: html, title, changing, children } satisfies DocumentNode,
  ];
}
