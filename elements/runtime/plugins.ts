import type { Destination, Effect } from "../../bridge/protocol.ts";
import type { SubscriptionChange } from "../../bridge/realtime-protocol.ts";
import type { ContextKey } from "../model/context-key.ts";
import type { Instance } from "./instance.ts";

/** Filled in by modules that the compiler imports only where the source uses their feature. */
export const plugins: {
  readContext?(instance: Instance, key: ContextKey): unknown;
  /** Takes over carrying out effects. */
  chain?(instance: Instance, effects: Effect[]): void;
  /** Carry out the effects of the same names. */
  context?(instance: Instance, entry: { key: string; value: unknown }): void;
  event?(instance: Instance, event: { name: string; detail?: unknown }): void;
  subscription?(instance: Instance, change: SubscriptionChange): void;
  page?(instance: Instance, destination: Destination): void;
} = {};
