import type { Hub, Message, Target } from "./hub.ts";

const connectedTargets = (hub: Hub, cid: string): Target[] =>
  [...(hub.targets.get(cid) ?? [])].filter(({ element }) => element.isConnected);

/** The sender's own island comes first, then its page, then the document in order. */
function findTarget(hub: Hub, cid: string, sender?: Element): Target | undefined {
  const targets = connectedTargets(hub, cid);
  if (targets.length < 2) return targets[0];
  const pages = connectedTargets(hub, "page").map(({ element }) => element);
  let page: Node | null | undefined = sender;
  while (page && !pages.includes(page as Element)) page = page.parentNode ?? (page as ShadowRoot).host;
  targets.sort((a, b) =>
    a.element.compareDocumentPosition(b.element) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1,
  );
  return (
    targets.find(({ element }) => element === sender) ??
    targets.find(({ element }) => page?.contains(element)) ??
    targets[0]
  );
}

function deliver(hub: Hub, [kind, operation]: Message, sender?: Element): boolean {
  const target = findTarget(hub, `${operation.target}`, sender);
  target?.receive(kind, operation);
  return Boolean(target);
}

export function deliverQueued(hub: Hub): void {
  for (const message of hub.queue.splice(0)) if (!deliver(hub, message)) hub.queue.push(message);
}

/** Makes a component reachable by its cid until `signal` aborts, and hands it what waited for it. */
export function register(hub: Hub, cid: string, signal: AbortSignal, target: Target): void {
  if (signal.aborted) return;
  const targets = hub.targets.get(cid) ?? new Set();
  hub.targets.set(cid, targets.add(target));
  signal.addEventListener("abort", () => targets.delete(target) && !targets.size && hub.targets.delete(cid));
  hub.deliver = (message, sender) => deliver(hub, message, sender);
  deliverQueued(hub);
}
