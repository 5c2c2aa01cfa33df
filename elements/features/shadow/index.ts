import type { Build } from "../../../bridge/targets/hub.ts";
import type { BrowserDefinition } from "../../runtime/core/instance.ts";
import type { Island } from "../../runtime/core/island.ts";
import { findMarker, isElement, isMarkerComment } from "../../runtime/core/marker.ts";
import type { Extension } from "../../runtime/host/island.ts";

const NATIVE_SLOT: Island["slot"] = [[["slot"]]];

/** By tag. */
const sheets = new Map<string, CSSStyleSheet>();

/** A constructed sheet is shared by all instances, and passes any Content-Security-Policy. */
function sheetOf({ definition: { tag, styles } }: Island): CSSStyleSheet {
  if (!sheets.has(tag)) {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync([styles ?? []].flat().join("\n"));
    sheets.set(tag, sheet);
  }
  return sheets.get(tag) as CSSStyleSheet;
}

/** Draws the island in a shadow root. Its light children are the host's, but for a marker for copies to start from. */
function shadowRoot(island: Island, marker: Comment): ParentNode {
  const { element } = island;
  const root = element.shadowRoot ?? element.attachShadow({ mode: "open" });
  // `innerHTML` and most hosts' swaps leave a declarative shadow root as a template.
  const inert = element.querySelector<HTMLTemplateElement>(":scope > template[shadowrootmode]");
  if (inert && !island.root) root.replaceChildren(inert.content);
  inert?.remove();
  root.querySelector("style[data-holo]")?.remove();
  root.adoptedStyleSheets = [sheetOf(island)];

  for (const node of [...element.childNodes]) if (isMarkerComment(node)) node.remove();
  element.append(marker.cloneNode());
  if (!island.root) {
    // A morph cannot reach the shadow root, but may bring the server's new props.
    new MutationObserver(() => isElement(findMarker(element)) && island._repair()).observe(element, {
      childList: true,
    });
  }
  island.slot = NATIVE_SLOT;
  return root;
}

export const inShadowRoot: Extension = (Base) =>
  class extends Base {
    constructor(element: HTMLElement, build: Build, definition: BrowserDefinition) {
      super(element, build, { ...definition, contain: shadowRoot });
    }
  };
