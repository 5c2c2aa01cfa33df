import type { App } from "../../elements/model/app.ts";
import type { ReplyStore } from "./cluster/reply-store.ts";
import type { Forwarder } from "./commands/forward.ts";
import type { HostSignature } from "./guards/host-signature.ts";
import type { Origins } from "./guards/origins.ts";
import type { Budget } from "./http/budget.ts";
import type { Limits } from "./http/limits.ts";
import type { Switchboard } from "./realtime/switchboard.ts";
import type { Owners } from "./visit/owners.ts";

/** What all requests to one server share. */
export interface Service {
  app: App;
  limits: Limits;
  budget: Budget;
  origins: Origins;
  owners: Owners;
  replies: ReplyStore;
  signature: HostSignature;
  forwarder: Forwarder;
  switchboard: Switchboard;
}
