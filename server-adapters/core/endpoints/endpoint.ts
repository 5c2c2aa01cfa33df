import type { App } from "../../../elements/model/app.ts";
import type { Budget } from "../budget.ts";
import type { Owners } from "../commands/owners.ts";
import type { ReplyStore } from "../commands/reply-store.ts";
import type { Reply } from "../exchange.ts";
import type { Origins } from "../guards/origins.ts";
import type { Limits } from "../limits.ts";
import type { Switchboard } from "../realtime/switchboard.ts";
import type { Forwarder } from "../sidecar/forward.ts";
import type { HostSignature } from "../sidecar/host-signature.ts";
import type { Visit } from "../state/visit.ts";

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

/** A route of the protocol. The core has refused cross-site requests, and answers for what is thrown. */
export interface Endpoint {
  method: "GET" | "POST";
  answer(service: Service, visit: Visit): Promise<Reply>;
}
