import type { CommandReply, Destination, Effect, Operation } from "../../../bridge/wire/protocol.ts";
import type { Sender, SubscriptionChange } from "../../../bridge/wire/realtime-protocol.ts";
import type { ContextKey } from "../../model/context-key.ts";
import type { Instance } from "./instance.ts";

/** Filled in by modules that the compiler imports only where the source uses their feature. */
export const plugins: {
  /** What a command says of its tab, and what its reply says of subscriptions. */
  describeSender?(instance: Instance): Sender;
  takeSubscriptions?(instance: Instance, changes: SubscriptionChange[]): void;
  readContext?(instance: Instance, key: ContextKey): unknown;
  /** Carries out what a handler asked for. */
  applyEffects?(instance: Instance, effects: Effect[]): void;
  /** Carry out the effects of the same names. */
  context?(instance: Instance, entry: { key: string; value: unknown }): void;
  event?(instance: Instance, event: { name: string; detail?: unknown }): void;
  subscription?(instance: Instance, change: SubscriptionChange): void;
  page?(instance: Instance, destination: Destination): void;
  /** Takes a durable command. */
  sendDurable?(instance: Instance, command: Operation): void;
  /** A stateful component has mounted. */
  mount?(instance: Instance): void;
  /** An ordinary command has ended, and its reply is about to be applied. */
  afterCommand?(instance: Instance, reply: CommandReply): void;
} = {};
