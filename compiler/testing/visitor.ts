import { decode } from "../../bridge/wire/decode.ts";
import { encode } from "../../bridge/wire/encode.ts";
import type { CommandReply, Failure, Operation, Values } from "../../bridge/wire/protocol.ts";
import type { App, ServerDefinition } from "../../elements/model/app.ts";
import type { Definition } from "../../elements/model/definition.ts";
import type { CommandHandler, Locals } from "../../elements/model/server-types.ts";
import { Core } from "../../server-adapters/core/core.ts";
import type { Incoming } from "../../server-adapters/core/http/exchange.ts";
import { fromRequest, toResponse } from "../../server-adapters/core/http/fetch-exchange.ts";
import { type Initialised, runServerInit } from "../../server-adapters/core/render/server-init.ts";
import { forInit } from "../../server-adapters/core/visit/realtime.ts";
import { CookieJar } from "../../server-adapters/msw/cookie-jar.ts";

export interface VisitorOptions {
  /** What the session holds at first. */
  session?: Values;
  /** `server.locals`. */
  locals?: Locals;
}

export interface Answer extends CommandReply {
  error?: Failure & { page?: string };
  /** What the handler threw, which the server keeps from a browser. */
  cause?: unknown;
}

/** Requests are handed to the server as values: nothing connects to this address. */
const ORIGIN = "http://localhost";
const SECRET = "hologram-islands/testing keeps no secrets";

/** One visitor's dealings with the real server. */
export class Visitor {
  readonly #core: Core;
  readonly #jar = new CookieJar();
  readonly #session: object;
  readonly #locals?: Locals;
  #thrown: unknown;

  constructor(app: App, { session = {}, locals }: VisitorOptions) {
    const components = new Map([...app.components].map(([tag, each]) => [tag, this.#observed(each)]));
    this.#core = new Core({ ...app, components }, { secret: SECRET }, async () => undefined);
    this.#session = JSON.parse(encode(session, "session"));
    this.#locals = locals;
  }

  get session(): Values {
    return decode(JSON.stringify(this.#session)) as Values;
  }

  async initialise(definition: ServerDefinition, props: Values, cid: string): Promise<Initialised> {
    const visit = this.#core.visit(this.#incoming("/"));
    const result = await runServerInit(definition, props, forInit(await visit.begin(), cid));
    await visit.commit(result.server);
    this.#jar.store(visit.setCookies);
    const { halt } = result.server.changes;
    if (!halt) return result;
    const how = halt.location ? `a redirect to ${halt.location}` : `status ${halt.status}`;
    throw Object.assign(new Error(`The server ended the render of <${definition.tag}> with ${how}.`), halt);
  }

  async send({ tag, revivers }: Definition, cid: string, { name, params = {} }: Operation): Promise<Answer> {
    const body = encode({ id: crypto.randomUUID(), component: tag, cid, name, params }, "command");
    const headers = { "content-type": "application/json", origin: ORIGIN, "sec-fetch-site": "same-origin" };
    this.#thrown = undefined;
    const incoming = this.#incoming("/hologram/command", { method: "POST", headers, body });
    const reply = await this.#core.answer("command", incoming);
    if (!reply) throw new Error("The server has no endpoint for commands.");
    this.#jar.store(reply.cookies);
    return { ...(decode(await toResponse(reply, "POST").text(), revivers) as Answer), cause: this.#thrown };
  }

  #incoming(path: string, init: RequestInit = {}): Incoming {
    const headers = { ...init.headers, cookie: this.#jar.header(ORIGIN + path, {}) };
    const request = new Request(ORIGIN + path, { ...init, headers });
    return { ...fromRequest(request, this.#locals), hostSession: () => this.#session };
  }

  #observed(definition: ServerDefinition): ServerDefinition {
    const { commands = {} } = definition;
    const observe =
      (name: string): CommandHandler =>
      async (params, server) => {
        try {
          return await commands[name](params, server);
        } catch (error) {
          this.#thrown = error;
          throw error;
        }
      };
    // An Elixir module with a catch-all clause has commands of any name, so they cannot be listed.
    const get = (_: unknown, name: string) => Object.hasOwn(commands, name) && observe(name);
    return { ...definition, commands: new Proxy<typeof commands>(commands, { get }) };
  }
}
