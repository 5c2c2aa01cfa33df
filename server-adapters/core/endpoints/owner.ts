import { jsonReply } from "../http/exchange.ts";
import type { Endpoint } from "./endpoint.ts";

export const owner: Endpoint = {
  method: "GET",
  async answer({ owners }, visit) {
    const [owner, ...former] = await owners.namesOf((await visit.begin()).userId);
    return jsonReply(200, JSON.stringify(former.length ? { owner, former } : { owner }));
  },
};
