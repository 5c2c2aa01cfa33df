import { type HttpHandler, http } from "msw";
import type { App } from "../../elements/model/app.ts";
import { errorReply } from "../core/http/exchange.ts";
import { toResponse } from "../core/http/fetch-exchange.ts";
import { quoted } from "../core/http/refusal.ts";
import { type MockOptions, MockServer } from "./mock-server.ts";

export type { MockOptions } from "./mock-server.ts";
export type { Override } from "./overrides.ts";

const ROUTES = ["command", "owner", "page", "pull", "render"];

/** A pattern, because msw gives a meaning to the ":", "*" and "(" that a folder's name may hold. */
function urlPattern(endpoint: string, route: string): RegExp {
  const isPath = /^\/(?!\/)/.test(endpoint);
  if (!isPath && !/^https?:\/\//i.test(endpoint)) {
    throw new TypeError(`The option endpoint cannot be ${quoted(endpoint)}. Give a path or an http(s) URL.`);
  }
  const { origin, pathname } = new URL(endpoint, "http://localhost");
  const literal = (text: string) => text.replace(/[^\w/-]/g, "\\$&");
  return new RegExp(
    `^${isPath ? "[^/]+//[^/]+" : literal(origin)}${literal(pathname.replace(/\/*$/, "/"))}${route}$`,
  );
}

/**
 * Request handlers for `setupServer` or `setupWorker`, which play the server for one visitor.
 * `app` is the default export of `dist/server/app.mjs`. With `null`, only the overrides answer.
 */
export function handlers(app: App | null, options: MockOptions = {}): HttpHandler[] {
  const server = new MockServer(app, options);
  return ROUTES.map((route) =>
    http.all(urlPattern(options.endpoint ?? "/hologram", route), ({ request, cookies }) =>
      server.answer(route, request, cookies),
    ),
  );
}

/** An error reply, for an override to return. */
export const failure = (
  code: string,
  { message = `The command failed with ${code}.`, status = 500 } = {},
): Response => toResponse(errorReply(status, code, message), "POST");
