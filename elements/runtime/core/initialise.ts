import type { Effect, Seed } from "../../../bridge/wire/protocol.ts";
import { runHandler } from "./actions.ts";
import { plugins } from "./hooks.ts";
import type { Instance } from "./instance.ts";

const isContext = ([kind]: Effect): boolean => kind === "context";

/** Runs a new component's `init`, or takes over what its `serverInit` asked for. */
export function initialise(instance: Instance, seed?: Seed): void {
  const { init } = instance.definition;
  // Context is needed by the first render; the other effects wait for the DOM.
  const keepForMount = (_instance: Instance, effects: Effect[]): void => {
    const waiting = effects.filter((effect) => !isContext(effect));
    instance.onMount = () => plugins.applyEffects?.(instance, waiting);
    plugins.applyEffects?.(instance, effects.filter(isContext));
  };
  if (seed?.effects) keepForMount(instance, seed.effects);
  else if (init && instance.cid !== undefined)
    runHandler(instance, "init", init, instance.props, keepForMount);
}
