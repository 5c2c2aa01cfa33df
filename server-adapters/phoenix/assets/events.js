import { report } from "./report.js";

/** @typedef {import("./hologram_islands.js").Hook} Hook */
/** @typedef {{ island: Element, view: Element | null, name: string, payload: object, timer?: number }} Outgoing */

const PATIENCE_MS = 30_000;

/** @type {WeakMap<Element, Hook>} */
const hooks = new WeakMap();
/** Events that wait for a connection, oldest first. @type {Set<Outgoing>} */
const waiting = new Set();

/** @param {Element} island */
const enclosingView = (island) => island.closest("[data-phx-session]");
/** An island in the root layout talks to the main view. @param {Element} island */
const viewOf = (island) => enclosingView(island) ?? document.querySelector("[data-phx-main]");

/**
 * @param {Element} island
 * @returns {string[]}
 */
function eventNames(island) {
  const text = island.getAttribute("data-events") || "[]";
  try {
    const names = JSON.parse(text);
    if (Array.isArray(names)) return names;
  } catch {
    // Reported below, like JSON of another shape.
  }
  report(island, "invalid_prop", new Error(`data-events must be a JSON list of names, not ${text}`));
  return [];
}

/**
 * @param {Outgoing} outgoing
 * @param {string} reason
 */
function giveUp(outgoing, reason) {
  const { island, name, payload } = outgoing;
  waiting.delete(outgoing);
  const error = new Error(`The LiveView did not confirm the event "${name}": ${reason}`);
  report(island, "event_undelivered", error, { event: name, payload });
}

/**
 * @param {Hook} hook
 * @param {Outgoing} outgoing
 */
async function push(hook, { name, payload }) {
  // A copy, because what JSON cannot hold would throw only after LiveView has locked the element.
  const params = JSON.parse(JSON.stringify(payload));
  const target = hook.el.getAttribute("phx-target") ?? (enclosingView(hook.el) ? null : hook.el);
  if (!target) return void (await hook.pushEvent(name, params));
  // An island may be the root of a LiveComponent of ours, which takes no events.
  const isSelf = typeof target === "string" && target === `#${hook.el.id}`;
  const results = await hook.pushEventTo((isSelf && hook.el.parentElement) || target, name, params);
  if (results?.length === 0) throw new Error(`nothing matches phx-target="${target}"`);
  for (const result of results ?? []) if (result.status === "rejected") throw result.reason;
}

function sendWaiting() {
  for (const outgoing of waiting) {
    const { island, view } = outgoing;
    const hook = hooks.get(island);
    // The next view's `handle_event` may have no clause for it, or give it another meaning.
    const isOrphan = !island.isConnected || (view && view !== enclosingView(island));
    if (!isOrphan && !(hook && viewOf(island)?.classList.contains("phx-connected"))) continue;
    clearTimeout(outgoing.timer);
    waiting.delete(outgoing);
    if (isOrphan || !hook) giveUp(outgoing, "the island has left its view");
    else push(hook, outgoing).catch((error) => giveUp(outgoing, error.message));
  }
}

/** @param {Event} event */
function forward(event) {
  const island = /** @type {Element} */ (event.currentTarget);
  // Not a nested island's event, a native one of the same name, or a field's `change`.
  const isPutEvent = event instanceof CustomEvent && event.composed && event.composedPath()[0] === island;
  if (!isPutEvent || !eventNames(island).includes(event.type)) return;
  const detail = event.detail ?? {};
  const payload = typeof detail === "object" && !Array.isArray(detail) ? detail : { value: detail };
  /** @type {Outgoing} */
  const outgoing = { island, view: enclosingView(island), name: event.type, payload };
  outgoing.timer = window.setTimeout(giveUp, PATIENCE_MS, outgoing, "there is no connection");
  waiting.add(outgoing);
  sendWaiting();
}

/** Follows the names in `data-events`. Calling it again adds no second listener. @param {Element} island */
export function listenForEvents(island) {
  for (const name of eventNames(island)) island.addEventListener(name, forward);
}

/** @param {Hook} hook */
export function sendEventsThrough(hook) {
  hooks.set(hook.el, hook);
  listenForEvents(hook.el);
  // LiveView marks the view as connected after it has mounted the hooks.
  queueMicrotask(sendWaiting);
}

/** The hooks of islands in the root layout are not told when the main view joins. */
export function watchForConnection() {
  window.addEventListener("phx:page-loading-stop", () => queueMicrotask(sendWaiting));
}
