import { fire } from "../targets/fire.ts";
import type { Starter } from "../targets/hub.ts";
import { type ContextRequest, provideContext, type RequestFields } from "./protocol.ts";

/** Context for the host's own markup and for other libraries' elements. It loads when a page has either. */
export interface KeepRequest {
  keep(request: ContextRequest, target: EventTarget): void;
}

// Weak, since a consumer does not say when it is gone.
const consumers = new Set<WeakRef<Node>>();
const requests = new WeakMap<Node, Map<unknown, RequestFields>>();

const askAgain = (consumer: Node, request: RequestFields): unknown =>
  consumer.isConnected && fire(consumer, "context-request", null, { ...request, holo: true });

/** Our providers load late, so a subscriber's request is made again whenever one appears around it. */
export const keep: KeepRequest["keep"] = ({ context, callback, subscribe, contextTarget }, target) => {
  const consumer = contextTarget ?? (target as Node);
  if (!subscribe || typeof context !== "string" || requests.get(consumer)?.has(callback)) return;
  const request = { context, callback, subscribe, contextTarget };
  if (!requests.has(consumer)) consumers.add(new WeakRef(consumer));
  requests.set(consumer, (requests.get(consumer) ?? new Map()).set(callback, request));
  // One may have appeared while this chunk was on its way.
  askAgain(consumer, request);
};

function isInside(node: Node | undefined, ancestor: unknown): boolean {
  return (
    node !== undefined &&
    (node === ancestor || isInside(node.parentNode ?? (node as ShadowRoot).host, ancestor))
  );
}

function onProvider(event: Event): void {
  const [provider] = event.composedPath();
  for (const reference of consumers) {
    const consumer = reference.deref();
    if (!consumer) consumers.delete(reference);
    else if (isInside(consumer, provider)) {
      for (const request of requests.get(consumer)?.values() ?? []) {
        if (request.context === (event as ContextRequest).context) askAgain(consumer, request);
      }
    }
  }
}
addEventListener("context-provider", onProvider, true);

/** `<holo-context value='{"theme": "dark"}'>`. The value is live, and may also be set as a property. */
const startContextElement: Starter = (element, { report }) => {
  const values = new Map<string, unknown>();
  const notify = provideContext(element, (key) => (values.has(key) ? values : undefined));
  let current: unknown;

  const setValue = (given: unknown): void => {
    try {
      const value = (typeof given === "string" ? JSON.parse(given || "{}") : given) ?? {};
      if (typeof value !== "object" || Array.isArray(value)) throw new TypeError();
      current = value;
    } catch {
      report(element, "invalid_prop", `<holo-context>: value cannot be ${given}. Give it a JSON object.`);
      return;
    }
    const next = new Map(Object.entries(current as object));
    for (const key of new Set([...values.keys(), ...next.keys()])) {
      const comesOrGoes = values.has(key) !== next.has(key);
      if (next.has(key)) values.set(key, next.get(key));
      else values.delete(key);
      notify(key, comesOrGoes);
    }
  };

  setValue((element as { value?: unknown }).value ?? element.getAttribute("value"));
  Object.defineProperty(element, "value", { configurable: true, get: () => current, set: setValue });
  new MutationObserver(() => setValue(element.getAttribute("value"))).observe(element, {
    attributeFilter: ["value"],
  });
  return undefined;
};

export default startContextElement;
