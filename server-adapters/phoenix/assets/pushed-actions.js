import { report } from "./report.js";

/** @typedef {{ name?: string, cid?: string, target?: string, params?: object }} PushedAction */

/** @type {PushedAction[]} */
const waiting = [];

function runWaiting() {
  const { Hologram } = /** @type {{ Hologram?: { dispatchAction?: Function } }} */ (window);
  // The socket may join before holo.js has run.
  if (!Hologram?.dispatchAction && document.readyState !== "complete") return;
  for (const { name, target, cid = target, params } of waiting.splice(0)) {
    if (name && cid && Hologram?.dispatchAction) Hologram.dispatchAction(name, cid, params);
    else {
      const remedy = name && cid ? "Load holo.js on this page." : "Give it a name and a cid.";
      const error = new Error(`push_event "holo:dispatch" could not run "${name}". ${remedy}`);
      report(document.documentElement, "action_undelivered", error);
    }
  }
}

/** One listener for the page, so that an action runs once however many islands there are. */
export function runPushedActions() {
  window.addEventListener("load", runWaiting);
  window.addEventListener("phx:holo:dispatch", (event) => {
    waiting.push(/** @type {CustomEvent<PushedAction>} */ (event).detail);
    runWaiting();
  });
}
