import { COMMENT, HTML_NAMESPACE, type Shape, type ShapeNode, TEXT } from "../../model/shape.ts";
import { markedHtml } from "../../model/unsafe-html.ts";
import { type Block, partAt, showBlock } from "../core/block.ts";
import { isComment, isElement } from "../core/marker.ts";
import { text } from "./text.ts";

interface Policy {
  createHTML(html: string): string;
}

interface PolicyHost {
  trustedTypes?: { createPolicy(name: string, rules: Policy): Policy };
  Hologram: { hub: { htmlPolicy?: Policy } };
}

const TEXT_SHAPE: Shape = [TEXT];
const AS_IT_IS: Policy = { createHTML: (html) => html };

/** A page may create a Trusted Types policy's name only once, so all builds share ours. */
function sharedPolicy(): Policy {
  const { trustedTypes, Hologram } = window as unknown as PolicyHost;
  try {
    Hologram.hub.htmlPolicy ??= trustedTypes?.createPolicy("hologram-islands", AS_IT_IS);
  } catch {
    // The page does not allow the name. It may still take strings, or have a default policy for them.
  }
  Hologram.hub.htmlPolicy ??= AS_IT_IS;
  return Hologram.hub.htmlPolicy;
}

/** The only place where the runtime parses HTML, and so the only one that needs a policy. */
function parse(html: string, namespace: string): DocumentFragment {
  const template = document.createElement("template");
  const foreign = namespace === HTML_NAMESPACE ? "" : namespace.endsWith("svg") ? "<svg>" : "<math>";
  template.innerHTML = sharedPolicy().createHTML(foreign + html);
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
  if (markup === undefined) showBlock(region, block.instance, TEXT_SHAPE, (inner) => text(inner, 0, value));
  else if (markup !== block.cells[index]) {
    const parsed = parse(markup, region.namespace);
    const shape = Object.assign(toShape(parsed.childNodes), { _prototypes: { [region.namespace]: parsed } });
    showBlock(region, block.instance, shape);
  }
  block.cells[index] = markup;
}
