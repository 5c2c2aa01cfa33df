import type { Reply } from "../http/exchange.ts";
import type { Service } from "../service.ts";
import type { Visit } from "../visit/visit.ts";

/** A route of the protocol. The core has refused cross-site requests, and answers for what is thrown. */
export interface Endpoint {
  method: "GET" | "POST";
  answer(service: Service, visit: Visit): Promise<Reply>;
}
