import { digest } from "../../model/written.ts";

/** Whether we gave an element this attribute with this value, or this class. Anything else is others' work. */
export type Baseline = (name: string, value: string) => boolean;

/** An element that has none is not known to be ours, and is made to match the template in full. */
export type Baselines = Map<Element, Baseline>;

/** Pairs elements with what was written in their place, by tag and order. If a tag's counts differ, none is sure. */
export function pairByTag<Item extends [string, ...unknown[]]>(
  elements: Iterable<Element>,
  items: Item[],
  visit: (element: Element, item: Item) => void,
): void {
  const all = [...elements];
  for (const tag of new Set(items.map((item) => item[0]))) {
    const found = all.filter(({ localName }) => localName === tag);
    const wanted = items.filter((item) => item[0] === tag);
    if (found.length === wanted.length) found.forEach((element, index) => void visit(element, wanted[index]));
  }
}

const NAMES_CONTENT = /^(href|name|value|for|(data-.*)?id)$/;

type Entry = [tag: string, digests: string, ...children: string[]];

/** What the server wrote in `container`, by its snapshot. */
export function serverBaselines(container: Node, written = ""): Baselines {
  const baselines: Baselines = new Map();
  const entries = written.split(" ").map((entry) => entry.split(",") as Entry);
  const visitChildren = (parent: Element, [, , ...children]: Entry): void =>
    pairByTag(
      parent.children,
      children.map((index) => entries[+index] ?? []),
      (element, entry) => {
        const wrote: Baseline = (name, value) => entry[1].includes(digest(name, value));
        // A script has sorted the elements, and this one has what was written for another.
        for (const { name, value } of element.attributes)
          if (NAMES_CONTENT.test(name) && !wrote(name, value) && written.includes(digest(name, value)))
            return;
        baselines.set(element, wrote);
        visitChildren(element, entry);
      },
    );
  visitChildren(container as Element, entries.at(-1) as Entry);
  return baselines;
}
