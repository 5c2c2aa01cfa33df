import type { Effect } from "../../../bridge/wire/protocol.ts";
import { report } from "../../runtime/core/errors.ts";
import { plugins } from "../../runtime/core/hooks.ts";
import type { Instance } from "../../runtime/core/instance.ts";
import { applyEffect } from "./effects.ts";

/** How often one component may cause further work before the browser gets a turn. */
const CHAIN_LIMIT = 10_000;

const lengths = new Map<Instance, number>();
const queue: [Instance, Effect][] = [];

function applyWithinLimit(instance: Instance, effect: Effect): void {
  if (!lengths.size) setTimeout(() => lengths.clear());
  const length = lengths.get(instance) ?? 0;
  lengths.set(instance, length + 1);
  if (length < CHAIN_LIMIT) applyEffect(instance, effect);
  else if (length === CHAIN_LIMIT) {
    const { name } = effect[1] as { name?: string };
    report(instance, "endless_chain", `Stopped an endless chain at "${name}". End it, or add a delay.`);
  }
}

/** Where actions can cause actions, effects run from a queue, so that a long chain does not grow the stack. */
plugins.applyEffects = (instance, effects) => {
  const isRunning = queue.length > 0;
  for (const effect of effects) {
    if (effect[0] === "context") applyEffect(instance, effect);
    else queue.push([instance, effect]);
  }
  if (isRunning) return;
  for (const [source, effect] of queue) applyWithinLimit(source, effect);
  queue.length = 0;
};
