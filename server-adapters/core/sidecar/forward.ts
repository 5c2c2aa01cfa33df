import { isHostCommand } from "../../../elements/model/host-command.ts";
import type { Command } from "../commands/read.ts";
import { errorReply, type Incoming, jsonReply, type Reply } from "../exchange.ts";
import { quoted } from "../refusal.ts";
import { HOST_HEADER, type HostSignature } from "./host-signature.ts";

export interface ForwardOptions {
  /** The backend's command URL. Nothing in a request can change it. */
  url: string;
  /** Commands to forward besides each `hostCommand()`, as `"tag/name"`. */
  commands?: readonly string[];
  /** Milliseconds. Default: 25,000, so that the browser hears of it before it gives up itself. */
  timeout?: number;
}

const PASSED_HEADERS = ["content-type", "cookie", "authorization", "x-csrf-token", "accept-language"];

/** Has a Phoenix or Rails backend answer the commands that are its own. */
export class Forwarder {
  constructor(
    private readonly signature: HostSignature,
    private readonly options?: ForwardOptions,
  ) {
    if (options && !(/^https?:\/\//.test(options.url) && URL.canParse(options.url))) {
      throw new TypeError(`Commands cannot be forwarded to ${quoted(options.url)}. Give an http(s) URL.`);
    }
  }

  takes({ definition, name, handler }: Command): boolean {
    return isHostCommand(handler) || Boolean(this.options?.commands?.includes(`${definition.tag}/${name}`));
  }

  async answer({ raw, name }: Command, incoming: Incoming): Promise<Reply> {
    // A backend that sends the command back would otherwise have it go round for ever.
    if (!this.options || (await this.signature.verify(incoming))?.scope === "forward") {
      return errorReply(
        501,
        "host_command",
        `The host answers ${quoted(name)}. Route it there, or set the option forward.`,
      );
    }
    const { url, timeout = 25_000 } = this.options;
    const headers = new Headers({
      accept: "application/json",
      [HOST_HEADER]: await this.signature.sign("forward"),
    });
    for (const header of PASSED_HEADERS) {
      const value = incoming.header(header);
      if (value) headers.set(header, value);
    }
    const signal = AbortSignal.timeout(timeout);
    try {
      const response = await fetch(url, {
        method: "POST",
        headers,
        body: raw as BodyInit,
        signal,
        redirect: "manual",
      });
      const body = await response.text();
      if (/^application\/json\b/i.test(response.headers.get("content-type") ?? "")) {
        return { ...jsonReply(response.status, body), cookies: response.headers.getSetCookie() };
      }
      return errorReply(502, "invalid_reply", `The backend answered ${response.status}, and not in JSON.`);
    } catch (error) {
      console.error("[hologram] Forwarding the command %s failed:", quoted(name), error);
      return signal.aborted
        ? errorReply(504, "backend_timeout", "The backend did not answer in time.")
        : errorReply(502, "backend_unavailable", "The backend could not be reached.");
    }
  }
}
