import type { CommandReply, Failure, Values } from "../protocol.ts";
import type { Sender } from "../realtime-protocol.ts";

// Production builds shorten the property names in compiler/bundle/internal-names.ts, `owner` among them.
// A stored format must avoid those, so the owner is called `user` here.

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

/** A row of the object store `commands`. Browsers hold these across upgrades. */
export interface Entry extends Omit<Draft, "params"> {
  v: 1;
  id: string;
  /** The absolute URL of the server that it is for. */
  endpoint: string;
  /** Whose it is: "" for nobody's, and absent if no page of this browser has yet been able to ask. */
  user?: string;
  /** The page load that issued it. */
  tab: string;
  /** In the wire's JSON. */
  params: string;
  files: Blob[];
  /** `user` is only the last known owner. The issuing page may correct it, until the entry is first sent. */
  provisional?: boolean;
}

/** How a command ended. Tagged values are unread, since that depends on the component's language. */
export type Outcome = { reply: CommandReply; error?: undefined } | { error: Failure };
