import type { Hub, Message, Target } from "./hub.ts";

/** During some hosts' swaps a cid exists twice, and the one that has left does not count. */
export const connectedTargets = (hub: Hub, cid: string): Target[] =>
  [...(hub.targets.get(cid) ?? [])].filter(({ element }) => element.isConnected);

function deliver(this: Hub, [kind, operation]: Message, sender?: Element): boolean {
  const targets = connectedTargets(this, `${operation.target}`);
  const target =
    targets.find(({ element }) => element === sender) ?? this.choose?.(targets, sender) ?? targets[0];
  target?.receive(kind, operation);
  return Boolean(target);
}

export function deliverQueued(hub: Hub): void {
  hub.deliver = deliver;
  for (const message of hub.queue.splice(0)) if (!hub.deliver(message)) hub.queue.push(message);
}

/** Makes a component reachable by its cid, and hands it what waited for it. */
export function register(hub: Hub, cid: string, target: Target): void {
  hub.targets.set(cid, (hub.targets.get(cid) ?? new Set<Target>()).add(target));
  deliverQueued(hub);
}

export function unregister(hub: Hub, cid: string, target: Target): void {
  const targets = hub.targets.get(cid);
  if (targets?.delete(target) && !targets.size) hub.targets.delete(cid);
}
