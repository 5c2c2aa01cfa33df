import type { IncomingMessage } from "node:http";
import type { Locals } from "../../../elements/model/server-types.ts";
import { type Incoming, isUsableHost } from "../exchange.ts";
import { bodyTooLarge, invalidRequest, malformedJson } from "../refusal.ts";

/** Node's request, with what Express and body parsers add to it. */
export interface NodeRequest extends IncomingMessage {
  body?: unknown;
  baseUrl?: string;
  originalUrl?: string;
  protocol?: string;
}

export class NodeIncoming implements Incoming {
  readonly method: string;
  #request?: Request;

  constructor(
    private readonly message: NodeRequest,
    readonly locals: () => Locals | Promise<Locals> = () => ({}),
    readonly hostSession?: () => object,
  ) {
    this.method = message.method ?? "GET";
  }

  header(name: string): string | undefined {
    return this.message.headers[name]?.toString();
  }

  scheme(): string {
    return this.message.protocol === "https" || "encrypted" in this.message.socket ? "https" : "http";
  }

  host(): string {
    return this.header("host") ?? this.header(":authority") ?? "localhost";
  }

  peer(): string | undefined {
    return this.message.socket.remoteAddress;
  }

  async body(limit: number): Promise<Uint8Array | string> {
    // Express 4's parsers set `body` even on requests that they skip, so it proves nothing.
    if (this.message.readable) return readStream(this.message, limit);
    const body = unparse(this.message.body);
    if (Buffer.byteLength(body) > limit) throw bodyTooLarge(limit);
    return body;
  }

  /** It has no body: that belongs to the host, or has been read as the command. */
  request(): Request {
    this.#request ??= new Request(this.#url(), { method: this.method, headers: this.#headers() });
    return this.#request;
  }

  #url(): string {
    const host = this.host();
    // HTTP allows a whole URL here.
    const target = (this.message.originalUrl ?? this.message.url ?? "/").replace(/^https?:\/\/[^/]*/i, "");
    return `${this.scheme()}://${isUsableHost(host) ? host : "localhost"}${target.startsWith("/") ? target : "/"}`;
  }

  #headers(): [string, string][] {
    return Object.entries(this.message.headers)
      .filter(([name]) => !name.startsWith(":"))
      .map(([name, value]) => [name, String(value)]);
  }
}

/** Undoes a body parser's work, so that every body passes through the same decoder and checks. */
function unparse(body: unknown): Uint8Array | string {
  if (typeof body === "string" || body instanceof Uint8Array) return body;
  try {
    return JSON.stringify(body) ?? "";
  } catch {
    throw malformedJson();
  }
}

function readStream(message: IncomingMessage, limit: number): Promise<Uint8Array> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    const collect = (chunk: Buffer | string) => {
      const bytes = typeof chunk === "string" ? Buffer.from(chunk) : chunk;
      size += bytes.length;
      if (size <= limit) return void chunks.push(bytes);
      // The rest flows by unread. Destroying the stream would lose the refusal with it.
      message.off("data", collect);
      reject(bodyTooLarge(limit));
    };
    message.on("data", collect);
    message.on("end", () => resolve(Buffer.concat(chunks)));
    message.on("error", () => reject(invalidRequest("The request was cut short.")));
    message.resume();
  });
}
