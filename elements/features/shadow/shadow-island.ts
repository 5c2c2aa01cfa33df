import type { Build } from "../../../bridge/targets/hub.ts";
import type { Region } from "../../runtime/core/block.ts";
import type { BrowserDefinition } from "../../runtime/core/instance.ts";
import type { Island } from "../../runtime/core/island.ts";
import { findMarker, isElement, isMarkerComment } from "../../runtime/core/marker.ts";
import type { Extension } from "../../runtime/host/island.ts";
import { inertTemplate, openRoot, serverStyle } from "./declarative.ts";
import { whenImported } from "./imports.ts";
import { ShadowStyles } from "./styles.ts";

const NATIVE_SLOT: Island["slot"] = [[["slot"]]];

/** Draws the island in a shadow root. Its light children are the host's, but for a marker for copies to start from. */
function shadowRoot(island: Island, marker: Comment): ParentNode {
  const { element } = island;
  const root = openRoot(element);
  const inert = inertTemplate(element);
  if (inert && !island.root) root.replaceChildren(inert.content);
  inert?.remove();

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
    private styles?: ShadowStyles;
    private importing?: Promise<unknown>;

    constructor(element: HTMLElement, build: Build, definition: BrowserDefinition) {
      super(element, build, { ...definition, contain: shadowRoot });
    }

    private applyStyles(): Element[] {
      this.styles ??= new ShadowStyles(openRoot(this.element), this.definition);
      this.styles.apply();
      return this.styles.importers;
    }

    /** The server's styles stay until ours have their imports, so that no frame is drawn without them. */
    override begin(): void {
      const { shadowRoot } = this.element;
      const importers = !this.styles && shadowRoot && serverStyle(shadowRoot) ? this.applyStyles() : [];
      if (importers.length) this.importing = whenImported(importers);
      if (this.importing) this.importing.then(() => this.root || super.begin());
      else super.begin();
    }

    override _prepare(marker?: string, keepChildren?: boolean): Region {
      const region = super._prepare(marker, keepChildren);
      serverStyle(openRoot(this.element))?.remove();
      this.applyStyles()[0]?.before(region._anchor);
      return region;
    }

    override _followConnection(): void {
      if (this.element.isConnected) this.styles?.apply();
      super._followConnection();
    }
  };
