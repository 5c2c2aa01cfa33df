import type { BrowserDefinition } from "../../runtime/core/instance.ts";
import { importingElements, splitImports } from "./imports.ts";

/** A constructed sheet serves one document, and its relative URLs are fixed when it is made. By tag. */
const sheets = new WeakMap<Document, Map<string, [base: string, sheet: CSSStyleSheet]>>();

/** A constructed sheet is shared by all instances, and passes any Content-Security-Policy. */
function sheetFor(owner: Document, tag: string, css: string): CSSStyleSheet {
  const known = sheets.get(owner) ?? new Map();
  sheets.set(owner, known);
  const base = /url\(|image-set\(/i.test(css) ? owner.baseURI.replace(/[^/?#]*([?#].*)?$/, "") : "";
  if (known.get(tag)?.[0] !== base) {
    const sheet = new (owner.defaultView as typeof window).CSSStyleSheet();
    sheet.replaceSync(css);
    known.set(tag, [base, sheet]);
  }
  return known.get(tag)[1];
}

/** The `styles` of one island. */
export class ShadowStyles {
  private readonly tag: string;
  private readonly imports: string[];
  private readonly rules: string;
  private sheet?: CSSStyleSheet;
  private owner?: Document;
  /** The elements that carry its `@import` rules. They stand after the island's own nodes. */
  importers: Element[] = [];

  constructor(
    private readonly root: ShadowRoot,
    { tag, styles }: BrowserDefinition,
  ) {
    const css = [styles ?? []].flat().join("\n");
    this.tag = tag;
    [this.imports, this.rules] = splitImports(css);
  }

  /** Puts in place whatever is missing. A move to another document drops adopted sheets. */
  apply(): void {
    const { root } = this;
    const owner = root.ownerDocument;
    if (!owner.defaultView) return;
    const hasMoved = owner !== this.owner;
    this.owner = owner;
    if (hasMoved || !root.adoptedStyleSheets.includes(this.sheet as CSSStyleSheet)) {
      const others = root.adoptedStyleSheets.filter((sheet) => sheet !== this.sheet);
      this.sheet = sheetFor(owner, this.tag, this.rules);
      root.adoptedStyleSheets = [this.sheet, ...others];
    }
    if (hasMoved || this.importers.some((element) => element.parentNode !== root)) {
      for (const element of this.importers) element.remove();
      this.importers = importingElements(owner, this.imports);
      root.append(...this.importers);
    }
  }
}
