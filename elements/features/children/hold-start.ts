import { whileActive } from "../../../bridge/loader/while-active.ts";
import { findMarker, isElement } from "../../runtime/core/marker.ts";
import type { Extension } from "../../runtime/host/island.ts";

/** An eager island's code may come just as a child is pressed, and moving the child would cost it its click. */
export const startingAfterPress: Extension = (Base) =>
  class extends Base {
    override begin(): void {
      const { element } = this;
      if (!element.matches(":active") || isElement(findMarker(element))) super.begin();
      else whileActive(element).then(() => this.root || super.begin());
    }
  };
