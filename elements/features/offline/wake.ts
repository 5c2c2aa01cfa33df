import type { Customise } from "../../../bridge/loader/loader.ts";
import { isAnyQueued } from "./queue/flag.ts";

/** In the loader: starts the queue if it has work, even on a page where no component would. */
export const wakeQueue: Customise = async (tag) => {
  if (!isAnyQueued()) return;
  await customElements.whenDefined(tag);
  // The loader starts `tag` like any island. It need not be in the document for that.
  (document.createElement(tag) as HTMLElement & { connectedCallback(): void }).connectedCallback();
};
