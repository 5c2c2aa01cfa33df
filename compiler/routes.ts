import { routeSegments } from "../elements/model/route.ts";
import { fail } from "./diagnostics.ts";
import type { Span } from "./source-file.ts";

export interface Route {
  path: string;
  span: Span;
}

export const paramsOf = (path: string): string[] =>
  routeSegments(path).flatMap((segment) => (segment.startsWith(":") ? [segment.slice(1)] : []));

export function readRoute(path: unknown, span: Span): Route {
  const isValid =
    typeof path === "string" &&
    path.startsWith("/") &&
    routeSegments(path).every((segment) => /^(:[A-Za-z_]\w*|(?!\.\.?$)[^:?#*%\\]+)$/.test(segment)) &&
    new Set(paramsOf(path)).size === paramsOf(path).length;
  if (!isValid) {
    fail(
      "invalid_route",
      span,
      "A page's route is a literal path, each segment of which is text or one :param.",
      'Write it like route: "/posts/:id".',
    );
  }
  return { path, span };
}
