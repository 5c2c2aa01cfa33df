/** A registered symbol, since an island in a page may come from another build. */
const BASE = /* @__PURE__ */ Symbol.for("holo.base");

type Holder = Node & { [BASE]?: string };

export function setBase(page: Holder, src: string | undefined): void {
  page[BASE] = src;
}

/** The URL of the embedded page around a node, against which its relative links resolve. */
export function baseOf(start: Node): string | undefined {
  let node: Holder | undefined = start;
  while (node && !(BASE in node)) node = node.parentNode ?? (node as ShadowRoot).host;
  return node?.[BASE];
}
