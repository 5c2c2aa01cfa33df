import { decode } from "../../../bridge/decode.ts";
import { encode } from "../../../bridge/encode.ts";
import type { Server } from "../../model/server-types.ts";
import { badArgument } from "../terms/errors.ts";
import { mapFrom } from "../terms/maps.ts";
import { atom, type Fields, structName, type Term } from "../terms/types.ts";
import { revivers } from "../terms/wire.ts";
import { toFields, toOperation } from "./operations.ts";
import { linkTarget } from "./pages.ts";
import { enterHandler } from "./realtime.ts";

export const SERVER = "Elixir.Hologram.Server";

/** The struct carries the server's own value, which holds the session, the cookies and the stash. */
const VALUE = /* @__PURE__ */ Symbol();

export const serverOf = (struct: Term): Server =>
  (struct as { [VALUE]?: Server } | null)?.[VALUE] ?? badArgument("expected the server struct");

export const withServer = (
  struct: Term,
  change: (server: Server) => Server,
  fields: Fields = {},
): Fields => ({
  ...(struct as Fields),
  ...fields,
  [VALUE]: change(serverOf(struct)),
});

export function toServerStruct(server: Server): Fields {
  const { method, url } = server.request;
  const { hostname, pathname, port, protocol, search, searchParams } = new URL(url);
  return {
    __struct__: atom(SERVER),
    command_id: server.commandId ?? null,
    ...enterHandler(server),
    host: hostname,
    locals: server.locals,
    method: atom(method.toLowerCase()),
    next_action: null,
    next_page: null,
    path: pathname,
    port: Number(port) || (protocol === "https:" ? 443 : 80),
    pushed_state: {},
    query: mapFrom([...searchParams]),
    raw_query: search.slice(1),
    scheme: atom(protocol.slice(0, -1)),
    status: null,
    user_id: fromStored(server.userId) ?? null,
    [VALUE]: server,
  };
}

export function fromServerStruct(struct: Term): Server {
  if (structName(struct) !== SERVER) return badArgument("expected the handler to return the server");
  const { next_action, next_page, pushed_state } = struct as Fields;
  let server = serverOf(struct);
  if (Object.keys(toFields(pushed_state)).length) server = server.pushState(toFields(pushed_state));
  if (next_action) server = server.putAction(toOperation(next_action as Fields, false));
  return next_page ? server.putPage(...linkTarget(next_page)) : server;
}

/** Sessions and cookies are read without knowing the language, so a term is stored with its tags as plain data. */
export const toStored = (term: Term): unknown => JSON.parse(encode(term, "value"));

export const fromStored = (value: unknown): Term =>
  value === undefined
    ? undefined
    : decode(
        JSON.stringify(value, (_, item) => (typeof item === "bigint" ? Number(item) : item)),
        revivers,
      );
