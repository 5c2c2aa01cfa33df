import { attributeMarkup } from "../../../elements/model/markup.ts";
import { errorReply, type Reply } from "../http/exchange.ts";
import type { Refusal } from "../http/refusal.ts";
import type { RenderedIsland } from "../render/tag.ts";
import type { Halt } from "../visit/halt.ts";
import { liftAction } from "./action-header.ts";
import { type Client, FRAGMENT_VARY } from "./client.ts";

const HEADERS = {
  "content-type": "text/html; charset=utf-8",
  // A fragment may show what only this visitor may see.
  "cache-control": "private, no-cache",
  "x-content-type-options": "nosniff",
  "access-control-expose-headers": "HX-Trigger, HX-Redirect, HX-Reswap, X-IC-Redirect",
  vary: FRAGMENT_VARY,
};

/** htmx 4 would otherwise swap in a reply of any status. */
const NO_SWAP = { "hx-reswap": "none" };

function haltReply({ status, location }: Halt, client?: Client): Reply {
  if (!location) return { status, headers: { ...HEADERS, ...NO_SWAP } };
  // These two would follow a real redirect unseen, and swap in the page at its end.
  if (client?.name === "htmx") return { status: 200, headers: { ...HEADERS, "hx-redirect": location } };
  if (client?.name === "intercooler")
    return { status: 200, headers: { ...HEADERS, "x-ic-redirect": location } };
  return { status, headers: { ...HEADERS, location } };
}

/** A rendered island, in the form that its client expects. */
export function fragmentReply({ html, halt }: RenderedIsland, client?: Client): Reply {
  if (halt) return haltReply(halt, client);
  if (client?.name === "htmx") {
    const { html: body, trigger } = liftAction(html);
    return { status: 200, headers: { ...HEADERS, ...(trigger && { "hx-trigger": trigger }) }, body };
  }
  const tag = client?.name === "turbo" ? "turbo-frame" : "div";
  const body = client?.selectsTarget
    ? `<${tag}${attributeMarkup("id", client.target)}>${html}</${tag}>`
    : html;
  return { status: 200, headers: { ...HEADERS }, body };
}

export function refusalReply({ status, code, message, headers: own }: Refusal): Reply {
  const { headers, body } = errorReply(status, code, message);
  // The message may quote the request, and a client may swap it in as HTML whatever its type.
  const inert = String(body).replaceAll("<", "\\u003c");
  return { status, headers: { ...headers, ...own, ...NO_SWAP, vary: FRAGMENT_VARY }, body: inert };
}
