import type { Values } from "../../bridge/wire/protocol.ts";

/** An item of the context `holo:held`: a durable command that is not getting through. */
export interface HeldCommand {
  id: string;
  component: string;
  name: string;
  /** Milliseconds since 1970. A command stored by version 0.1 has none. */
  issuedAt?: number;
  reason: { code: string; message: string };
  /** These two are left out if the command may be another user's. */
  cid?: string;
  params?: Values;
}
