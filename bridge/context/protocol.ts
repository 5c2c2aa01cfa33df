import { fire } from "../targets/fire.ts";

/** The Web Components community's `context-request` event. */
export interface ContextRequest extends Event {
  context: unknown;
  callback(value: unknown, unsubscribe?: () => void): void;
  subscribe?: boolean;
  contextTarget?: Element;
  /** The requester asks again by itself when a provider appears, so the request need not be kept. */
  holo?: boolean;
}

export type RequestFields = Omit<ContextRequest, keyof Event>;

/** Where the value for a consumer is kept, if this provider has one for it. */
export type FindValues = (key: string, consumer: Node) => Map<string, unknown> | undefined;

interface Subscription {
  key: string;
  consumer: Node;
  value: unknown;
  unsubscribe(): void;
}

/** Answers the requests of an element's descendants. Returns the function to call when a key's value has changed. */
export function provideContext(
  element: Element,
  find: FindValues,
  convert = (value: unknown): unknown => value,
): (key: string, isNew: boolean) => void {
  const subscriptions = new Map<ContextRequest["callback"], Subscription>();

  element.addEventListener("context-request", (event) => {
    const { context, callback, subscribe, contextTarget } = event as ContextRequest;
    const key = context as string;
    const consumer = contextTarget ?? (event.composedPath()[0] as Node);
    const values = consumer === element ? undefined : find(key, consumer);
    if (!values) return;
    event.stopImmediatePropagation();
    const value = convert(values.get(key));
    const unsubscribe =
      subscriptions.get(callback)?.unsubscribe ?? (() => void subscriptions.delete(callback));
    if (subscribe) subscriptions.set(callback, { key, consumer, value, unsubscribe });
    callback(value, subscribe ? unsubscribe : undefined);
  });

  return (changed, isNew) => {
    for (const [callback, subscription] of [...subscriptions]) {
      const value =
        subscription.key === changed
          ? convert(find(changed, subscription.consumer)?.get(changed))
          : subscription.value;
      if (Object.is(value, subscription.value)) continue;
      subscription.value = value;
      callback(value, subscription.unsubscribe);
    }
    if (isNew) fire(element, "context-provider", null, { context: changed, contextTarget: element });
  };
}
