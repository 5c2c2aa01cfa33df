import { fire } from "../../../bridge/targets/fire.ts";
import type { HologramGlobal, Hub } from "../../../bridge/targets/hub.ts";
import type { HeldCommand } from "../../model/held-command.ts";
import type { CommandQueue } from "./queue/queue.ts";
import { unpackParams } from "./queue/requests.ts";

/** Builds of different releases read each other's, so members may be added but never changed. */
interface Status {
  unsent: number;
  online: boolean;
  paused: boolean;
  held?: HeldCommand[];
}

/** Context is the document's, so it speaks for the queues of all builds, which meet on the hub by endpoint. */
const hologram = (): HologramGlobal & { hub: Hub & { queues?: Map<string, Status>; shown?: object } } =>
  (window as never as { Hologram: ReturnType<typeof hologram> }).Hologram;

const summaryOf = (held: HeldCommand[] = []): string =>
  held.map(({ id, reason, params }) => [id, reason.code, !params]).join();

export function provideStatus(): void {
  const { hub, putContext } = hologram();
  const queues = [...(hub.queues?.values() ?? [])];
  const before: Record<string, unknown> = { ...hub.shown };
  const lastHeld = before["holo:held"] as HeldCommand[] | undefined;
  const held = queues.flatMap(({ held = [] }) => held);
  const isSameHeld = summaryOf(held) === summaryOf(lastHeld);
  const values = {
    "holo:pending": queues.reduce((sum, { unsent }) => sum + unsent, 0),
    "holo:online": queues.length ? queues.every(({ online }) => online) : navigator.onLine,
    "holo:paused": queues.some(({ paused }) => paused),
    "holo:held": (isSameHeld && lastHeld) || held,
  };
  hub.shown = values;
  for (const [key, value] of Object.entries(values)) if (value !== before[key]) putContext(key, value);
  if (!isSameHeld) fire(document.documentElement, "holo:held", held);
}

function statusOf({ machine, online }: CommandQueue): Status {
  const held = machine.held.map(({ entry, reason: { code, message }, isForeign }): HeldCommand => {
    const { id, component, name, issuedAt } = entry;
    const own = isForeign ? undefined : { cid: entry.cid, params: unpackParams(entry) };
    return { id, component, name, issuedAt, reason: { code, message }, ...own };
  });
  return { unsent: machine.unsent, paused: machine.paused, online, held };
}

/** Shows a queue to the page, and lets the page decide about its held commands. */
export function followStatus(queue: CommandQueue): void {
  const { hub } = hologram();
  hub.queues ??= new Map();
  const { queues } = hub;
  if (queues.has(queue.endpoint)) return;
  const show = (): void => {
    queues.set(queue.endpoint, statusOf(queue));
    provideStatus();
  };
  queue.subscribe(show);
  show();
  for (const choice of ["retry", "discard", "claim"] as const) {
    // Captured, so that the event need not bubble.
    addEventListener(
      `holo:${choice}`,
      (event) => queue.choose(choice, (event as CustomEvent).detail?.id),
      true,
    );
  }
}
