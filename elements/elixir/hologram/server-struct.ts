import type { Server } from "../../model/server-types.ts";
import { badArgument } from "../terms/errors.ts";
import { mapFrom } from "../terms/maps.ts";
import { atom, type Fields, structName, type Term } from "../terms/types.ts";
import { toFields, toOperation } from "./operations.ts";
import { linkTarget } from "./pages.ts";
import { enterHandler } from "./realtime.ts";
import { refuse, storeFields, storesOf, USER_KEY, withFields } from "./server-fields.ts";
import { statusCode } from "./status.ts";
import { fromStored } from "./stored.ts";

export const SERVER = "Elixir.Hologram.Server";

/** What the struct carries beside its fields. */
interface Backing {
  /** The server's own value, which holds the session, the cookies and the stash. */
  server: Server;
  /** The fields as the library last left them, which shows what a handler has set itself. */
  known: Fields;
  /** The value that the first handler was given. */
  initial: Server;
  /** A handler has itself set `user_id` to nil. */
  clearedUser?: boolean;
  /** Where a status of 300 to 399 leads. */
  location?: ReturnType<typeof linkTarget>;
}

const BACKING = /* @__PURE__ */ Symbol();

/** A middleware's struct, by the value that it became. The next handler may still replace its action. */
const handedOn = /* @__PURE__ */ new WeakMap<Server, Fields>();

const backingOf = (struct: Term): Backing =>
  (struct as { [BACKING]?: Backing } | null)?.[BACKING] ??
  badArgument("expected the server struct that the handler was given");

export function serverOf(struct: Term): Server {
  const { server, known } = backingOf(struct);
  return withFields(server, known, struct as Fields);
}

/** `fields` are those that `change` alters, but for the session, the cookies and the stash. */
export function withServer(struct: Term, change: (server: Server) => Server, fields: Fields = {}): Fields {
  const backing = backingOf(struct);
  const server = change(serverOf(struct));
  const stored = server.getSession(USER_KEY);
  const isSameUser = stored === backing.server.getSession(USER_KEY);
  const user_id = isSameUser ? (struct as Fields).user_id : (fromStored(stored) ?? null);
  const shown = { ...storeFields(server), user_id, ...fields };
  const known = { ...backing.known, ...shown };
  const clearedUser =
    backing.clearedUser || ((struct as Fields).user_id === null && backing.known.user_id !== null);
  return { ...(struct as Fields), ...shown, [BACKING]: { ...backing, server, known, clearedUser } };
}

export const withRedirect = (struct: Term, to: Term): Fields => ({
  ...(struct as Fields),
  status: 302,
  [BACKING]: { ...backingOf(struct), location: linkTarget(to) },
});

export function toServerStruct(server: Server): Fields {
  const realtime = enterHandler(server);
  const earlier = handedOn.get(server);
  if (earlier) return earlier;
  const { method, url } = server.request;
  const { hostname, pathname, port, protocol, search, searchParams } = new URL(url);
  const known = {
    __struct__: atom(SERVER),
    command_id: server.commandId ?? null,
    ...realtime,
    ...storeFields(server),
    host: hostname,
    method: atom(method.toLowerCase()),
    next_action: null,
    next_page: null,
    path: pathname,
    port: Number(port) || (protocol === "https:" ? 443 : 80),
    pushed_state: {},
    query: mapFrom([...searchParams]),
    raw_query: search.slice(1),
    response_body: null,
    response_headers: {},
    scheme: atom(protocol.slice(0, -1)),
    status: null,
    user_id: fromStored(server.userId) ?? null,
  };
  return { ...known, [BACKING]: { server, known, initial: server } };
}

export function fromServerStruct(result: Term): Server {
  if (structName(result) !== SERVER) return badArgument("expected the handler to return the server");
  const struct = withServer(result, (own) => own);
  const { next_action, next_page, pushed_state, status } = struct;
  let { server, initial, clearedUser, location } = backingOf(struct);
  if (clearedUser && server.userId !== undefined && storesNothing(initial, server))
    refuse("user_id", "comes from the host's own login, so it cannot be cleared here. Sign out in the host");
  if (Object.keys(toFields(pushed_state)).length) server = server.pushState(toFields(pushed_state));
  if (next_action) server = server.putAction(toOperation(next_action as Fields, false));
  if (status !== null)
    server = (location ? server.putRedirect(...location) : server).putStatus(statusCode(status));
  // A refusal must not turn into a navigation.
  const isRefused = status !== null && statusCode(status) >= 400;
  if (next_page && !isRefused) server = server.putPage(...linkTarget(next_page));
  handedOn.set(server, struct);
  return server;
}

/** The host's login may rest on any key of the session, or on any cookie. */
function storesNothing(before: Server, after: Server): boolean {
  const [old, now] = [storesOf(before), storesOf(after)];
  return old.session === now.session && old.cookies === now.cookies;
}
