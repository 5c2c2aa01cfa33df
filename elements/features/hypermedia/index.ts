import { type Block, partAt } from "../../runtime/core/block.ts";
import { afterRender } from "../../runtime/core/scheduler.ts";

/** Not written as a property, which production builds would shorten. */
const JQUERY_DATA = "_data";

interface Libraries {
  htmx?: { process(element: Element): void };
  Intercooler?: { processNodes(element: Element): void };
  jQuery?: ((ready: () => void) => void) & {
    [JQUERY_DATA](element: Element, key: string): unknown;
  } & ((element: Element) => { data(key: string): unknown });
}

const OWN_ATTRIBUTE = /^(data-)?(hx|ic)-/;
const INTERCOOLER_URL = /^((?:data-)?ic-)(?:(?:get|append|prepend|delete)-from|(?:post|put|patch)-to)$/;

function tellIntercooler(element: Element): void {
  const { Intercooler, jQuery } = window as Libraries;
  if (!Intercooler || !jQuery) return;
  const isKnown = (node: Element): unknown =>
    jQuery(node).data("elementAdded.ic") ||
    (node.matches("[ic-action], [data-ic-action]") && jQuery[JQUERY_DATA](node, "events"));
  // It adds its listeners each time that it is told, so this waits for its own pass over the document.
  jQuery(() => {
    if (!element.isConnected) return;
    if (![element, ...element.querySelectorAll("*")].some(isKnown)) return Intercooler.processNodes(element);
    // It copies the URL once, and from then on reads the copy.
    for (const { name, value } of [...element.attributes]) {
      const prefix = INTERCOOLER_URL.exec(name)?.[1];
      if (prefix) element.setAttribute(`${prefix}src`, value);
    }
  });
}

/** htmx and intercooler see only what they swapped in themselves, so they are told of new and changed elements. */
export function hypermedia(block: Block, index: number): void {
  const element = partAt<Element>(block, index);
  afterRender(() => {
    if (block.disposed) return;
    const written = [...element.attributes]
      .filter(({ name }) => OWN_ATTRIBUTE.test(name))
      .map(({ name, value }) => `${name}=${value}`)
      .join();
    // A boosted element may have gained links.
    if (block.cells[index] === written && !written.includes("hx-boost")) return;
    block.cells[index] = written;
    (window as Libraries).htmx?.process(element);
    if (/(^|,)(data-)?ic-/.test(written)) tellIntercooler(element);
  });
}
