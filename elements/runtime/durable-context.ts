import type { HologramGlobal, Hub } from "../../bridge/hub.ts";
import type { CommandQueue } from "../../bridge/offline/queue.ts";

type Status = Pick<CommandQueue, "unsent" | "online" | "paused">;

/** Context is the document's, so it speaks for the queues of all builds, which meet on the hub by endpoint. */
const hologram = (): HologramGlobal & { hub: Hub & { queues?: Map<string, Status>; shown?: object } } =>
  (window as never as { Hologram: ReturnType<typeof hologram> }).Hologram;

export function provideStatus(): void {
  const { hub, putContext } = hologram();
  const queues = [...(hub.queues?.values() ?? [])];
  const values = {
    "holo:pending": queues.reduce((sum, { unsent }) => sum + unsent, 0),
    "holo:online": queues.length ? queues.every(({ online }) => online) : navigator.onLine,
    "holo:paused": queues.some(({ paused }) => paused),
  };
  const before: Record<string, unknown> = { ...hub.shown };
  hub.shown = values;
  for (const [key, value] of Object.entries(values)) if (value !== before[key]) putContext(key, value);
}

export function followStatus(queue: CommandQueue): void {
  const { hub } = hologram();
  hub.queues ??= new Map();
  if (hub.queues.has(queue.endpoint)) return;
  hub.queues.set(queue.endpoint, queue);
  queue.subscribe(provideStatus);
  provideStatus();
}
