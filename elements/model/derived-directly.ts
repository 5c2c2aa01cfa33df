import type { Values } from "../../bridge/wire/protocol.ts";
import type { DerivedFunctions } from "./definition.ts";

/** For derived values that neither call nor allocate. Computing them again costs less than tracking them would. */
export function deriveDirectly(derived: DerivedFunctions, variables: Values): void {
  for (const [name, compute] of Object.entries(derived))
    Object.defineProperty(variables, name, { get: () => compute(variables) });
}
