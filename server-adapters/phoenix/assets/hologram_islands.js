import { carryOver, followNavigation } from "./carry-over.js";
import { listenForEvents, sendEventsThrough, watchForConnection } from "./events.js";
import { offerFieldForRecovery } from "./form-recovery.js";
import { runPushedActions } from "./pushed-actions.js";

/**
 * The part of a LiveView hook's `this` that is used here.
 * @typedef {object} Hook
 * @property {HTMLElement} el
 * @property {(name: string, payload: object) => Promise<unknown>} pushEvent
 * @property {(target: string | HTMLElement, name: string, payload: object) => Promise<PromiseSettledResult<unknown>[]>} pushEventTo
 * @property {() => void} [withdrawField]
 */

if (typeof window !== "undefined") {
  runPushedActions();
  followNavigation();
  watchForConnection();
  // Islands run before the socket has joined, which is when hooks are mounted.
  const listenEarly = () => document.querySelectorAll('[phx-hook="HologramIsland"]').forEach(listenForEvents);
  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", listenEarly);
  else listenEarly();
}

/**
 * Connects an island to its LiveView: `new LiveSocket("/live", Socket, { hooks: { HologramIsland } })`.
 * @type {Record<"mounted" | "updated" | "disconnected" | "reconnected" | "destroyed", (this: Hook) => void>}
 */
export const HologramIsland = {
  mounted() {
    sendEventsThrough(this);
  },
  updated() {
    listenForEvents(this.el);
  },
  disconnected() {
    this.withdrawField = offerFieldForRecovery(this.el);
  },
  reconnected() {
    this.withdrawField?.();
    sendEventsThrough(this);
  },
  destroyed() {
    this.withdrawField?.();
    carryOver(this.el);
  },
};
