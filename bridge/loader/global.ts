import type { ContextRequest } from "../context/protocol.ts";
import { fire, report } from "../targets/fire.ts";
import type { HologramGlobal, Hub, Message } from "../targets/hub.ts";

const QUEUE_LIMIT = 1000;
const DEV_PATIENCE_MS = 3000;

function warnIfUndelivered(hub: Hub, message: Message): void {
  const [kind, { name, target }] = message;
  const warning = `The ${kind} "${name}" still waits for a component with the cid "${target}". Check the target.`;
  setTimeout(() => hub.queue.includes(message) && console.warn(warning), DEV_PATIENCE_MS);
}

/** Creates the `Hologram` global, for the first build on a page. `keep` gets other libraries' requests for context. */
export function createGlobal(
  keep: (request: ContextRequest, target: EventTarget) => void,
): HologramGlobal & { hub: Hub } {
  const context = new Map<unknown, unknown>();
  const hub: Hub = {
    targets: new Map(),
    queue: [],
    send(message, sender) {
      if (hub.deliver?.(message, sender)) return;
      if (HOLO_DEV) warnIfUndelivered(hub, message);
      if (hub.queue.push(message) <= QUEUE_LIMIT) return;
      const [, { name, target }] = hub.queue.shift() as Message;
      report(document.documentElement, "queue_full", `Dropped "${name}": no cid "${target}".`);
    },
  };
  const dispatchAction: HologramGlobal["dispatchAction"] = (name, target, params) =>
    hub.send(["action", { name, target, params }]);

  // Captured, so that an event need not bubble. htmx takes a `target` key for its own, hence `cid`.
  addEventListener(
    "holo:dispatch",
    (event) => {
      const { name, target, cid, params } = (event as CustomEvent).detail;
      const element = event.target as Element;
      dispatchAction(name, cid ?? target ?? element.getAttribute("cid") ?? element.id, params);
    },
    true,
  );
  addEventListener(
    "context-request",
    (event) => (event as ContextRequest).holo || keep(event as ContextRequest, event.composedPath()[0]),
    true,
  );
  addEventListener("context-request", (event) => {
    const key = (event as ContextRequest).context;
    if (context.has(key)) (event as ContextRequest).callback(context.get(key));
  });

  return {
    hub,
    dispatchAction,
    putContext(key, value) {
      const name = [key].flat().join(".");
      context.set(name, value);
      // Those who follow the key ask again.
      fire(document, "context-provider", null, { context: name });
    },
  };
}
