import { COMMENT, HTML_NAMESPACE, type Shape, type ShapeNode, TEXT } from "../../model/shape.ts";
import { toText } from "../../model/text.ts";
import { markedHtml } from "../../model/unsafe-html.ts";
import { type Block, partAt, showBlock } from "../block.ts";
import { isComment, isElement } from "../marker.ts";
import { text } from "./text.ts";

interface Policy {
  createHTML(html: string): string;
}

const TEXT_SHAPE: Shape = [TEXT];
let policy: Policy | undefined;

/** The only place where the runtime parses HTML, and so the only one that needs a Trusted Types policy. */
function parse(html: string, namespace: string): DocumentFragment {
  const { trustedTypes } = window as { trustedTypes?: { createPolicy(name: string, rules: Policy): Policy } };
  policy ??= trustedTypes?.createPolicy("hologram-islands", { createHTML: (trusted) => trusted });
  const template = document.createElement("template");
  const foreign = namespace === HTML_NAMESPACE ? "" : namespace.endsWith("svg") ? "<svg>" : "<math>";
  template.innerHTML = policy?.createHTML(foreign + html) ?? foreign + html;
  const { content } = template;
  if (foreign) content.replaceChildren(...(content.firstChild as Node).childNodes);
  return content;
}

const toShape = (nodes: NodeList): Shape =>
  [...nodes].map((node): ShapeNode => {
    if (!isElement(node)) return isComment(node) ? [COMMENT, [node.data]] : (node.nodeValue as string);
    const attributes = Object.fromEntries([...node.attributes].map(({ name, value }) => [name, value]));
    const { childNodes } = node instanceof HTMLTemplateElement ? node.content : node;
    return [node.localName, toShape(childNodes), attributes, null, node.namespaceURI as string];
  });

/** A value that may come from `unsafeHTML()`. As a shape, its markup hydrates like any other. */
export function html(block: Block, index: number, value: unknown): void {
  const region = partAt(block, index);
  const markup = markedHtml(value);
  if (markup === undefined)
    showBlock(region, block.instance, TEXT_SHAPE, (inner) => text(inner, 0, toText(value)));
  else if (markup !== block.cells[index]) {
    const parsed = parse(markup, region.namespace);
    const shape = Object.assign(toShape(parsed.childNodes), { prototypes: { [region.namespace]: parsed } });
    showBlock(region, block.instance, shape);
  }
  block.cells[index] = markup;
}
