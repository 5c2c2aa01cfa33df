import type { CommandReply, Failure, Values } from "../../../../bridge/wire/protocol.ts";
import type { Sender } from "../../../../bridge/wire/realtime-protocol.ts";

/** A command to be queued. */
export interface Draft {
  component: string;
  cid: string;
  name: string;
  params: Values;
  /** The optimistic writes of the action that issued it. Opaque to the queue; it must survive a structured clone. */
  writes?: unknown;
  realtime?: Sender;
}

/** Why a command has not got through. */
export interface Trouble extends Failure {
  /** When it first failed. */
  since: number;
  attempts: number;
  /** "held": the page is shown it. "aside": later commands also go past it. "parked": it also waits to be retried by hand. */
  stage?: "held" | "aside" | "parked";
}

/** A row of the object store `commands`. Browsers hold these across upgrades. */
export interface Entry extends Omit<Draft, "params"> {
  /** Also the version of the protocol that it is sent in, since every attempt must have the same JSON. */
  v: 1 | 2;
  id: string;
  /** The absolute URL of the server that it is for. */
  endpoint: string;
  /** Whose it is: "" for nobody's, and absent if that is not known. */
  user?: string;
  /** The page load that issued it. */
  tab: string;
  /** In the wire's JSON. */
  params: string;
  files: Blob[];
  /** Version 1 only: `user` is a guess. */
  provisional?: boolean;
  issuedAt?: number;
  trouble?: Trouble;
}

/** The last that any tab has heard of who is signed in. */
export interface Login {
  v: 1;
  user: string;
  /** Written by version 0.1: the server has stopped knowing `user`. */
  lapsed?: boolean;
  /** What `user` was called under the server's older secrets. */
  former?: string[];
  /** The site has been seen to have logins. */
  hasLogins?: boolean;
}

/** How a command ended. Tagged values are unread, since that depends on the component's language. */
export type Outcome = { reply: CommandReply; error?: undefined } | { error: Failure };
