import type { Grant } from "./grants.ts";
import type { Removal } from "./removals.ts";

/** Processes of two releases share a bus during a deploy. Each ignores the versions that it does not know. */
export const MESSAGE_PREFIX = "realtime.v1:";

export interface Admitted {
  id: string;
  cid: string;
  grant: Grant;
}

/** What processes tell each other. Identities and channels are topics. */
export interface Messages {
  /** `params` is JSON, which is written to each stream as it is. */
  broadcast: { topic: string; except: string[]; name: string; params: string };
  /** A tab's checked subscriptions, for whichever process has its stream. */
  update: {
    stream: string;
    sequence: number;
    offers: number;
    instance: string;
    identities: string[];
    subscriptions: Admitted[];
  };
  offer: { identity: string; cid: string; grant: Grant; token: string };
  remove: { removals: Removal[] };
  /** Someone has signed in or out, so this session's tabs must say again who they are. */
  renew: { identity: string };
  /** A new process asks for the removals that it has missed. */
  join: { process: string };
}

export type Message = { [Kind in keyof Messages]: { kind: Kind } & Messages[Kind] }[keyof Messages];
