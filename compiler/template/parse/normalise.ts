import { decodeHTML, decodeHTMLAttribute } from "entities";
import { allNodes, childLists, type TemplateNode } from "../ast.ts";
import { canonicalAttribute, canonicalTag, RAW_TEXT_ELEMENTS } from "../html-names.ts";

const KEEPS_WHITESPACE = new Set(["pre", "textarea", "script", "style"]);
const DROPS_FIRST_NEWLINE = new Set(["pre", "textarea"]);
/** Whitespace never shows inside the first kind of element, nor beside the second. */
const HOLDS_NO_TEXT = /^(table|thead|tbody|tfoot|tr|colgroup|select|optgroup|datalist|html|head)$/;
const STANDS_WITHOUT_TEXT = /^(thead|tbody|tfoot|tr|td|th|caption|colgroup|col|option|optgroup)$/;

const BLANK = /^[ \t\n]*$/;

interface Surroundings {
  parentTag: string;
  keepsWhitespace: boolean;
}

const standsWithoutText = (node?: TemplateNode): boolean =>
  node?.kind === "element" && STANDS_WITHOUT_TEXT.test(node.tag);

function normaliseText(nodes: TemplateNode[], { parentTag, keepsWhitespace }: Surroundings): void {
  const kept = nodes.filter((node, index) => {
    if (node.kind !== "text") return true;
    if (keepsWhitespace || !BLANK.test(node.value)) return node.value !== "";
    const neverShows =
      HOLDS_NO_TEXT.test(parentTag) || [nodes[index - 1], nodes[index + 1]].some(standsWithoutText);
    return !neverShows && node.value !== "";
  });
  // Spread into `splice`, a long list would overflow the stack.
  nodes.length = 0;
  for (const node of kept) nodes.push(node);
  for (const node of nodes) {
    if (node.kind !== "text") continue;
    if (!keepsWhitespace)
      node.value = node.value.replace(/[ \t\n]+/g, (run) => (run.includes("\n") ? " " : run));
    if (!RAW_TEXT_ELEMENTS.has(parentTag)) node.value = decodeHTML(node.value);
  }
}

function normaliseNodes(nodes: TemplateNode[], surroundings: Surroundings): void {
  normaliseText(nodes, surroundings);
  for (const node of nodes) {
    let inner = surroundings;
    if (node.kind === "element") {
      node.tag = canonicalTag(node.tag);
      inner = {
        parentTag: node.tag,
        keepsWhitespace: inner.keepsWhitespace || KEEPS_WHITESPACE.has(node.tag),
      };
      const [first] = node.children;
      if (first?.kind === "text" && DROPS_FIRST_NEWLINE.has(node.tag))
        first.value = first.value.replace(/^\n/, "");
    } else if (node.kind === "component" || node.kind === "dynamic") {
      inner = { ...inner, parentTag: "" };
    }
    for (const attribute of "attributes" in node ? node.attributes : []) {
      if (attribute.kind !== "attribute") continue;
      // A custom element's attribute may be a property, where case matters.
      if (node.kind === "element" && !node.tag.includes("-"))
        attribute.name = canonicalAttribute(attribute.name);
      for (const part of Array.isArray(attribute.value) ? allNodes(attribute.value) : []) {
        if (part.kind === "text") part.value = decodeHTMLAttribute(part.value);
      }
    }
    for (const list of childLists(node)) normaliseNodes(list, inner);
  }
}

/** Decodes entities, settles the case of names, and drops the whitespace that only laid out the source. */
export function normalise(nodes: TemplateNode[]): TemplateNode[] {
  const [first, last] = [nodes[0], nodes.at(-1)];
  if (first?.kind === "text") first.value = first.value.replace(/^[ \t\n]+/, "");
  if (last?.kind === "text") last.value = last.value.replace(/(?<![ \t\n])[ \t\n]+$/, "");
  normaliseNodes(nodes, { parentTag: "", keepsWhitespace: false });
  return nodes;
}
