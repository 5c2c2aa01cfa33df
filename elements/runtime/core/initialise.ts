import type { Seed } from "../../../bridge/wire/protocol.ts";
import { runHandler } from "./actions.ts";
import { call, onEffects } from "./hooks.ts";
import type { Instance } from "./instance.ts";

/** Runs a new component's `init`, or takes over what its `serverInit` asked for. */
export function initialise(instance: Instance, seed?: Seed): void {
  const { init } = instance.definition;
  if (seed?.effects) call(onEffects, instance, seed.effects, true);
  else if (init && instance.cid !== undefined) runHandler(instance, "init", init, instance.props, true);
}
