import { boundField, followForms } from "./bound-field.js";
import { carryOver, followNavigation } from "./carry-over.js";
import { listenForEvents, sendEventsThrough, watchForConnection } from "./events.js";
import { showAtOnce } from "./first-frame.js";
import { offerFieldForRecovery } from "./form-recovery.js";
import { ISLANDS } from "./markup.js";
import { fetchCodeAheadOfPatches } from "./preload.js";
import { runPushedActions } from "./pushed-actions.js";

/**
 * The part of a LiveView hook's `this` that is used here.
 * @typedef {object} Hook
 * @property {HTMLElement} el
 * @property {(name: string, payload: object) => Promise<unknown>} pushEvent
 * @property {(target: string | HTMLElement, name: string, payload: object) => Promise<PromiseSettledResult<unknown>[]>} pushEventTo
 * @property {LiveSocket} [liveSocket]
 * @property {() => void} [withdrawField]
 */
/** @typedef {Parameters<typeof fetchCodeAheadOfPatches>[0]} LiveSocket */

/** The islands of the first, static response, which start as on any other page. @type {WeakSet<Element>} */
const served = new WeakSet();

/** Islands run before the socket has joined, which is when hooks are mounted. */
function followServedIslands() {
  for (const island of document.querySelectorAll(ISLANDS)) {
    served.add(island);
    listenForEvents(island);
    boundField(island);
  }
}

if (typeof window !== "undefined") {
  runPushedActions();
  followNavigation();
  watchForConnection();
  followForms();
  // For a first view with no island, whose hook would give the socket. Phoenix's app.js sets this global.
  for (const type of ["phx:page-loading-start", "phx:page-loading-stop"])
    window.addEventListener(type, () =>
      fetchCodeAheadOfPatches(/** @type {{ liveSocket?: LiveSocket }} */ (window).liveSocket),
    );
  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", followServedIslands);
  else followServedIslands();
}

/**
 * Connects an island to its LiveView: `new LiveSocket("/live", Socket, { hooks: { HologramIsland } })`.
 * @type {Record<"mounted" | "updated" | "disconnected" | "reconnected" | "destroyed", (this: Hook) => void>}
 */
export const HologramIsland = {
  mounted() {
    fetchCodeAheadOfPatches(this.liveSocket);
    sendEventsThrough(this);
    boundField(this.el)?.connected();
    boundField(this.el)?.patched();
    if (!served.has(this.el)) showAtOnce(this.el);
  },
  updated() {
    listenForEvents(this.el);
    boundField(this.el)?.patched();
  },
  disconnected() {
    boundField(this.el)?.disconnected();
    this.withdrawField?.();
    this.withdrawField = offerFieldForRecovery(this.el);
  },
  reconnected() {
    boundField(this.el)?.connected();
    this.withdrawField?.();
    sendEventsThrough(this);
  },
  destroyed() {
    this.withdrawField?.();
    carryOver(this.el);
  },
};
